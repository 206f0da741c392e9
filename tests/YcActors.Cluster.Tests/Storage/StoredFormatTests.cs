using System.Text.Json.Nodes;
using YcActors.Actors.Serialization;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Cluster.Tests.Settings;
using YcActors.Server.Hosting;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Storage;

/// <summary>
/// Format1/ holds a database that release 0.1.0 wrote, and what that release answered just before it stopped.
/// Never write those files again: a failure here means that users' databases would not open.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly JsonNode _recorded = JsonNode.Parse(File.ReadAllText(Fixture("answers.json")))!;

    public StoredFormatTests()
    {
        File.Copy(Fixture(SqliteDatabase.FileName), _folder.PathOf(SqliteDatabase.FileName));

        // As the release left it. Without a log it would count as a restored backup.
        Query("PRAGMA journal_mode = WAL");
    }

    [Fact]
    public void Every_entry_is_read()
    {
        var entries = Query("SELECT manifest, message FROM journal UNION ALL SELECT manifest, snapshot FROM snapshot");

        var types = entries.Select(entry => YardSerializer.Read((byte[])entry[1], (string)entry[0]).GetType());

        Assert.Equal(8, types.Distinct().Count());
    }

    [Fact]
    public async Task It_gives_the_answers_that_it_gave_then_and_knows_its_events_again()
    {
        await using var node = await Open();

        await Eventually.Until(() => node.Client.Get("/v1/zones"), zones => zones["planner"] is not null);
        foreach (var (path, answer) in _recorded["answers"]!.AsObject())
            JsonWithin.Check(answer, await node.Client.Get(path), path);
        Assert.Equal(["duplicate"], (await node.Client.Statuses(_recorded["events"]!.DeepClone())).Distinct());
        await node.Client.Send("job.announced", new { jobId = "new", block = "A1", slot = 3 });
        Assert.Equal(2L, Query("SELECT format FROM yard_format")[0][0]);
    }

    [Fact]
    public async Task Its_finished_jobs_come_into_the_history_even_those_that_no_row_remembers()
    {
        var finished = _recorded["answers"]!.AsObject().Select(answer => answer.Value).OfType<JsonObject>()
            .Where(job => (string?)job["state"] == "done")
            .Select(job => $"{job["id"]} {job["crane"]} {job["startedAt"]} {job["closedAt"]}")
            .ToList();
        Query("DELETE FROM journal WHERE manifest = 'row.1'");
        Query("DELETE FROM snapshot WHERE manifest = 'row.1'");
        await using var node = await Open();

        await Eventually.Until(() => Task.FromResult(Query("SELECT * FROM yard_backfill")), left => left is []);
        var lifts = (await node.Client.Get("/v1/history/lifts")).AsArray()
            .Select(lift => $"{lift!["id"]} {lift["crane"]} {lift["start"]} {lift["finish"]}");
        Assert.NotEmpty(finished);
        Assert.Subset(lifts.ToHashSet(), finished.ToHashSet());
    }

    [Theory]
    [InlineData("format = 3", "yard.db is in stored format 3, and this release reads up to format 2")]
    [InlineData("format = 0", "yard.db does not say which stored format it is in")]
    public async Task An_unknown_format_is_refused(string change, string refusal)
    {
        Query($"UPDATE yard_format SET {change}");

        Assert.Contains(refusal, await RefusalTests.Refusal("--data", _folder.Root));
    }

    [Fact]
    public async Task A_start_that_is_refused_leaves_it_for_the_earlier_release()
    {
        Assert.Contains("Open jobs are in the way", await RefusalTests.Refusal("--data", _folder.Root));

        Assert.Equal(1L, Query("SELECT format FROM yard_format")[0][0]);
    }

    public void Dispose() => _folder.Dispose();

    private static string Fixture(string name) =>
        Paths.InRepository($"tests/YcActors.Cluster.Tests/Storage/Format1/{name}");

    private List<object[]> Query(string sql) => Sqlite.Query(_folder.Root, sql);

    private Task<TestNode> Open()
    {
        var clock = new SetClock();
        clock.Advance((DateTimeOffset)_recorded["time"]! - SetClock.Start);
        return TestNode.Start(File.ReadAllText(Fixture("terminal.json")), clock, values => values.With(ServeSettings.Data, _folder.Root));
    }
}
