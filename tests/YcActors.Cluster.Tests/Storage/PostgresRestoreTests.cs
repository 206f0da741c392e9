using YcActors.Cluster.Tests.Harness;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Storage;

[Trait("Runs", "long")]
public sealed class PostgresRestoreTests
{
    private const string MarkWithoutOid = """
        UPDATE yard_restore SET home = concat_ws(' ', 'yard_format'::regclass::oid,
          (SELECT system_identifier FROM pg_control_system()), left(pg_walfile_name(pg_current_wal_lsn()), 8))
        """;

    private static readonly DateTimeOffset Noon = SetClock.Start, Later = Noon.AddHours(1);

    [SkippableFact]
    public async Task A_restored_dump_is_noticed_once_for_all_nodes_and_a_crash_is_not()
    {
        await using var postgres = await Postgres.Create();
        Assert.Null(await Run(postgres, Noon));
        await postgres.Dump();
        await postgres.Query("VACUUM FULL");
        await postgres.Crash();
        await postgres.Start();
        Assert.Null(await Run(postgres, Noon));

        await postgres.Restore();
        var nodes = await Task.WhenAll(Enumerable.Range(0, 3).Select(node => Task.Run(async () =>
        {
            using var database = PostgresDatabase.Open(postgres.Connection);
            await database.NoticeRestore(told: node == 0, Noon.AddSeconds(node));
            return database.RestoredAt;
        })));

        Assert.NotNull(Assert.Single(nodes.Distinct()));
        Assert.Equal(nodes[0], await Run(postgres, Later));
        Assert.Equal(nodes[0], await Run(postgres, Later));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_copy_from_a_template_is_noticed_under_any_name_and_a_renamed_original_is_not(bool markIsOld)
    {
        await using var postgres = await Postgres.Create();
        await postgres.Query("CREATE DATABASE yard");
        await Run(postgres, Noon, name: "yard");
        if (markIsOld)
            await postgres.Query(MarkWithoutOid, "yard");
        await postgres.Query("CREATE DATABASE copy TEMPLATE yard");
        await postgres.Query("CREATE DATABASE backup TEMPLATE yard");
        await postgres.Query("ALTER DATABASE yard RENAME TO original");
        await postgres.Query("ALTER DATABASE backup RENAME TO yard");

        Assert.Null(await Run(postgres, Noon, name: "original"));
        Assert.Equal(Noon, await Run(postgres, Noon, name: "copy"));
        Assert.Equal(Noon, await Run(postgres, Noon, name: "yard"));
        Assert.Equal(Noon, await Run(postgres, Later, name: "yard"));

        await postgres.Query("CREATE DATABASE again TEMPLATE yard");
        Assert.Equal(Later, await Run(postgres, Later, name: "again"));
    }

    [SkippableFact]
    public async Task An_upgrade_is_no_restore_and_leaves_the_mark_alone_until_a_new_node_founds_the_cluster()
    {
        const string Home = "SELECT home FROM yard_restore";
        await using var postgres = await Postgres.Create();
        await Run(postgres, Noon);
        await postgres.Query(MarkWithoutOid);
        var old = await postgres.Query(Home);

        using var waiting = PostgresDatabase.Open(postgres.Connection);
        Assert.False(await waiting.NoticeRestore(told: false, Later));
        Assert.Equal(old, await postgres.Query(Home));

        Assert.Null(await Run(postgres, Later));
        Assert.Equal(waiting.Home, await postgres.Query(Home));
        Assert.NotEqual(old, waiting.Home);
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_failover_under_a_running_cluster_is_no_restore(bool markIsOld)
    {
        await using var postgres = await Postgres.Create();
        await Run(postgres, Noon);
        if (markIsOld)
            await postgres.Query(MarkWithoutOid);
        await postgres.Query($"{Roster.TakeLock} INSERT INTO yard_nodes VALUES ('a', 'a:1', now())");
        await Promote(postgres);
        using var running = PostgresDatabase.Open(postgres.Connection);
        using var joining = PostgresDatabase.Open(postgres.Connection);
        Assert.True(await running.Roster.Sign("a", ["a"]));

        var noticing = joining.NoticeRestore(told: false, Later);
        await Eventually.Until(() => running.Roster.Sign("a", ["a"]), _ => noticing.IsCompleted);

        Assert.False(await noticing);
        await running.Roster.Leave("a");
        Assert.Null(await Run(postgres, Later));
    }

    [SkippableFact]
    public async Task Recovery_to_a_new_timeline_is_noticed()
    {
        await using var postgres = await Postgres.Create();
        await Run(postgres, Noon);
        await Promote(postgres);

        Assert.Equal(Later, await Run(postgres, Later));
    }

    [SkippableFact]
    public async Task The_operators_word_counts_unless_a_cluster_is_running()
    {
        await using var postgres = await Postgres.Create();
        using var running = PostgresDatabase.Open(postgres.Connection);
        using var joining = PostgresDatabase.Open(postgres.Connection);
        await running.Roster.Found("a", "a:1", []);

        var noticing = joining.NoticeRestore(told: true, Noon);
        await Eventually.Until(() => running.Roster.Sign("a", ["a"]), _ => noticing.IsCompleted);
        Assert.False(await noticing);
        Assert.Null(joining.RestoredAt);

        await running.Roster.Leave("a");
        Assert.Equal(Later, await Run(postgres, Later, told: true));
        Assert.Contains("restored since", Assert.Throws<DatabaseException>(() => joining.AwaitsUpgrade()).Message);
    }

    [SkippableFact]
    public async Task Commits_that_vanish_under_running_nodes_strike_them_all_off_and_count_as_a_restore()
    {
        await using var postgres = await Postgres.Create();
        using var database = PostgresDatabase.Open(postgres.Connection);
        await database.Roster.Found("a", "a:1", []);
        await database.Roster.Enrol("b", "b:1", ["a", "b"]);

        await postgres.Query("UPDATE yard_nodes SET seen = seen - interval '1 second' WHERE node = 'a'");

        Assert.False(await database.Roster.Sign("a", ["a", "b"]));
        Assert.False(await database.Roster.Sign("b", ["a", "b"]));
        await postgres.Query("DELETE FROM yard_nodes");
        Assert.Equal(Later, await Run(postgres, Later));
    }

    private static async Task Promote(Postgres postgres)
    {
        await postgres.Crash();
        await File.WriteAllTextAsync(postgres.PathOf("data/standby.signal"), "");
        await postgres.Start();
        await postgres.Query("SELECT pg_promote()");
    }

    private static async Task<DateTimeOffset?> Run(
        Postgres postgres, DateTimeOffset now, bool told = false, string name = "postgres")
    {
        using var database = PostgresDatabase.Open(postgres.ConnectionTo(name));
        await database.NoticeRestore(told, now);
        Assert.True(await database.Roster.Found("node", "node:1", []));
        await database.Roster.Leave("node");
        return database.RestoredAt;
    }
}
