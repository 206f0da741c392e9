using Xunit.Abstractions;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

public sealed class PartitionTests(ITestOutputHelper output) : FailureTest(output)
{
    [SkippableFact]
    public Task The_first_seed_stops_when_cut_off_founds_no_second_cluster_and_rejoins_on_healing() => With(cluster =>
    {
        cluster.UseProxies();
        return UnderLoad(cluster, async load =>
        {
            var seed = cluster.Nodes[0];
            cluster.Network.Isolate(seed.Host);
            Assert.Equal(1, await seed.Process.ExitCode());

            seed.Start();
            await seed.Logs("still has not answered");
            await LocalCluster.Settled(cluster.Without(seed));
            await load.Flows();
            await seed.RefusesBecause("has not joined its cluster");
            cluster.Network.Heal();
        });
    });

    [SkippableFact]
    public Task A_node_that_alone_loses_the_database_is_put_out() => With(cluster =>
    {
        var (unlucky, direct) = (cluster.Nodes[1], cluster.Serve);
        cluster.Network.Forward(unlucky.Host, cluster.Database.Port, "127.0.0.1", cluster.Database.Port);
        cluster.Serve = node => node == unlucky ? new YcProcess(cluster.ArgumentsOf(node).Select(argument => argument.Replace("Host=127.0.0.1", $"Host={node.Host}"))) : direct(node);
        return UnderLoad(cluster, async load =>
        {
            cluster.Network.Isolate(unlucky.Host);
            await LocalCluster.Settled(cluster.Without(unlucky));
            await load.Flows();

            // The writes that the cut held back now reach the database, late.
            cluster.Network.Heal();
            Assert.Equal(1, await unlucky.Process.ExitCode());
            unlucky.Start();
        });
    });
}
