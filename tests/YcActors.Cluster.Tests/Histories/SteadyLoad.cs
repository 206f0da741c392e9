using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Histories;

/// <summary>A terminal system, six drivers and an operator at work on all nodes, and a listener on each node's stream. All that they see goes into a <see cref="History"/>.</summary>
internal sealed class SteadyLoad : IAsyncDisposable
{
    private const int MostWaitingAtABlock = 3;

    private readonly LocalCluster _cluster;
    private readonly CancellationTokenSource _over = new(TimeSpan.FromMinutes(10));
    private readonly ConcurrentDictionary<string, int> _lifts = [];
    private readonly Task _work;
    private int _jobs;
    private int _trucks;

    public SteadyLoad(LocalCluster cluster, History history)
    {
        (_cluster, History, _jobs) = (cluster, history, history.Expected.Count);
        _work = Task.WhenAll(
        [
            Every(100, BringTruck),
            Every(400, ChangeMind),
            Every(3000, () => ClusterNode.Try(cancel =>
                cluster.AnyNode.Client.Http.PostAsync("/v1/zones/replan", null, cancel))),
            .. LocalCluster.Cranes.Select(crane => Every(300, () => Drive(crane))),
            .. cluster.Nodes.Select(node => Every(200, () => Listen(node))),
            .. cluster.Nodes.Select(node => Every(300, () => Look(node, LocalCluster.Cranes[Random.Shared.Next(LocalCluster.Cranes.Length)]))),
        ]);
    }

    private History History { get; }

    /// <summary>Works from before <paramref name="failure"/> until the cluster is whole and all cranes lift again.</summary>
    public static async Task Around(LocalCluster cluster, History history, Func<SteadyLoad, Task> failure)
    {
        await using var load = new SteadyLoad(cluster, history);
        await load.Flows();
        await failure(load);
        await LocalCluster.Settled(cluster.Nodes);
        await load.Flows();
        await load.Finish();
    }

    /// <summary>Works until every crane has lifted.</summary>
    public static async Task Briefly(LocalCluster cluster, History history)
    {
        await using var load = new SteadyLoad(cluster, history);
        await load.Flows();
        await load.Finish();
    }

    /// <summary>Waits until every crane has been told to serve a job, and has lifted it.</summary>
    public Task Flows()
    {
        var before = new Dictionary<string, int>(_lifts);
        return Eventually.Until(
            () => _work.IsFaulted ? throw _work.Exception : Task.FromResult(string.Join(' ', LocalCluster.Cranes.Where(crane => _lifts.GetValueOrDefault(crane) <= before.GetValueOrDefault(crane)))),
            idle => idle.Length == 0);
    }

    /// <summary>Ends once every event under way has been answered.</summary>
    public async Task Finish()
    {
        await _over.CancelAsync();
        await _work;
    }

    public async ValueTask DisposeAsync() => await Finish().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

    private Task Every(int milliseconds, Func<Task> step) => Task.Run(async () =>
    {
        using var pace = new PeriodicTimer(TimeSpan.FromMilliseconds(milliseconds));
        while (!_over.IsCancellationRequested && await pace.WaitForNextTickAsync())
            await step();
    });

    private async Task BringTruck()
    {
        var block = LocalCluster.Blocks[_trucks++ % LocalCluster.Blocks.Length];
        if (History.Expected.Values.Count(job => job.State == "waiting" && job.Block == block) >= MostWaitingAtABlock)
            return;

        var jobId = await Announce(null, block, DateTimeOffset.UtcNow);
        await Send("vehicle.arrived", new { jobId }, jobId, History.Expected[jobId] with { State = "waiting" });
    }

    // A move to another row takes several writes, which a failure can come between.
    private async Task ChangeMind()
    {
        var (blocks, later) = (Random.Shared.GetItems(LocalCluster.Blocks, 2), DateTimeOffset.UtcNow.AddHours(1));
        var jobId = await Announce(await Announce(null, blocks[0], later), blocks[1], later);
        if (Random.Shared.Next(20) > 0)
            await Send("job.cancelled", new { jobId }, jobId, History.Expected[jobId] with { State = "cancelled" });
    }

    private async Task<string> Announce(string? jobId, string block, DateTimeOffset arrival)
    {
        jobId ??= $"J{Interlocked.Increment(ref _jobs)}";
        var slot = Random.Shared.Next(1, 37);
        await Send("job.announced", new { jobId, block, slot, arrival, vehicleId = $"V-{jobId}" }, jobId, new JobFacts(block, slot, "expected"));
        return jobId;
    }

    private async Task Drive(string craneId)
    {
        if (await Look(_cluster.AnyNode, craneId) is not { } crane || crane["instruction"] is not { } told)
            return;

        await Send("crane.moved", new { craneId, block = (string?)told["block"], slot = (int)told["slot"]!, instruction = (long)told["number"]! });
        if ((string?)told["kind"] != "serve" || (string?)told["jobId"] is not { } jobId || History.Expected.GetValueOrDefault(jobId) is not { State: "waiting" } job)
            return;

        // The instruction may be replaced at any moment, but only one spreader can take the container.
        if (!History.Expected.TryUpdate(jobId, job with { State = "lifting" }, job))
            return;
        await Send("lift.started", new { craneId, jobId });
        await Send("lift.completed", new { craneId, jobId }, jobId, job with { State = "done", Crane = craneId });
        _lifts[craneId] = _lifts.GetValueOrDefault(craneId) + 1;
    }

    private async Task<JsonNode?> Look(ClusterNode node, string craneId)
    {
        var askedAt = Stopwatch.GetTimestamp();
        var crane = await node.TryGet($"/v1/cranes/{craneId}");
        History.NoteInstruction(node.Address, crane?["instruction"], askedAt);
        return crane;
    }

    private async Task Listen(ClusterNode node)
    {
        try
        {
            await using var stream = await node.Client.Http.GetStreamAsync("/v1/stream", _over.Token);
            await foreach (var item in System.Net.ServerSentEvents.SseParser.Create(stream).EnumerateAsync(_over.Token))
            {
                if (item.EventType == "instruction")
                    History.NoteInstruction(node.Address, JsonNode.Parse(item.Data));
                if (item.EventType == "plan")
                    History.NotePlan(node.Address, JsonNode.Parse(item.Data)!);
            }
        }
        catch (Exception cause) when (cause is HttpRequestException or IOException or OperationCanceledException or System.Net.Sockets.SocketException)
        {
            // The node is away, and will be tried again.
        }
    }

    private async Task Send(string type, object data, string? jobId = null, JobFacts? outcome = null)
    {
        var sent = YardClient.Event(type, data, DateTimeOffset.UtcNow);
        var (status, body) = await _cluster.Deliver(sent);
        if (status == HttpStatusCode.OK)
            History.Acknowledged.Enqueue(sent);
        else
            History.Refusals.Enqueue($"{sent.ToJsonString()} got {body.ToJsonString()}");
        if (jobId is not null)
            History.Expected[jobId] = outcome!;
    }
}
