using Xunit.Abstractions;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

public sealed class NodeFailureTests(ITestOutputHelper output) : FailureTest(output)
{
    [SkippableFact]
    public Task Each_node_is_killed_in_turn_and_the_planners_first() => With(cluster => UnderLoad(cluster, async load =>
    {
        var planners = await cluster.PlannersNode();
        foreach (var node in cluster.Without(planners).Prepend(planners))
        {
            await node.Process.Kill();
            await LocalCluster.Settled(cluster.Without(node));
            await load.Flows();
            node.Start();
            await LocalCluster.Settled(cluster.Nodes);
        }
    }));

    [SkippableFact]
    public Task A_frozen_node_is_replaced_and_stops_when_it_wakes() => With(cluster => UnderLoad(cluster, async load =>
    {
        var node = await cluster.PlannersNode();
        await node.Process.Signal("STOP");
        await LocalCluster.Settled(cluster.Without(node));
        await load.Flows();

        await node.Process.Signal("CONT");
        Assert.Equal(1, await node.Process.ExitCode());
        node.Start();
    }));

    [SkippableFact]
    public Task A_rolling_restart_hands_everything_over() => With(cluster => UnderLoad(cluster, async load =>
    {
        foreach (var node in cluster.Nodes)
        {
            await node.Leave();
            await load.Flows();
            node.Start();
            await LocalCluster.Settled(cluster.Nodes);
        }

        Assert.All(cluster.Nodes, node => Assert.DoesNotContain("is downing", node.Log));
    }));

    [SkippableFact]
    public Task The_first_seed_is_killed_and_restarted_before_it_is_missed() => With(cluster => UnderLoad(cluster, async _ =>
    {
        await cluster.Nodes[0].Process.Kill();
        cluster.Nodes[0].Start();
        await cluster.Nodes[0].Logs("Asking to join");
    }));

    [SkippableFact]
    public Task All_nodes_are_killed_and_start_at_once() => With(cluster => UnderLoad(cluster, async _ =>
    {
        await Task.WhenAll(cluster.Nodes.Select(node => node.Process.Kill()));
        await cluster.StartAll();
    }));
}
