using Xunit.Abstractions;
using YcActors.Cluster.Tests.Harness;
using YcActors.Cluster.Tests.Histories;

namespace YcActors.Cluster.Tests.Failures;

/// <summary>The frame of every failure test: all nodes start at once on an empty database, something goes wrong under load, and the history is checked.</summary>
public abstract class FailureTest(ITestOutputHelper output)
{
    /// <summary>Gives a test an empty cluster, and shows the nodes' logs with its result.</summary>
    private protected async Task With(Func<LocalCluster, Task> test)
    {
        Skip.IfNot(Environment.GetEnvironmentVariable("YC_FAILURE_TESTS") == "1", "Failure tests take minutes. Set YC_FAILURE_TESTS=1 to run them.");
        Skip.IfNot(OperatingSystem.IsLinux(), "Failure tests need Linux's signals and loopback addresses.");
        await using var cluster = await LocalCluster.Create();
        try
        {
            await test(cluster);
        }
        finally
        {
            foreach (var node in cluster.Nodes)
                output.WriteLine($"=== {node.Address} ===\n{string.Join('\n', node.Log.Split('\n').Where(line => !line.Contains(" INF Job ", StringComparison.Ordinal)))}");
        }
    }

    private protected async Task UnderLoad(LocalCluster cluster, Func<SteadyLoad, Task> failure)
    {
        var history = await Record(cluster, failure);
        await ReadBack.From(cluster, history);
        output.WriteLine($"{history.Acknowledged.Count} events, {history.Expected.Count} jobs, {history.Instructions.Count} instructions and {history.Plans.Count} plans were checked.");
        var faults = HistoryCheck.Faults(history);
        Assert.True(faults is [], string.Join('\n', faults.Take(20)));
        Assert.Equal("3", await cluster.Database.Query("SELECT count(*) FROM yard_nodes WHERE seen > now() - interval '5 seconds'"));
        Assert.All(cluster.Nodes, node => Assert.DoesNotContain(cluster.Database.Password[^32..], node.Log));
    }

    private protected static async Task<History> Record(LocalCluster cluster, Func<SteadyLoad, Task> failure)
    {
        var history = new History();
        await cluster.StartAll();
        await using var load = new SteadyLoad(cluster, history);
        await Eventually.Until(() => Task.FromResult(history.Acknowledged.Count), events => events >= 200);
        await load.Flows();
        await failure(load);
        await LocalCluster.Settled(cluster.Nodes);
        await load.Flows();
        await load.Finish();
        return history;
    }
}
