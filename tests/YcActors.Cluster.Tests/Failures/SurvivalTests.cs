using System.Net;
using Xunit.Abstractions;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

[Collection(nameof(OneAtATime))]
public sealed class SurvivalTests(TriedCluster tried, ITestOutputHelper output) : IClassFixture<TriedCluster>
{
    [SkippableFact]
    public Task Each_node_is_killed_in_turn_and_the_planners_first() => tried.Survives(output, async (cluster, load) =>
    {
        var planners = await cluster.PlannersNode();
        foreach (var node in cluster.Without(planners).Prepend(planners))
        {
            await node.Process.Kill();
            await LocalCluster.Settled(cluster.Without(node));
            node.Start();
            await load.Flows();
            await LocalCluster.Settled(cluster.Nodes);
        }
    });

    [SkippableFact]
    public Task A_frozen_node_is_replaced_and_stops_when_it_wakes() => tried.Survives(output, async (cluster, load) =>
    {
        var node = await cluster.PlannersNode();
        await node.Process.Signal("STOP");
        await LocalCluster.Settled(cluster.Without(node));
        await load.Flows();

        await node.Process.Signal("CONT");
        Assert.Equal(1, await node.Process.ExitCode());
        node.Start();
    });

    [SkippableFact]
    public Task A_reload_and_a_rolling_restart_hand_everything_over() => tried.Survives(output, async (cluster, _) =>
    {
        // One more block before the first changes the number of every rail slot in row A.
        var longer = LocalCluster.Terminal.Replace("""{"id": "A1",""", """{"id": "A0", "slots": 9}, {"id": "A1",""");
        cluster.Folder.Write("terminal.json", longer);

        // A request that an earlier failure left waiting for its time-out holds a reload off.
        var http = cluster.Nodes[1].Client.Http;
        var reloaded = await Eventually.Until(
            () => ClusterNode.Try(cancel => http.PostAsync("/v1/terminal/reload", null, cancel), Eventually.Patience),
            answer => !$"{answer?.Body}".Contains("some requests are taking long", StringComparison.Ordinal));
        Assert.True(reloaded?.Status == HttpStatusCode.OK, $"{reloaded}");
        Assert.Equal(3, (int?)reloaded?.Body?["nodes"]);
        foreach (var node in cluster.Nodes)
            Assert.Contains("A0", await node.Client.Http.GetStringAsync("/v1/terminal"));

        var downings = cluster.Logs.AsSpan().Count("is downing");
        foreach (var node in cluster.Nodes)
        {
            await node.Leave();
            node.Start();
            await LocalCluster.Settled(cluster.Nodes);
        }

        Assert.Equal(downings, cluster.Logs.AsSpan().Count("is downing"));
    });

    [SkippableFact]
    public Task The_first_seed_is_killed_and_restarted_before_it_is_missed() => tried.Survives(output, async (cluster, _) =>
    {
        await cluster.Nodes[0].Process.Kill();
        cluster.Nodes[0].Start();
        await cluster.Nodes[0].Logs("Asking to join");
    });

    [SkippableFact]
    public Task All_nodes_are_killed_and_start_at_once() => tried.Survives(output, async (cluster, _) =>
    {
        await Task.WhenAll(cluster.Nodes.Select(node => node.Process.Kill()));
        await cluster.StartAll();
    });

    [SkippableFact]
    public Task The_first_seed_stops_when_cut_off_founds_no_second_cluster_and_rejoins_on_healing() => tried.Survives(output, async (cluster, load) =>
    {
        var seed = cluster.Nodes[0];
        cluster.BetweenNodes.Isolate(seed.Host);
        Assert.Equal(1, await seed.Process.ExitCode());

        seed.Start();
        await LocalCluster.Settled(cluster.Without(seed));
        await load.Flows();
        await seed.Logs("still has not answered");
        await seed.RefusesBecause("has not joined its cluster");
        cluster.BetweenNodes.Heal();
    });

    [SkippableFact]
    public Task A_node_that_alone_loses_the_database_is_put_out() => tried.Survives(output, async (cluster, load) =>
    {
        var node = cluster.Nodes[^1];
        cluster.ToDatabase.Isolate(node.Host);
        await LocalCluster.Settled(cluster.Without(node));
        await load.Flows();

        // The writes that the cut held back now reach the database, late.
        cluster.ToDatabase.Heal();
        Assert.Equal(1, await node.Process.ExitCode());
        node.Start();
    });

    [SkippableFact]
    public Task While_the_database_is_away_senders_get_503_and_no_node_stops() => tried.Survives(output, async (cluster, _) =>
    {
        await cluster.Database.Crash();
        foreach (var node in cluster.Nodes)
        {
            using var response = await node.Client.Post(YardClient.Event("job.announced", new { jobId = "unstored", block = "A1", slot = 1 }));
            Assert.Equal(HttpStatusCode.ServiceUnavailable, response.StatusCode);
            Assert.NotNull(response.Headers.RetryAfter);
            await node.RefusesBecause("the database does not answer");
            Assert.Equal(HttpStatusCode.OK, await node.Client.StatusOf("GET /healthz"));
        }

        await cluster.Database.Start();
    });
}
