using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Server.Hosting;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Storage;

/// <summary>
/// Each format's folder holds a database that a release wrote, and what that release answered just before it stopped.
/// Never write those files again: a failure here means that users' databases would not open.
/// </summary>
public abstract class EarlierDatabase : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _fixtures;

    protected EarlierDatabase(int format)
    {
        _fixtures = Paths.InRepository($"tests/YcActors.Cluster.Tests/Storage/Format{format}");
        Recorded = JsonNode.Parse(File.ReadAllText($"{_fixtures}/answers.json"))!;
        File.Copy($"{_fixtures}/{SqliteDatabase.FileName}", _folder.PathOf(SqliteDatabase.FileName));

        // As the release left it. Without a log it would count as a restored backup.
        Query("PRAGMA journal_mode = WAL");
    }

    protected JsonNode Recorded { get; }

    protected string Folder => _folder.Root;

    [Fact]
    public async Task It_gives_the_answers_that_it_gave_then_and_knows_its_events_again()
    {
        await using var node = await Open();

        await Eventually.Until(() => node.Client.Get("/v1/zones"), zones => zones["planner"] is not null);
        foreach (var (path, answer) in Recorded["answers"]!.AsObject())
            JsonWithin.Check(answer, await node.Client.Get(path), path);
        Assert.Equal(["duplicate"], (await node.Client.Statuses(Recorded["events"]!.DeepClone())).Distinct());
        await node.Client.Send("job.announced", new { jobId = "new", block = "A1", slot = 3 });
        Assert.Equal(3L, Query("SELECT format FROM yard_format")[0][0]);
    }

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected List<object[]> Query(string sql) => Sqlite.Query(Folder, sql);

    private protected Task<TestNode> Open()
    {
        var clock = new SetClock();
        clock.Advance((DateTimeOffset)Recorded["time"]! - SetClock.Start);
        return TestNode.Start(
            File.ReadAllText($"{_fixtures}/terminal.json"), clock, values => values.With(ServeSettings.Data, Folder));
    }
}
