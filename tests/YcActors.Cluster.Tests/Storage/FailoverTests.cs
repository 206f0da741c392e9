using System.Net;
using System.Text.Json.Nodes;
using Npgsql;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Storage;

/// <summary>A real primary and its standby, reached directly and through PgBouncer.</summary>
[Trait("Runs", "long")]
public sealed class FailoverTests
{
    private const string NoteIdleLimits = """
        CREATE TABLE limits (idle text);
        CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
          INSERT INTO limits SELECT TG_TABLE_NAME || ' ' || current_setting('idle_in_transaction_session_timeout');
          RETURN NULL;
        END $$;
        CREATE TRIGGER note AFTER INSERT ON journal EXECUTE FUNCTION note();
        CREATE TRIGGER note AFTER INSERT ON yard_probe EXECUTE FUNCTION note();
        CREATE TRIGGER note AFTER UPDATE ON yard_nodes EXECUTE FUNCTION note();
        """;

    [SkippableTheory]
    [InlineData(null)]
    [InlineData("session")]
    [InlineData("transaction")]
    public async Task A_node_outlasts_a_name_that_leads_to_a_standby_and_limits_its_idling(string? pooling)
    {
        await using var primary = await Postgres.Create();
        await using var standby = await primary.CreateStandby();
        using var name = new DatabaseName(primary);
        using var bouncer = pooling is null ? null : await PgBouncer.Start(pooling, name.Port, primary.Password);
        await using var node = await PostgresTests.Start(primary.ConnectionVia(bouncer?.Port ?? name.Port));
        await Announce(node.Client, "before");

        name.LeadTo(standby);
        name.Drop();
        await name.IsCalled(times: 3);
        await Answers(node.Client, HttpStatusCode.ServiceUnavailable);
        await primary.Query(NoteIdleLimits);
        name.LeadTo(primary);

        await Announce(node.Client, "after");
        await Answers(node.Client, HttpStatusCode.OK);
        Assert.Equal(["after", "before"], await OpenJobs(node.Client));
        await Eventually.Until(
            () => primary.Query("SELECT string_agg(DISTINCT idle, ', ') FROM limits"),
            limits => limits == "journal 5s, yard_nodes 5s, yard_probe 5s");
    }

    [SkippableFact]
    public async Task A_node_follows_a_promotion_down_its_list_and_stays_there()
    {
        await using var primary = await Postgres.Create();
        await using var standby = await primary.CreateStandby();
        using var first = new DatabaseName(primary);
        await using var node = await PostgresTests.Start(primary.ConnectionVia(first.Port, standby.Port));
        await primary.Query("ALTER SYSTEM SET synchronous_standby_names = '*'");
        await primary.Query("SELECT pg_reload_conf()");
        await Eventually.Until(() => primary.Query("SELECT sync_state FROM pg_stat_replication"), how => how == "sync");
        await Announce(node.Client, "before");

        await primary.Crash();
        await Answers(node.Client, HttpStatusCode.ServiceUnavailable);
        await standby.Promote();
        await Announce(node.Client, "after");

        // The old primary comes back by itself, and would take writes.
        first.LeadTo(primary);
        await primary.Start();
        await Announce(node.Client, "later");
        Assert.Equal(["after", "before", "later"], await OpenJobs(node.Client));
        Assert.Equal(0, first.Calls);
    }

    [SkippableFact]
    public async Task A_node_that_starts_during_a_failover_waits_for_it()
    {
        await using var primary = await Postgres.Create();
        await using var standby = await primary.CreateStandby();
        using var name = new DatabaseName(standby);
        var refusal = Assert.Throws<DatabaseException>(() => PostgresDatabase.Open(standby.Connection));
        Assert.Contains("the server is a standby, or is read-only. Name the primary", refusal.Message);

        var starting = Task.Run(() => PostgresTests.Start(primary.ConnectionVia(name.Port)));
        await name.IsCalled(times: 1);
        name.LeadTo(primary);

        await using var node = await starting;
        await node.Client.Send("job.announced", new { jobId = "J1", block = "A1", slot = 5 });
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_promoted_standby_gets_no_write_until_it_is_seen_to_have_the_last_one(bool hasIt)
    {
        await using var primary = await Postgres.Create();
        await using var standby = await primary.CreateStandby();
        using var name = new DatabaseName(primary);
        using var database = PostgresDatabase.Open(primary.ConnectionVia(name.Port));
        using var joining = PostgresDatabase.Open(primary.ConnectionVia(name.Port));
        Task Store(int number) => database.Write(transaction =>
            transaction.Run("INSERT INTO journal VALUES (DEFAULT, 0, false, 'row-A', @0, '')", number));
        async Task TakeOver()
        {
            await standby.CatchUpWith(primary);
            await standby.Promote();
        }

        // The standby has the last signature either way. The old primary lives on, with the roster's connection.
        Assert.True(await database.Roster.Found("a", "a:1", []));
        await (hasIt ? Task.CompletedTask : TakeOver());
        await Store(1);
        database.NoteStored("row-A", 1);
        await (hasIt ? TakeOver() : Task.CompletedTask);
        name.LeadTo(standby);
        await primary.Query("SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE query = 'COMMIT'");

        await Assert.ThrowsAnyAsync<NpgsqlException>(() => Store(2));
        Assert.True(SessionGuard.FoundOtherServer(await Assert.ThrowsAsync<PostgresException>(() => Store(2))));
        await Assert.ThrowsAsync<PostgresException>(() => database.Roster.Sign("a", ["a"]));
        Assert.Equal(hasIt, await database.Roster.Sign("a", ["a"]));
        Assert.Equal(hasIt, await Record.ExceptionAsync(() => Store(2)) is null);
        Assert.Equal(hasIt, await standby.Query("SELECT home FROM yard_restore") != RestoreMark.Nowhere);

        Assert.ThrowsAny<NpgsqlException>(() => joining.AwaitsUpgrade());
        Assert.Contains("has failed over", Assert.Throws<DatabaseException>(() => joining.AwaitsUpgrade()).Message);
    }

    [SkippableFact]
    public async Task A_node_whose_acknowledged_write_has_vanished_stops_and_marks_the_database_as_restored()
    {
        // As in a failover to a standby that lags by a moment: a write is lost, and no signature follows it.
        const string LoseNextWrites = """
            CREATE TABLE lost ();
            CREATE FUNCTION lose() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
              IF TG_TABLE_NAME = 'journal' THEN INSERT INTO lost DEFAULT VALUES; RETURN NULL; END IF;
              IF EXISTS (SELECT FROM lost) THEN RAISE 'away'; END IF;
              RETURN NEW;
            END $$;
            CREATE TRIGGER lose BEFORE INSERT ON journal FOR EACH ROW EXECUTE FUNCTION lose();
            CREATE TRIGGER lose BEFORE UPDATE ON yard_nodes FOR EACH ROW EXECUTE FUNCTION lose();
            """;
        await using var postgres = await Postgres.Create();
        using var folder = new TempFolder();
        var terminal = folder.Write("terminal.json", LocalCluster.Terminal);
        using var node = YcProcess.Serve(terminal, folder.Root, "--database", postgres.Connection);
        using var client = await node.Connect();

        await postgres.Query(LoseNextWrites);
        (await client.Post(YardClient.Event("job.announced", new { jobId = "J1", block = "A1", slot = 5 }))).Dispose();
        await Eventually.Until(() => Task.FromResult(node.Log), log => log.Contains("does not answer: away"));
        await postgres.Query("DROP TRIGGER lose ON yard_nodes");

        Assert.Equal(1, await node.ExitCode());
        Assert.Contains("The database has lost commits", node.Log);
        Assert.Equal(RestoreMark.Nowhere, await postgres.Query("SELECT home FROM yard_restore"));
    }

    private static Task<HttpStatusCode> Answers(YardClient client, HttpStatusCode status) =>
        Eventually.Until(() => client.StatusOf("GET /readyz"), answer => answer == status);

    // As a client must, it tries again after a 503.
    private static async Task<JsonNode> Ask(Func<Task<HttpResponseMessage>> request)
    {
        var answer = await Eventually.Until(
            () => ClusterNode.Try(_ => request(), Eventually.Patience),
            answer => answer?.Status != HttpStatusCode.ServiceUnavailable);
        Assert.Equal(HttpStatusCode.OK, answer?.Status);
        return answer!.Value.Body!;
    }

    private static Task<JsonNode> Announce(YardClient client, string job)
    {
        var sent = YardClient.Event("job.announced", new { jobId = job, block = "A1", slot = 5 });
        return Ask(() => client.Post(sent));
    }

    private static async Task<IEnumerable<string>> OpenJobs(YardClient client) =>
        (await Ask(() => client.Http.GetAsync("/v1/jobs"))).AsArray().Select(job => (string)job!["id"]!).Order();
}
