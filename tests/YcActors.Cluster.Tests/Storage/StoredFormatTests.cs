using System.Text.Json.Nodes;
using Akka.Actor;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Serialization;
using YcActors.App.Tests.Harness;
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
    private const string Entries = "SELECT manifest, message FROM journal UNION ALL SELECT manifest, snapshot FROM snapshot";

    private readonly TempFolder _folder = new();
    private readonly JsonNode _recorded = JsonNode.Parse(File.ReadAllText(Fixture("answers.json")))!;

    public StoredFormatTests() => File.Copy(Fixture(SqliteDatabase.FileName), _folder.PathOf(SqliteDatabase.FileName));

    [Fact]
    public async Task Every_entry_is_read_with_nothing_left_out()
    {
        await using var node = await Open();
        var serializer = new YardSerializer((ExtendedActorSystem)node.Node.Services.GetRequiredService<ActorSystem>());
        using var connection = new SqliteConnection($"Data Source=file:{Fixture(SqliteDatabase.FileName)}?immutable=1;Mode=ReadOnly;Pooling=false");
        connection.Open();
        using var reader = new SqliteCommand(Entries, connection).ExecuteReader();

        HashSet<string> kinds = [];
        while (reader.Read())
        {
            var (manifest, stored) = (reader.GetString(0), (byte[])reader[1]);
            kinds.Add(manifest);
            AssertWithin(JsonNode.Parse(stored), JsonNode.Parse(serializer.ToBinary(serializer.FromBinary(stored, manifest))), manifest);
        }

        Assert.Equal(Manifests.Stored.Values.Order(), kinds.Order());
    }

    [Fact]
    public async Task It_gives_the_answers_that_it_gave_then_and_knows_its_events_again()
    {
        await using var node = await Open();

        await Eventually.Until(() => node.Client.Get("/v1/zones"), zones => zones["planner"] is not null);
        foreach (var (path, answer) in _recorded["answers"]!.AsObject())
            AssertWithin(answer, await node.Client.Get(path), path);
        Assert.Equal(["duplicate"], (await node.Client.Statuses(_recorded["events"]!.DeepClone())).Distinct());
        await node.Client.Send("job.announced", new { jobId = "new", block = "A1", slot = 3 });
    }

    [Fact]
    public async Task A_later_format_is_refused()
    {
        using (var connection = new SqliteConnection($"Data Source={_folder.PathOf(SqliteDatabase.FileName)};Pooling=false"))
        {
            connection.Open();
            new SqliteCommand("UPDATE yard_format SET format = 2", connection).ExecuteNonQuery();
        }

        Assert.Contains("yard.db is in stored format 2, and this release reads format 1", await RefusalTests.Refusal("--data", _folder.Root));
    }

    public void Dispose() => _folder.Dispose();

    private static string Fixture(string name) => Paths.InRepository($"tests/YcActors.Cluster.Tests/Storage/Format1/{name}");

    // A later release may add properties, but may not lose or change any.
    private static void AssertWithin(JsonNode? then, JsonNode? now, string where)
    {
        if (then is JsonObject properties && now is JsonObject)
            Assert.All(properties, property => AssertWithin(property.Value, now[property.Key], $"{where}.{property.Key}"));
        else if (then is JsonArray items && now is JsonArray same && items.Count == same.Count)
            Assert.All(items, (item, index) => AssertWithin(item, same[index], $"{where}[{index}]"));
        else
            Assert.True(JsonNode.DeepEquals(then, now), $"{where} was {then?.ToJsonString()}, and is {now?.ToJsonString()}");
    }

    private Task<TestNode> Open()
    {
        var clock = new SetClock();
        clock.Advance((DateTimeOffset)_recorded["time"]! - SetClock.Start);
        return TestNode.Start(File.ReadAllText(Fixture("terminal.json")), clock, values => values.With(ServeSettings.Data, _folder.Root));
    }
}
