using System.Net;
using Xunit.Abstractions;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Histories;

namespace YcActors.Cluster.Tests.Failures;

public sealed class DatabaseFailureTests(ITestOutputHelper output) : FailureTest(output)
{
    [SkippableFact]
    public Task While_the_database_is_away_senders_get_503_and_no_node_stops() => With(cluster => UnderLoad(cluster, async _ =>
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
    }));

    // This also shows that the check finds a real loss.
    [SkippableFact]
    public Task A_restored_backup_has_all_that_was_acknowledged_before_it_and_the_check_misses_the_rest() => With(async cluster =>
    {
        var (database, backup) = (cluster.Database, cluster.Database.PathOf("yard.dump"));
        string[] jobsBefore = [], eventsBefore = [];
        var history = await Record(cluster, async load =>
        {
            jobsBefore = [.. load.History.Expected.Where(job => job.Value.State is "done" or "cancelled").Select(job => $"job {job.Key} ")];
            eventsBefore = [.. load.History.Acknowledged.Select(sent => (string)sent["id"]!)];
            await database.Client("pg_dump", "--format=custom", $"--file={backup}", "postgres");
        });

        await Task.WhenAll(cluster.Nodes.Select(node => node.Leave()));
        await database.Client("pg_restore", "--clean", "--if-exists", "--single-transaction", "--dbname=postgres", backup);
        await cluster.StartAll();
        await ReadBack.From(cluster, history);

        var losses = HistoryCheck.Faults(history).FindAll(fault => fault.StartsWith("lost", StringComparison.Ordinal));
        Assert.Contains(losses, loss => loss.StartsWith("lost: job", StringComparison.Ordinal));
        Assert.Contains(losses, loss => loss.StartsWith("lost: event", StringComparison.Ordinal));
        Assert.NotEmpty(jobsBefore);
        Assert.DoesNotContain(losses, loss => jobsBefore.Concat(eventsBefore).Any(loss.Contains));
    });
}
