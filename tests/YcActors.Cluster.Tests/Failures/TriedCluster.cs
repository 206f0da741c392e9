using Xunit.Abstractions;
using YcActors.Cluster.Tests.Harness;
using YcActors.Cluster.Tests.Histories;

namespace YcActors.Cluster.Tests.Failures;

/// <summary>
/// One cluster that starts all at once on an empty database, and then goes through one failure after another under load.
/// Its whole history is checked after each. A test that fails leaves the next a new cluster.
/// </summary>
public sealed class TriedCluster : IAsyncLifetime
{
    private LocalCluster? _cluster;
    private History _history = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_cluster is not null)
            await _cluster.DisposeAsync();
        (_cluster, _history) = (null, new History());
    }

    internal async Task Survives(ITestOutputHelper output, Func<LocalCluster, SteadyLoad, Task> failure)
    {
        var cluster = _cluster ?? await FailureTest.NewCluster();
        try
        {
            if (_cluster is null)
            {
                (_cluster = cluster).UseProxies();
                if (Environment.GetEnvironmentVariable("YC_FAILURE_TESTS_TLS") == "1")
                    await cluster.UseTls();
                await cluster.StartAll();
            }

            await SteadyLoad.Around(cluster, _history, load => failure(cluster, load));
            await Check(cluster, output);
        }
        catch
        {
            output.WriteLine(cluster.Logs);
            await DisposeAsync();
            throw;
        }
    }

    private async Task Check(LocalCluster cluster, ITestOutputHelper output)
    {
        await ReadBack.From(cluster, _history);
        output.WriteLine($"{_history.Acknowledged.Count} events, {_history.Expected.Count} jobs, {_history.Instructions.Count} instructions and {_history.Plans.Count} plans were checked.");
        var faults = HistoryCheck.Faults(_history);
        Assert.True(faults is [], string.Join('\n', faults.Take(20)));
        await Eventually.Until(() => cluster.Database.Query("SELECT count(*) FROM yard_nodes"), listed => listed == "3");
        Assert.DoesNotContain(cluster.Database.Password[^32..], cluster.Logs);
    }
}
