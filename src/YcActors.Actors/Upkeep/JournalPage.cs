using YcActors.Actors.Serialization;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Upkeep;

/// <param name="Ordering">Its place among all entries, in the order in which they were written.</param>
/// <param name="IsLatest">Whether its actor has written none since.</param>
internal sealed record JournalEntry(long Ordering, string Actor, DateTime Written, bool IsLatest, object Content);

/// <summary>Reads what jobs and vehicles have stored, without waking them. Each entry is a whole state.</summary>
internal static class JournalPage
{
    public const int Size = 200;

    public static List<JournalEntry> After(long ordering, Database database) =>
    [
        .. database.Connections.Query(
            row => new JournalEntry(
                row.GetInt64(0),
                row.GetString(1),
                new DateTime(row.GetInt64(2), DateTimeKind.Utc),
                row.GetBoolean(3),
                YardSerializer.Read(row.GetFieldValue<byte[]>(4), row.GetString(5))),
            """
            SELECT ordering, persistence_id, created,
                NOT EXISTS (SELECT 1 FROM journal AS later WHERE later.persistence_id = journal.persistence_id
                    AND later.sequence_number > journal.sequence_number),
                message, manifest
            FROM journal WHERE ordering > @0 AND (manifest LIKE 'job.%' OR manifest LIKE 'vehicle.%')
            ORDER BY ordering LIMIT @1
            """,
            ordering,
            Size),
    ];
}
