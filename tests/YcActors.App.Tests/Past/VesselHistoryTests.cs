using YcActors.App.Report;
using YcActors.App.Tests.Cli;
using YcActors.Yard.Jobs;
using YcActors.Yard.Past;

namespace YcActors.App.Tests.Past;

public sealed class VesselHistoryTests
{
    private const string Vessel = "=<b>O'Hara";

    [Fact]
    public async Task A_loads_late_hand_over_joins_its_lift_which_counts_once()
    {
        await using var yard = await RememberedYard.Open();
        foreach (var (jobId, slot, sequence) in new[] { ("L1", 11, 1), ("L2", 21, 2.5) })
        {
            await yard.Client.Send(
                "job.announced",
                new { jobId, block = "A1", slot, kind = "pick", vessel = Vessel, quayCrane = "QC1", sequence });
        }

        await Eventually.Until(() => yard.Client.Job("L2"), job => job["due"] is not null);
        await yard.Lift("L1", after: 30, takes: 100);
        await yard.Client.Send("crane.moved", new { craneId = "YC1", block = "A1", slot = 15 });
        yard.Pass(50);
        await yard.Client.Send("quay.moved", new { quayCrane = "QC1", jobId = "L1", vehicleId = "TT1" });
        await yard.Lift("L2", after: 20, takes: 100);
        await yard.Restart();
        yard.Pass(60);
        await yard.Client.Send("quay.moved", new { quayCrane = "QC1", jobId = "L2" });
        await yard.Restart();

        Assert.Equal(
            [
                $"L1 load {Vessel} QC1 1 2026-03-02T09:03:00.000Z 65",
                $"L2 load {Vessel} QC1 2.5 2026-03-02T09:06:00.000Z 65",
            ],
            await yard.Lines(
                "/v1/history/lifts", "id", "work", "vessel", "quayCrane", "sequence", "handedOverAt", "gantryMetres"));
        foreach (var (by, key) in new[] { ("work", "load"), ("vessel", Vessel), ("quayCrane", "QC1") })
        {
            var group = Assert.Single((await yard.Client.Get($"/v1/history/summary?by={by}")).AsArray())!;
            Assert.Equal($"{key} 2 130", $"{group["key"]} {group["lifts"]} {group["gantryMetres"]}");
            var pace = by == "work" ? null : """{"moves":2,"craneHours":0.05,"movesPerHour":40}""";
            Assert.Equal(pace, group["quay"]?.ToJsonString());
        }

        Assert.Equal(["YC1 "], await yard.Lines("/v1/history/summary?by=crane", "key", "quay"));
        Assert.EndsWith(
            $",load,'{Vessel},QC1,2.5,2026-03-02T09:06:00Z\n",
            await yard.Client.Http.GetStringAsync("/v1/history/lifts?format=csv"));

        // Neither was announced: the weight is that of a load, and the due time is the queue's.
        var due = (string?)(await yard.Client.Job("L2"))["due"];
        Assert.Equal(
            $"3.0 {due}", Sql.Run(yard.Data.Root, "SELECT weight || ' ' || due FROM history_jobs WHERE id = 'L2'"));
    }

    [Fact]
    public async Task Gate_to_lift_counts_a_road_trucks_last_pass_on_this_visit_and_no_tractor()
    {
        await using var yard = await RememberedYard.Open();
        yard.Node!.Node.Services.Remember(Shift());

        Assert.Equal(
            ["all 6 2 900 1200", " 2 1 600 600", "deliver 2 1 1200 1200", "discharge 2 0  "],
            [.. await Summary("all"), .. await Summary("work")]);

        Task<string[]> Summary(string by) => yard.Lines(
            $"/v1/history/summary?by={by}",
            "key", "lifts", "gateTrucks", "meanGateToLiftSeconds", "p95GateToLiftSeconds");
    }

    [Fact]
    public async Task The_report_gives_the_quays_pace_and_the_time_from_the_gate_in_every_format()
    {
        await using var yard = await RememberedYard.Open();
        yard.Node!.Node.Services.Remember(Shift());
        Task<CommandRun> Report(string format) => CommandRun.Of(
            ReportCommand.Create(), "--data", yard.Data.Root, "--from", "2026-03-02", "--to", "2026-03-03",
            "--out", yard.Data.PathOf("shift.html"), "--format", format);

        var table = (await Report("table")).Output;
        Assert.Matches(@"\nquayCrane +QC1 +2 +180 +180 +2 +0.1 +20\r?\n", table);
        Assert.Contains("road trucks took 15 min on average, and 19 in 20 at most 20 min.", table);
        Assert.Contains($"\nvessel,'{Vessel},2,180,180,2,0.1,20", (await Report("csv")).Output);
        var vessel = (await Report("json")).Json.GetProperty("vessel")[0];
        Assert.Equal(20, vessel.GetProperty("quay").GetProperty("movesPerHour").GetDouble());

        var page = await HistoryRouteTests.Report(yard);
        Assert.Contains("Gross moves an hour</dt><dd>20.0", page);
        Assert.Contains("gate to lift</dt><dd>15 min", page);
        Assert.Matches(@"(?s)by work.*>discharge<.*by vessel.*>=&lt;b&gt;O&#39;Hara<.*by quay crane.*>QC1<", page);
    }

    [Fact]
    public async Task The_description_has_the_quays_figures_and_a_lifts_vessel_work()
    {
        await using var yard = await RememberedYard.Open();

        var schemas = (await yard.Client.Get("/openapi/v1.json"))["components"]!["schemas"]!;

        HashSet<string> Fields(string name) => [.. schemas[name]!["properties"]!.AsObject().Select(field => field.Key)];
        Assert.Equal(["moves", "craneHours", "movesPerHour"], Fields("QuayFigures"));
        Assert.Subset(Fields("PastJobView"), new HashSet<string> { "work", "vessel", "quayCrane", "handedOverAt" });
    }

    /// <summary>Six lifts. T1 took 10 minutes from the gate, T2 took 20, and QC1 moved two boxes in 6.</summary>
    private static HistoryEntry[] Shift()
    {
        var lift = LocalYard.Lift("", "2026-03-02T08:00Z");
        var discharge = lift with { Work = Work.Discharge, Vessel = Vessel, QuayCrane = "QC1", Vehicle = "TT1" };
        DateTimeOffset Before(int minutes) => lift.Start!.Value.AddMinutes(-minutes);
        PastEvent Pass(string vehicle, int minutes) => PastEvent.Of(vehicle, new("north", Before(minutes)));
        return
        [
            lift with { Id = "J1", Vehicle = "T1" }, Pass("T1", 90), Pass("T1", 10), Pass("T1", -30),
            lift with { Id = "J2", Vehicle = "T2", Work = Work.Deliver }, Pass("T2", 20),
            lift with { Id = "last night", Vehicle = "T3", Work = Work.Deliver }, Pass("T3", 420),
            lift with { Id = "no start", Vehicle = "T4", Start = null, WaitSeconds = null }, Pass("T4", 5),
            discharge with { Id = "D1", Sequence = 1, HandedOverAt = Before(14) }, Pass("TT1", 60),
            discharge with { Id = "D2", Sequence = 2, HandedOverAt = Before(8) },
        ];
    }
}
