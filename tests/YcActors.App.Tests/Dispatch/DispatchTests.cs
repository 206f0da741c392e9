using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.App.Tests.Harness;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.App.Tests.Harness.YardClient;

namespace YcActors.App.Tests.Dispatch;

/// <summary>Events in, plans and instructions out.</summary>
public sealed class DispatchTests(SharedYard yard) : IClassFixture<SharedYard>
{
    private readonly (string Row, string Block, string Crane) _at = yard.TakeRow();

    private YardClient Client => yard.Client;

    [Fact]
    public async Task A_later_truck_nearby_is_planned_before_an_earlier_one_far_away()
    {
        await Announce("far", slot: 36, arrivesIn: 1);
        await Announce("near", slot: 2, arrivesIn: 10);

        var plan = (await Planned("near", "far"))["plan"]!;

        Assert.Equal((231, 231), ((int)plan["cost"]!, (int)plan["lowerBound"]!)); // far: 10 + 120 + 34 slots × 3 − 1
        Assert.Equal(yard.In(232), (DateTimeOffset)plan["sequence"]![1]!["start"]!);
        Assert.Equal(2, (int)(await Client.ToldToServe(_at.Crane, "near"))["instruction"]!["slot"]!);
    }

    [Fact]
    public async Task A_new_prediction_changes_the_plan()
    {
        await Announce("p1", slot: 5, arrivesIn: 100);
        await Announce("p2", slot: 6, arrivesIn: 400);
        await Planned("p1", "p2");

        await Client.Send("arrival.predicted", new { jobId = "p1", arrival = yard.In(900) });

        await Planned("p2", "p1");
        Assert.Equal("predicted", (string?)(await Client.Job("p1"))["arrivalSource"]);
    }

    [Fact]
    public async Task After_a_job_in_the_middle_of_a_sequence_is_cancelled_the_rest_still_runs()
    {
        foreach (var (index, job) in new[] { "s1", "s2", "s3" }.Index())
            await Announce(job, slot: 5 + index, arrivesIn: 100 + (200 * index));
        await Planned("s1", "s2", "s3");

        await Client.Send("job.cancelled", new { jobId = "s2" });

        foreach (var jobId in new[] { "s1", "s3" })
        {
            await Client.ToldToServe(_at.Crane, jobId);
            await Client.Send("lift.started", new { craneId = _at.Crane, jobId });
            Assert.Equal("lifting", (string?)(await Client.Crane(_at.Crane))["state"]);
            await Client.Send("lift.completed", new { craneId = _at.Crane, jobId });
            Assert.Equal("done", (string?)(await Client.Job(jobId))["state"]);
        }

        Assert.Equal("idle", (string?)(await Planned())["state"]);
    }

    [Fact]
    public async Task An_idle_crane_is_instructed_as_soon_as_a_job_is_waiting_even_one_never_predicted()
    {
        await Client.Send("job.announced", new { jobId = "surprise", block = _at.Block, slot = 9 });
        Assert.Equal("noArrival", (string?)(await Client.Job("surprise"))["deferred"]);

        await Client.Send("vehicle.arrived", new { jobId = "surprise" });

        await Client.ToldToServe(_at.Crane, "surprise");
        Assert.Equal("waiting", (string?)(await Client.Job("surprise"))["state"]);
    }

    [Fact]
    public async Task Time_alone_brings_a_job_into_the_plan()
    {
        await Announce("beyond", slot: 5, arrivesIn: 7300);
        await Announce("within", slot: 5, arrivesIn: 7000);
        await Planned("within");

        yard.Clock.Advance(TimeSpan.FromSeconds(100));

        await Planned("within", "beyond");
    }

    [Fact]
    public async Task A_stopped_cranes_job_is_blocked_with_the_reason_until_it_resumes()
    {
        await Client.Send("crane.stopped", new { craneId = _at.Crane });
        await Announce("stuck", slot: 9, arrivesIn: 60);
        var job = await Client.Job("stuck");
        Assert.Equal("blocked", (string?)job["state"]);
        Assert.Contains($"'{_at.Crane}' is stopped", (string?)job["reason"]);

        await Client.Send("crane.resumed", new { craneId = _at.Crane });

        await Client.ToldToServe(_at.Crane, "stuck");
    }

    [Fact]
    public async Task A_job_moved_to_another_row_and_back_has_one_crane_each_time()
    {
        var other = yard.TakeRow();
        await Announce("VSL/7 %2F", slot: 9, arrivesIn: 60);

        foreach (var (to, from) in new[] { (other, _at), (_at, other) })
        {
            await Client.Send("job.announced", new { jobId = "VSL/7 %2F", block = to.Block, slot = 3 });
            Assert.Equal(to.Crane, (string?)(await Client.Job("VSL/7 %2F"))["crane"]);
            await Client.ToldToServe(to.Crane, "VSL/7 %2F");
            Assert.Null((await Client.CraneOnce(from.Crane, crane => OrderOf(crane) is []))["instruction"]?["jobId"]);
        }
    }

    [Fact]
    public async Task A_move_that_a_crash_cut_short_after_its_first_write_is_finished_with_no_new_traffic()
    {
        var other = yard.TakeRow();
        await Announce("stranded", slot: 9, arrivesIn: 60);

        var rows = yard.Node.Node.Services.GetRequiredService<Regions>().Rows;
        var move = new AnnounceJob("stranded", yard.In(1), new Place(other.Block, 3));
        await rows.Request<Reply>(new ToRow(new(_at.Row, move)));

        Assert.Equal(3, (int)(await Client.ToldToServe(other.Crane, "stranded"))["instruction"]!["slot"]!);
    }

    [Fact]
    public async Task The_stream_gives_the_present_state_and_then_each_plan_and_instruction()
    {
        await using var stream = Client.Stream().GetAsyncEnumerator();
        Assert.True(await stream.MoveNextAsync());
        Assert.Equal(("state", 24), (stream.Current.Name, stream.Current.Data["cranes"]!.AsArray().Count));

        await Announce("streamed", slot: 9, arrivesIn: 60);

        HashSet<string> awaited = ["job", "plan", "instruction"];
        while (awaited.Count > 0 && await stream.MoveNextAsync())
        {
            if (stream.Current.Data.ToJsonString().Contains("streamed"))
                awaited.Remove(stream.Current.Name);
        }

        Assert.Empty(awaited);
    }

    private Task Announce(string jobId, int slot, double arrivesIn) =>
        Client.Send("job.announced", new { jobId, block = _at.Block, slot, arrival = yard.In(arrivesIn) });

    private Task<JsonNode> Planned(params string[] order) =>
        Client.CraneOnce(_at.Crane, crane => (bool)crane["plan"]!["optimal"]! && OrderOf(crane).SequenceEqual(order));
}
