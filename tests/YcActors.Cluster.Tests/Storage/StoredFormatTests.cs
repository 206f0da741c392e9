using System.Text.Json.Nodes;
using YcActors.Actors.Serialization;
using YcActors.Cluster.Tests.Settings;

namespace YcActors.Cluster.Tests.Storage;

/// <summary>Format1/ is from release 0.1.0.</summary>
public sealed class StoredFormatTests() : EarlierDatabase(format: 1)
{
    [Fact]
    public void Every_entry_is_read()
    {
        var entries = Query("SELECT manifest, message FROM journal UNION ALL SELECT manifest, snapshot FROM snapshot");

        var types = entries.Select(entry => YardSerializer.Read((byte[])entry[1], (string)entry[0]).GetType());

        Assert.Equal(8, types.Distinct().Count());
    }

    [Fact]
    public async Task Its_finished_jobs_come_into_the_history_even_those_that_no_row_remembers()
    {
        var finished = Recorded["answers"]!.AsObject().Select(answer => answer.Value).OfType<JsonObject>()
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
    [InlineData("format = 4", "yard.db is in stored format 4, and this release reads up to format 3")]
    [InlineData("format = 0", "yard.db does not say which stored format it is in")]
    public async Task An_unknown_format_is_refused(string change, string refusal)
    {
        Query($"UPDATE yard_format SET {change}");

        Assert.Contains(refusal, await RefusalTests.Refusal("--data", Folder));
    }

    [Fact]
    public async Task A_start_that_is_refused_leaves_it_for_the_earlier_release()
    {
        Assert.Contains("Open jobs are in the way", await RefusalTests.Refusal("--data", Folder));

        Assert.Equal(1L, Query("SELECT format FROM yard_format")[0][0]);
    }
}
