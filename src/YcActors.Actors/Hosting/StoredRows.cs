using System.Data.Common;
using System.Runtime.Serialization;
using System.Text.Json;
using LinqToDB.Data;
using YcActors.Actors.Messages;
using YcActors.Actors.Serialization;
using YcActors.Storage.Databases;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Hosting;

/// <summary>The rows as the database has them, read before any actor starts and fits its row to the terminal file.</summary>
internal static class StoredRows
{
    private const int MostNamed = 50;

    // LIKE alone would read every job's entries too. The range follows the index, whatever the database's collation.
    private const string OfRows =
        $"persistence_id > 'row' AND persistence_id < 'rox' AND persistence_id LIKE '{RowMessage.Kind}-%'";

    // One statement sees one moment, even while other nodes write and compact.
    private const string SnapshotsAndLaterWrites = $"""
        WITH latest AS (
            SELECT persistence_id, max(sequence_number) AS number FROM snapshot WHERE {OfRows} GROUP BY persistence_id)
        SELECT persistence_id, sequence_number, manifest, snapshot FROM snapshot JOIN latest USING (persistence_id)
        WHERE sequence_number = number
        UNION ALL
        SELECT persistence_id, sequence_number, manifest, message FROM journal LEFT JOIN latest USING (persistence_id)
        WHERE {OfRows} AND sequence_number > coalesce(number, 0)
        ORDER BY sequence_number
        """;

    /// <param name="remedy">What the operator can do about jobs that are in the way.</param>
    /// <exception cref="DatabaseException">Open jobs would be left without their place or their crane. Nothing has been changed.</exception>
    public static StartUpFindings Examine(Database database, Terminal terminal, DateTimeOffset now, string remedy)
    {
        var rows = Read(database);
        var reasons = InTheWay.Jobs(terminal, rows).Select(Named).ToList();
        if (reasons.Count > 0)
        {
            throw new DatabaseException(
                $"Open jobs are in the way of this terminal file: {string.Join("; ", reasons)}. {remedy}");
        }

        if (InTheWay.Boxes(terminal, rows).Select(Named).ToList() is [_, ..] blocks)
        {
            throw new DatabaseException(
                $"This terminal file leaves containers without their place, in block {string.Join("; ", blocks)}. "
                + "Move them under the previous file, or empty the block and load it again under the new one.");
        }

        if (InTheWay.Closures(terminal, rows, now).FirstOrDefault() is { } closure)
        {
            throw new DatabaseException(
                $"This terminal file moves block '{closure.Block}' to another row, and closure '{closure.Id}' would "
                + "not go with it. Remove the closure under the previous file, and set it again under the new one.");
        }

        return StartUpFindings.Of(terminal, rows, database.RestoredAt, now);
    }

    private static string Named(IGrouping<string, string> ids) => $"{ids.Key} ({string.Join(", ", ids.Take(MostNamed))}"
        + (ids.Count() > MostNamed ? $" and {ids.Count() - MostNamed} more)" : ")");

    private static List<RowState> Read(Database database)
    {
        var rows = new Dictionary<string, RowState>();
        try
        {
            using var connection = database.Connect();
            foreach (var (id, change) in connection.Query(Entry, SnapshotsAndLaterWrites))
                rows[id] = change.ApplyTo(rows.GetValueOrDefault(id) ?? new RowState(id));
        }
        catch (Exception cause) when (cause is DbException or SerializationException or JsonException)
        {
            throw new DatabaseException($"The stored rows cannot be read: {cause.Message.ReplaceLineEndings(" ")}");
        }

        return [.. rows.Values];
    }

    private static (string Row, RowChange Change) Entry(DbDataReader entry) =>
        (entry.GetString(0)[(RowMessage.Kind.Length + 1)..],
            (RowChange)YardSerializer.Read(entry.GetFieldValue<byte[]>(3), entry.GetString(2)));
}
