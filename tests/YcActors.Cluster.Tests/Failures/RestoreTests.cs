using Xunit.Abstractions;
using YcActors.Cluster.Tests.Histories;

namespace YcActors.Cluster.Tests.Failures;

public sealed class RestoreTests(ITestOutputHelper output) : FailureTest(output)
{
    // This also shows that the history check finds a real loss.
    [SkippableFact]
    public Task A_restored_backup_has_all_that_was_acknowledged_before_it_and_nothing_later() => With(nodes: 1, test: async cluster =>
    {
        var (database, history) = (cluster.Database, new History());
        string[] jobsBefore = [], eventsBefore = [];
        await cluster.StartAll();
        await SteadyLoad.Around(cluster, history, async _ =>
        {
            jobsBefore = [.. history.Expected.Where(job => job.Value.State is "done" or "cancelled").Select(job => $"job {job.Key} ")];
            eventsBefore = [.. history.Acknowledged.Select(sent => (string)sent["id"]!)];
            await database.Dump();
        });

        await cluster.Nodes[0].Leave();
        await database.Restore();
        await cluster.StartAll();
        await cluster.Nodes[0].Logs("The database is a restored backup");
        await ReadBack.From(cluster, history);

        var losses = HistoryCheck.Faults(history).FindAll(fault => fault.StartsWith("lost", StringComparison.Ordinal));
        Assert.Contains(losses, loss => loss.StartsWith("lost: job", StringComparison.Ordinal));
        Assert.Contains(losses, loss => loss.StartsWith("lost: event", StringComparison.Ordinal));
        Assert.NotEmpty(jobsBefore);
        Assert.DoesNotContain(losses, loss => jobsBefore.Concat(eventsBefore).Any(loss.Contains));
    });
}
