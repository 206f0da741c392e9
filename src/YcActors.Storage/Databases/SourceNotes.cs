using System.Text.Json;

namespace YcActors.Storage.Databases;

/// <summary>What a connector must remember through a restart or a failover, such as the files it has read.</summary>
internal sealed class SourceNotes(Database database, string source)
{
    public T? Find<T>(string name) => database.Connections.Query(
        row => JsonSerializer.Deserialize<T>(row.GetString(0), JsonSerializerOptions.Web),
        "SELECT note FROM yard_sources WHERE source = @0 AND name = @1",
        source,
        name).FirstOrDefault();

    /// <summary>Those whose names begin with the prefix, by the rest of their names.</summary>
    public Dictionary<string, T> All<T>(string prefix) => database.Connections.Query(
        row => (row.GetString(0)[prefix.Length..],
            JsonSerializer.Deserialize<T>(row.GetString(1), JsonSerializerOptions.Web)!),
        "SELECT name, note FROM yard_sources WHERE source = @0 AND name LIKE @1",
        source,
        prefix + '%').ToDictionary();

    /// <summary>Writes all or none. A null note is removed.</summary>
    public Task Write(params IEnumerable<(string Name, object? Note)> notes) => database.Write(transaction =>
    {
        foreach (var (name, note) in notes)
        {
            transaction.Run(
                note is null
                    ? "DELETE FROM yard_sources WHERE source = @0 AND name = @1"
                    : "INSERT INTO yard_sources VALUES (@0, @1, @2) ON CONFLICT (source, name) DO UPDATE SET note = @2",
                source,
                name,
                JsonSerializer.Serialize(note, JsonSerializerOptions.Web));
        }
    });
}
