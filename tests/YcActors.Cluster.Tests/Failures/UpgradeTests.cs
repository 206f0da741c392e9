using Microsoft.Data.Sqlite;
using Npgsql;
using Xunit.Abstractions;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Cluster.Tests.Histories;

namespace YcActors.Cluster.Tests.Failures;

/// <summary>Real processes of the earlier release write the database, and this release takes it over.</summary>
public sealed class UpgradeTests(ITestOutputHelper output) : FailureTest(output)
{
    private const string Format = "SELECT format FROM yard_format";

    [SkippableFact]
    public Task Nodes_are_replaced_in_turn_under_load_and_a_frozen_one_writes_nothing_after() => With(async cluster =>
    {
        var (earlier, history, last) = (await EarlierRelease.Build(2), new History(), cluster.Nodes[^1]);
        Array.ForEach(cluster.Nodes, node => node.Start(new YcProcess(cluster.ArgumentsOf(node), program: earlier)));
        await LocalCluster.Settled(cluster.Nodes);

        await SteadyLoad.Around(cluster, history, async load =>
        {
            foreach (var node in cluster.Without(last))
            {
                await node.Leave();
                node.Start();
                await node.RefusesBecause("nodes of an earlier release are still running");
            }

            await load.Flows();
            Assert.Equal("2", await cluster.Database.Query(Format));

            await last.Process.Signal("STOP");
            await LocalCluster.Settled(cluster.Without(last));
            await last.Process.Signal("CONT");
            Assert.Equal(1, await last.Process.ExitCode());

            last.Start(new YcProcess(cluster.ArgumentsOf(last), program: earlier));
            Assert.Equal(2, await last.Process.ExitCode());
            Assert.Contains("is in stored format 3", last.Process.Log);
            last.Start();
        });

        await NothingIsLost(cluster, history);
        Assert.Equal("0", await cluster.Database.Query("""
            SELECT count(*) FROM journal earlier JOIN journal later USING (persistence_id)
            WHERE earlier.manifest LIKE '%.2' AND later.manifest LIKE '%.3' AND earlier.ordering > later.ordering
            """));
    });

    [SkippableFact]
    public Task On_postgres_a_killed_upgrade_changes_nothing_and_a_waiting_old_node_stays_out() => With(async cluster =>
    {
        var (earlier, history, node) = (await EarlierRelease.Build(1), new History(), cluster.Nodes[0]);
        var database = cluster.Database;
        node.Start(new YcProcess(cluster.ArgumentsOf(node), program: earlier));
        await SteadyLoad.Briefly(cluster, history);
        await node.Leave();

        // It is no seed, so it has checked the format and waits to join whoever starts a cluster.
        using var waiting = new YcProcess(
            [
                "serve", "--terminal", cluster.Folder.PathOf("terminal.json"), "--database", database.Connection,
                "--urls", "http://127.0.0.1:0", "--cluster-address", $"{node.Host}:{ClusterNode.ClusterPort + 1}",
                "--seed-nodes", node.Address,
            ],
            program: earlier);
        await Eventually.Until(() => Task.FromResult(waiting.Log), log => log.Contains("Waiting for one of the seed"));

        // The upgrade changes the journal first, and then waits for this lock.
        await using (var holder = new NpgsqlConnection($"{database.Connection};Pooling=false"))
        {
            await holder.OpenAsync();
            await new NpgsqlCommand("BEGIN; LOCK snapshot IN ROW EXCLUSIVE MODE", holder).ExecuteNonQueryAsync();
            node.Start();
            await Eventually.Until(
                () => database.Query("SELECT count(*) FROM pg_locks WHERE relation IS NOT NULL AND NOT granted"),
                blocked => blocked != "0");
            await node.Process.Kill();
        }

        Assert.Equal("1", await database.Query(Format));
        Assert.Equal("yard_fence", await database.Query("SELECT tgname FROM pg_trigger WHERE NOT tgisinternal"));

        node.Start();
        await SteadyLoad.Briefly(cluster, history);
        await Eventually.Until(() => Task.FromResult(waiting.Log), log => log.Contains("still has not answered"));
        await NothingIsLost(cluster, history);
        Assert.Equal("3", await database.Query(Format));
    }, nodes: 1);

    [SkippableFact]
    public Task On_sqlite_a_crashed_nodes_folder_opens_whole_even_after_a_killed_upgrade() => With(async cluster =>
    {
        var (earlier, history, node) = (await EarlierRelease.Build(1), new History(), cluster.Nodes[0]);
        var data = cluster.Folder.PathOf("data");
        string[] serve =
        [
            "serve", "--terminal", cluster.Folder.PathOf("terminal.json"), "--data", data,
            "--urls", $"http://{node.Host}:{ClusterNode.WebPort}",
        ];
        node.Start(new YcProcess(serve, program: earlier));
        await SteadyLoad.Briefly(cluster, history);

        // This holds the upgrade up, after its write and before its commit.
        Sqlite.Query(data, """
            CREATE TRIGGER stall AFTER UPDATE ON yard_format
            BEGIN SELECT count(*) FROM journal a, journal b, journal c, journal d, journal e, journal f; END
            """);
        await node.Process.Kill();
        node.Start(new YcProcess(serve));
        await Eventually.Until(
            () => Task.FromResult(Directory.GetFiles(data, "yard.mark-*") is [_] && IsLocked(data)), locked => locked);
        await node.Process.Kill();
        Assert.Equal(1L, Sqlite.Query(data, Format)[0][0]);
        Sqlite.Query(data, "DROP TRIGGER stall");

        node.Start(new YcProcess(serve));
        await SteadyLoad.Briefly(cluster, history);
        await NothingIsLost(cluster, history);
        Assert.Equal(3L, Sqlite.Query(data, Format)[0][0]);
    }, nodes: 1);

    private static bool IsLocked(string data) =>
        Record.Exception(() => Sqlite.Query(data, "BEGIN IMMEDIATE; COMMIT")) is SqliteException { SqliteErrorCode: 5 };

    private static async Task NothingIsLost(LocalCluster cluster, History history)
    {
        history.IsOfUpgrade = true;
        await ReadBack.From(cluster, history);
        var faults = HistoryCheck.Faults(history);
        Assert.True(faults is [], string.Join('\n', faults.Take(20)));
        Assert.Equal(1, cluster.Logs.AsSpan().Count("has been upgraded to stored format 3"));
        Assert.DoesNotContain("restored backup", cluster.Logs);
    }
}
