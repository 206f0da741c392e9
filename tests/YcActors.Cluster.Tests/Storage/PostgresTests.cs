using System.Net;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Cluster.Tests.Settings;
using YcActors.Server.Hosting;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Storage;

public sealed class PostgresTests
{
    [SkippableFact]
    public async Task A_lone_node_keeps_its_jobs_there_and_shuts_out_a_second()
    {
        await using var postgres = await Postgres.Create();
        var url = $"postgres://yc:{Uri.EscapeDataString(postgres.Password)}@127.0.0.1:{postgres.Port}/postgres?sslmode=disable";
        await using (var first = await Start(url))
        {
            await first.Client.Send("job.announced", new { jobId = "O'Neil \\ ü", block = "A1", slot = 5 });
            Assert.StartsWith("The database is in use by the dispatcher at 127.0.0.1:", await RefusalTests.Refusal("--database", postgres.Connection));
            Assert.Equal(HttpStatusCode.OK, await first.Client.StatusOf("GET /readyz"));
        }

        Assert.Equal("0", await postgres.Query("SELECT count(*) FROM yard_nodes"));
        await using var second = await Start(postgres.Connection);
        Assert.Equal(5, (int)(await second.Client.Job("O'Neil \\ ü"))["slot"]!);
    }

    [SkippableFact]
    public async Task Many_nodes_opening_an_empty_database_make_one_schema_and_a_later_format_is_refused()
    {
        await using var postgres = await Postgres.Create();

        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Factory.StartNew(() => PostgresDatabase.Open(postgres.Connection).Dispose(), TaskCreationOptions.LongRunning)));

        Assert.Equal("3", await postgres.Query("SELECT format FROM yard_format"));
        await postgres.Query("UPDATE yard_format SET format = 4");
        Assert.Contains(
            "is in stored format 4, and this release reads up to format 3",
            await RefusalTests.Refusal("--database", postgres.Connection));
        Assert.Contains("password authentication failed", await RefusalTests.Refusal("--database", $"{postgres.Connection};Password=wrong"));
        Assert.Contains("database \"typo\" does not exist", await RefusalTests.Refusal("--database", postgres.ConnectionTo("typo")));
    }

    [SkippableFact]
    public async Task Writes_from_a_replaced_actor_or_an_earlier_release_are_refused()
    {
        await using var postgres = await Postgres.Create();
        PostgresDatabase.Open(postgres.Connection).Dispose();
        Task Write(int number) => postgres.Query($"INSERT INTO journal (created, deleted, persistence_id, sequence_number, message) VALUES (0, false, 'row-A', {number}, '')");

        // Compaction has removed the entry that a write of number 8 would collide with.
        await Write(500);

        Assert.Contains("another node has written row-A", (await Assert.ThrowsAnyAsync<Exception>(() => Write(8))).Message);
        await Write(501);

        // These are release 0.1.0's ways to write, to save a snapshot and to join.
        string[] earlierRelease =
        [
            "INSERT INTO journal VALUES (DEFAULT, 0, false, 'row-A', 502, '', 'row.1')",
            "INSERT INTO snapshot VALUES ('row-A', 500, 0, '', 'row.1')",
            "INSERT INTO yard_nodes SELECT 'a', 'a:1', now()",
        ];
        foreach (var statement in earlierRelease)
        {
            var refusal = await Assert.ThrowsAnyAsync<Exception>(() => postgres.Query(statement));
            Assert.Contains("a later release has upgraded the database", refusal.Message);
        }
    }

    [SkippableFact]
    public async Task The_roster_lets_one_cluster_at_a_time_use_the_database()
    {
        await using var postgres = await Postgres.Create();
        using var database = PostgresDatabase.Open(postgres.Connection);
        var roster = database.Roster;

        Assert.True(await roster.Found("a", "a:1", []));
        Assert.False(await roster.Found("b", "b:1", []));
        Assert.False(await roster.Enrol("b", "b:1", ["b", "stranger"]));
        Assert.True(await roster.Enrol("b", "b:1", ["a", "b"]));

        var beforeSigning = await roster.Read();
        Assert.True(await roster.Sign("a", ["a", "b"]));
        Assert.False(await roster.Found("c", "c:1", beforeSigning));

        await postgres.Query("UPDATE yard_nodes SET seen = seen - interval '1 minute' WHERE node = 'b'");
        Assert.True(await roster.Sign("a", ["a"]));
        Assert.False(await roster.Sign("b", ["b"]));

        Assert.True(await roster.Found("c", "c:1", await roster.Read()));
        Assert.False(await roster.Sign("a", ["a"]));
        Assert.Equal("c", Assert.Single(await roster.Read()).Node);

        // A node that was put out is struck off although it still signs, and cannot strike back.
        Assert.True(await roster.Enrol("d", "d:1", ["c", "d"]));
        Assert.True(await roster.Sign("c", ["c"], putOut: ["d"]));
        Assert.False(await roster.Sign("d", ["d"], putOut: ["c"]));
        Assert.True(await roster.Sign("c", ["c"]));
    }

    [SkippableFact]
    [Trait("Runs", "long")]
    public async Task A_role_that_may_only_read_and_write_the_tables_runs_the_yard()
    {
        await using var postgres = await Postgres.Create();
        await postgres.Query("CREATE ROLE clerk LOGIN PASSWORD 'clerk'; REVOKE CREATE ON SCHEMA public FROM PUBLIC");
        var asClerk = $"{postgres.Connection};Username=clerk;Password=clerk";
        Assert.Contains("Start once as its owner", await RefusalTests.Refusal("--database", asClerk));
        await (await Start(postgres.Connection)).DisposeAsync();
        await postgres.Query("GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO clerk");

        await using var node = await Start(asClerk);
        await node.Client.Send("job.announced", new { jobId = "J1", block = "A1", slot = 5 });
        await node.Client.Send("job.cancelled", new { jobId = "J1" });

        await Eventually.Until(() => postgres.Query("SELECT id FROM history_jobs"), ids => ids == "J1");
        Assert.Equal("", await postgres.Query("SELECT restored_at FROM yard_restore"));
    }

    [SkippableFact]
    [Trait("Runs", "long")]
    public async Task A_database_that_cannot_hold_every_letter_is_refused_and_left_empty()
    {
        await using var postgres = await Postgres.Create();
        foreach (var encoding in new[] { "LATIN1", "WIN1252", "SQL_ASCII" })
            await postgres.Query($"CREATE DATABASE \"{encoding}\" ENCODING {encoding} TEMPLATE template0");

        foreach (var narrow in new[] { "LATIN1", "WIN1252" })
        {
            var refusal = await RefusalTests.Refusal("--database", postgres.ConnectionTo(narrow));
            Assert.Contains($"has the encoding {narrow}", refusal);
            Assert.Equal("0", await postgres.Query("SELECT count(*) FROM pg_stat_user_tables", narrow));
        }

        await using var node = await Start(postgres.ConnectionTo("SQL_ASCII"));
        await node.Client.Send("job.announced", new { jobId = "ŁÓ 123", block = "A1", slot = 5 });
        Assert.Equal(5, (int)(await node.Client.Job("ŁÓ 123"))["slot"]!);
    }

    internal static Task<TestNode> Start(string connection) =>
        TestNode.Start(LocalCluster.Terminal, configure: values => values.With(DatabaseFlags.Connection, connection));
}
