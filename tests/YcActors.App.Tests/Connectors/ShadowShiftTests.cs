using System.Text.Json.Nodes;
using YcActors.App.Import;
using YcActors.App.Tests.Cli;
using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Harness;
using YcActors.Server.Hosting;

namespace YcActors.App.Tests.Connectors;

/// <summary>Real shifts, heard with no positions and no starts, as a terminal system would report them.</summary>
[Trait("Runs", "long")]
public sealed class ShadowShiftTests
{
    [SkippableTheory]
    [InlineData("busy-shift.csv", false, 0)]
    [InlineData("busy-shift.csv", true, 3600)]
    [InlineData("quiet-shift.xlsx", true, 300)]
    public async Task Ordinary_work_raises_no_alert(string log, bool hasArrivals, int lateSeconds)
    {
        using var folder = new TempFolder();
        await CommandRun.Of(ImportCommand.Create(), Paths.InReferenceData($"moves/{log}"), "--out", folder.Root);
        var lines = File.ReadLines(folder.PathOf("jobs.csv")).Select(line => line.Split(',')).ToList();
        var lifts = lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())
            .Where(lift => lift["position"] != "").ToList();
        var first = DateTime.Parse(lifts[0]["arrival"], null);
        DateTimeOffset At(string time) => SetClock.At(1800) + (DateTime.Parse(time, null) - first);
        await using var yard = await ControlledYard.Open(
            (ServeSettings.Shadow, "true"), terminal: File.ReadAllText(folder.PathOf("terminal.json")));

        foreach (var minute in lifts.SelectMany(Events).OrderBy(each => each.Heard).GroupBy(each => each.Heard))
        {
            yard.Clock.Advance(minute.Key - yard.Clock.GetUtcNow());
            var statuses = await yard.Client.Statuses(new JsonArray([.. minute.Select(each => each.Event)]));
            Assert.Equal(["accepted"], statuses.Distinct());
            Assert.Equal("[]", (await yard.Client.Get("/v1/alerts")).ToJsonString());
        }

        await yard.Client.Open("");

        IEnumerable<(DateTimeOffset Heard, JsonObject Event)> Events(Dictionary<string, string> lift)
        {
            var (jobId, arrival, finish) = (lift["id"], At(lift["arrival"]), At(lift["recordedFinish"]));
            string? Cell(string name) => lift[name] is "" ? null : lift[name];
            yield return Sent("job.announced", arrival.AddMinutes(-20), new
            {
                jobId,
                position = lift["position"],
                kind = lift["kind"],
                containerId = lift["container"],
                arrival = Cell("quayCrane") is null ? arrival : (DateTimeOffset?)null,
                vehicleId = Cell("vehicle"),
                work = Cell("work"),
                vessel = Cell("vessel"),
                quayCrane = Cell("quayCrane"),
                sequence = Cell("sequence"),
            });
            if (hasArrivals)
                yield return Sent("vehicle.arrived", arrival, new { jobId });

            // A list of open work may drop a job before its lift is reported.
            if (lateSeconds > 0 && jobId.EndsWith('7'))
                yield return (Minute(finish.AddSeconds(60)), YardClient.Event("job.cancelled", new { jobId }));
            yield return Sent("lift.completed", finish, new { jobId, craneId = lift["recordedCrane"] }, lateSeconds);
        }
    }

    private static DateTimeOffset Minute(DateTimeOffset time) => time.AddSeconds(60 - time.Second);

    private static (DateTimeOffset, JsonObject) Sent(string type, DateTimeOffset at, object data, int late = 0) =>
        (Minute(at.AddSeconds(late)), YardClient.Event(type, data, at));
}
