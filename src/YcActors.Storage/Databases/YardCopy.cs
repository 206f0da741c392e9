using System.Data.Common;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Npgsql;
using YcActors.Storage.Migrations;

namespace YcActors.Storage.Databases;

/// <summary>Copies a stopped SQLite yard into an empty PostgreSQL database, whole or not at all.</summary>
internal static class YardCopy
{
    // These describe the database itself, and not the yard in it.
    private static readonly string[] OwnTables = ["yard_format", "yard_restore", "yard_probe"];

    // Entries that format 1 wrote keep their names, which the fence against that release's nodes would refuse.
    private static string Fences(string state) =>
        $"ALTER TABLE journal {state} TRIGGER USER; ALTER TABLE snapshot {state} TRIGGER USER;";

    /// <returns>The rows of each table, every one of which has been read back and compared.</returns>
    public static List<(string Table, long Rows)> Run(
        SqliteDatabase source, PostgresDatabase target, CancellationToken stop)
    {
        var tables = source.Connections
            .Query(row => row.GetString(0), "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name")
            .Where(name => IsOurs(name) && !OwnTables.Contains(name))
            .ToList();
        var (mark, isBackup) = source.ReadMark();
        try
        {
            using var connection = (NpgsqlConnection)target.Connections();
            connection.Open();
            using var transaction = connection.BeginTransaction();
            transaction.Run($"{Roster.TakeLock} SET LOCAL idle_in_transaction_session_timeout = 0");
            RequireEmpty(transaction, target.Name);
            transaction.Run(Fences("DISABLE"));
            var copied = tables.ConvertAll(table => (table, CopyAndCompare(source, connection, table, stop)));
            transaction.Run(Fences("ENABLE"));
            transaction.Run("SELECT setval(pg_get_serial_sequence('journal', 'ordering'), max(ordering)) FROM journal");
            if (!tables.Contains("yard_backfill"))
                transaction.Run(HistorySchema.AskForBackfill);

            // The yard has only moved house, so its cranes are where it thinks, unless the source was a backup.
            (mark with { Home = isBackup ? RestoreMark.Nowhere : target.Home }).Write(transaction);
            transaction.Commit();
            return copied;
        }
        catch (DbException cause)
        {
            throw new DatabaseException($"Nothing was copied: {PostgresFailure.Describe(cause)}.");
        }
    }

    private static bool IsOurs(string table) => table is "journal" or "snapshot" or "tags"
        || table.StartsWith("yard_", StringComparison.Ordinal) || table is "history_jobs" or "history_events";

    private static void RequireEmpty(DbTransaction transaction, string name)
    {
        const string anything = """
            SELECT 1 WHERE EXISTS (SELECT FROM journal) OR EXISTS (SELECT FROM snapshot)
            OR EXISTS (SELECT FROM yard_nodes) OR EXISTS (SELECT FROM history_jobs)
            """;
        if (Schema.FormatOf(transaction, name) < Records.EntryKind.Format || transaction.Run(anything) is not null)
            throw new DatabaseException($"{name} already holds a yard, so nothing was copied. Give an empty database.");
    }

    private static long CopyAndCompare(
        SqliteDatabase source, NpgsqlConnection target, string table, CancellationToken stop)
    {
        // A source in an earlier format lacks the newer columns, which stay null.
        var held = source.Connections.Query(row => row.GetString(0), "SELECT name FROM pragma_table_info(@0)", table);
        var columns = ColumnsOf(target, table).IntersectBy(held, column => column.Name).ToList();
        var names = string.Join(", ", columns.Select(column => column.Name));
        object?[] Read(DbDataReader row) =>
            [.. columns.Select((column, index) => row.IsDBNull(index) ? null : ValueIn(row, index, column.Type))];

        Digest sent = default, found = default;
        using (var import = target.BeginBinaryImport($"COPY {table} ({names}) FROM STDIN (FORMAT BINARY)"))
        {
            import.Timeout = Timeout.InfiniteTimeSpan;
            foreach (var values in source.Connections.Query(Read, $"SELECT {names} FROM {table}"))
            {
                stop.ThrowIfCancellationRequested();
                import.WriteRow(values);
                sent = sent.With(values);
            }

            import.Complete();
        }

        using var readBack = new NpgsqlCommand($"SELECT {names} FROM {table}", target) { CommandTimeout = 0 };
        using var reader = readBack.ExecuteReader();
        while (reader.Read())
            found = found.With(Read(reader));
        return found == sent
            ? sent.Rows
            : throw new DatabaseException($"The table {table} did not read back as it was sent. Nothing was copied.");
    }

    private static List<(string Name, Type Type)> ColumnsOf(NpgsqlConnection connection, string table)
    {
        using var command = new NpgsqlCommand($"SELECT * FROM {table} LIMIT 0", connection);
        using var reader = command.ExecuteReader();
        return [.. Enumerable.Range(0, reader.FieldCount).Select(at => (reader.GetName(at), reader.GetFieldType(at)))];
    }

    // SQLite knows fewer types, so both sides are read as the type that PostgreSQL has.
    private static object ValueIn(DbDataReader row, int column, Type type) => type == typeof(DateTime)
        ? row.Time(column)!.Value.UtcDateTime
        : Convert.ChangeType(row.GetValue(column), type, CultureInfo.InvariantCulture);

    /// <summary>A sum of the rows' hashes, which is the same in whatever order they are read.</summary>
    private readonly record struct Digest(long Rows, UInt128 Sum)
    {
        public Digest With(object?[] values)
        {
            var text = string.Join('\0', values.Select(value => value switch
            {
                null => "\u0001",
                byte[] bytes => Convert.ToBase64String(bytes),
                DateTime time => time.ToString("O", CultureInfo.InvariantCulture),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture),
            }));
            return new(Rows + 1, Sum + BitConverter.ToUInt128(SHA256.HashData(Encoding.UTF8.GetBytes(text))));
        }
    }
}
