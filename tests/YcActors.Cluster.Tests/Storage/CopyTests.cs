using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Runtime;
using YcActors.App.Copy;
using YcActors.App.Tests.Cli;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Storage;

[Trait("Runs", "long")]
public sealed class CopyTests : IDisposable
{
    private const string Ever = "from=2000-01-01&to=2100-01-01";

    private static readonly string[] Questions =
    [
        "/v1/jobs", $"/v1/history/lifts?{Ever}", $"/v1/history/summary?by=hour&{Ever}", $"/v1/history/events?{Ever}",
        "/v1/history/story?of=copied", "/v1/actions",
    ];

    private readonly TempFolder _folder = new();
    private readonly SetClock _clock = new();

    [SkippableFact]
    public async Task A_yard_from_the_last_release_moves_whole_and_is_no_restore_unless_it_was_a_backup()
    {
        await using var postgres = await Postgres.Create();
        Task<CommandRun> Copy(string from, string to) =>
            CommandRun.Of(CopyCommand.Create(), "--data", from, "--database", postgres.ConnectionTo(to));
        File.Copy(Fixture(SqliteDatabase.FileName), _folder.PathOf(SqliteDatabase.FileName));
        Sqlite.Query(_folder.Root, "PRAGMA journal_mode = WAL");
        var then = (DateTimeOffset)JsonNode.Parse(File.ReadAllText(Fixture("answers.json")))!["time"]!;
        _clock.Advance(then - SetClock.Start);

        string[] before;
        await using (var node = await Start(ServeSettings.Data, _folder.Root))
        {
            await Lift(node.Client, "before");
            await Eventually.Until(
                () => Task.FromResult(Sqlite.Query(_folder.Root, "SELECT * FROM yard_backfill")), left => left is []);
            before = await Answers(node.Client);
            Assert.Contains("is locked by another yc process", (await Copy(_folder.Root, "postgres")).Error);
        }

        Assert.Contains("Every row was verified", (await Copy(_folder.Root, "postgres")).Output);
        Assert.Contains("already holds a yard", (await Copy(_folder.Root, "postgres")).Error);
        await using (var node = await Start(DatabaseFlags.Connection, postgres.Connection))
        {
            Assert.Null(node.Node.Services.GetRequiredService<DispatcherSettings>().Edition.Findings.RestoredAt);
            Assert.Equal(before, await Answers(node.Client));
            await Lift(node.Client, "after");
            Assert.Equal(2, (await node.Client.Get("/v1/history/story?of=copied")).AsArray().Count);
        }

        using var backup = new TempFolder();
        Sqlite.Query(_folder.Root, $"VACUUM INTO '{backup.PathOf(SqliteDatabase.FileName)}'");
        await postgres.Query("CREATE DATABASE second");
        Assert.Equal(0, (await Copy(backup.Root, "second")).ExitCode);
        using var restored = PostgresDatabase.Open(postgres.ConnectionTo("second"));
        Assert.True(await restored.NoticeRestore(told: false, SetClock.Start));
    }

    public void Dispose() => _folder.Dispose();

    private static string Fixture(string name) =>
        Paths.InRepository($"tests/YcActors.Cluster.Tests/Storage/Format1/{name}");

    private static Task<string[]> Answers(YardClient yard) => Task.WhenAll(Questions.Select(yard.Http.GetStringAsync));

    private static async Task Lift(YardClient yard, string jobId)
    {
        await yard.Send("job.announced", new { jobId, block = "A1", slot = 3, vehicleId = "copied", kind = "pick" });
        await yard.Send("lift.completed", new { jobId, craneId = "YC1" });
    }

    private Task<TestNode> Start(Setting where, string text) =>
        TestNode.Start(File.ReadAllText(Fixture("terminal.json")), _clock, values => values.With(where, text));
}
