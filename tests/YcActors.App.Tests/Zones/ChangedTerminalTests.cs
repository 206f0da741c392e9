using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Hosting;
using YcActors.App.Tests.Harness;
using YcActors.Formats;
using YcActors.Server.Hosting;

namespace YcActors.App.Tests.Zones;

/// <summary>Restarts on one database, each with its own terminal file.</summary>
public sealed class ChangedTerminalTests : IDisposable
{
    private const string RowA = """{"id":"A","blocks":[{"id":"A1","slots":36},{"id":"A2","slots":36}]}""";
    private const string RowAWithoutA1 = """{"id":"A","blocks":[{"id":"A2","slots":36}]}""";
    private const string RowB = """{"id":"B","blocks":[{"id":"B1","slots":72}]}""";
    private const string YC1 = """{"id":"YC1","block":"A1","slot":1}""";
    private const string YC2 = """{"id":"YC2","block":"A2","slot":20}""";
    private const string YC3 = """{"id":"YC3","block":"B1","slot":1}""";
    private const string YC4 = """{"id":"YC4","block":"A2","slot":36}""";

    private readonly TempFolder _data = new();
    private readonly SetClock _clock = new();

    public void Dispose() => _data.Dispose();

    [Fact]
    [Trait("Runs", "long")]
    public async Task A_file_that_would_strand_jobs_is_refused_by_their_names_and_one_that_fits_keeps_them_all()
    {
        await using (var node = await Start([RowA, RowB], [YC1, YC2, YC3]))
        {
            // So many writes that row A has a snapshot, and later writes besides.
            await node.Client.Send("job.announced", new { jobId = "early", block = "A1", slot = 5 });
            await node.Client.Statuses(new JsonArray([.. Enumerable.Range(0, 520).Select(late => YardClient.Event("arrival.predicted", new { jobId = "early", arrival = SetClock.At(9000 + late) }))]));
            await node.Client.Send("job.announced", new { jobId = "lifted", block = "A2", slot = 20 });
            await node.Client.Send("job.announced", new { jobId = "kept", block = "A2", slot = 1 });
            await node.Client.Send("job.announced", new { jobId = "across", block = "B1", slot = 1 });
            await node.Client.Send("lift.started", new { jobId = "lifted", craneId = "YC2" });
        }

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => Start([RowAWithoutA1], [YC4]));
        Assert.Contains("row 'B' is gone (across); row 'A' no longer has block 'A1' (early); crane 'YC2' is taken from its row in mid-lift (lifted).", refusal.Message);

        await using (var node = await Start([RowA, RowB], [YC1, YC2, YC3]))
        {
            Assert.Equal("lifted", (string?)(await node.Client.Crane("YC2"))["lifting"]);
            await node.Client.Send("lift.completed", new { jobId = "lifted", craneId = "YC2" });
            await node.Client.Send("job.announced", new { jobId = "early", block = "A2", slot = 5 });
            await node.Client.Send("job.announced", new { jobId = "across", block = "A2", slot = 6 });
        }

        await using (var node = await Start([RowAWithoutA1], [YC4]))
        {
            var jobs = (await node.Client.Get("/v1/jobs")).AsArray();
            Assert.Equal(["across YC4", "early YC4", "kept YC4"], jobs.Select(job => $"{job!["id"]} {job["crane"]}"));
            await node.Client.Send("vehicle.arrived", new { jobId = "across" });
            await node.Client.ToldToServe("YC4", "across");
        }
    }

    [Fact]
    public async Task A_crane_whose_new_row_is_removed_comes_home_and_stays_there_when_the_row_is_back()
    {
        string moved;
        await using (var node = await Start([RowA, RowB], [YC1, YC2, YC3]))
        {
            await node.Client.Rush("B1", jobs: 20, fromSeconds: 900);
            var proposal = (await node.Client.Replan())["planner"]!["transfers"]![0]!;
            await node.Client.Press($"/v1/transfers/{proposal["id"]}/accept");
            await node.Client.Send("crane.moved", new { craneId = moved = (string)proposal["craneId"]!, block = "B1", slot = 1 });
            await node.Client.Statuses(new JsonArray([.. Enumerable.Range(0, 20).Select(job => YardClient.Event("job.cancelled", new { jobId = $"B1-{job}" }))]));
            Assert.Equal("B", (string?)(await node.Client.Crane(moved))["row"]);
        }

        await using (var node = await Start([RowA], [YC1, YC2]))
        {
            Assert.Equal("A", (string?)(await node.Client.Crane(moved))["row"]);
        }

        await using (var node = await Start([RowA, RowB], [YC1, YC2, YC3]))
        {
            var rows = await Eventually.Until(node.Node.Services.GetRequiredService<Dispatcher>().ReadRows, rows => rows.Sum(row => row.Cranes.Length) == 3);
            Assert.Equal([2, 1], rows.Select(row => row.Cranes.Length));
        }
    }

    private Task<TestNode> Start(string[] rows, string[] cranes) => TestNode.Start(
        $$"""{"rows":[{{string.Join(',', rows)}}],"cranes":[{{string.Join(',', cranes)}}]}""", _clock, values => values.With(ServeSettings.Data, _data.Root));
}
