using System.Data.Common;
using YcActors.Storage.Migrations;
using YcActors.Storage.Records;

namespace YcActors.Storage.Databases;

/// <summary>
/// The tables, as Akka.Persistence.Sql names them. They are made here, because the plugin would make them on all nodes
/// at once. Each transaction that is passed in must keep other processes out.
/// </summary>
/// <param name="FindTable">A query that gives a row if the table that it is given exists.</param>
/// <param name="Format1">The statements that make every table as it was in format 1.</param>
/// <param name="Dialect">Picks this database's statements from a migration.</param>
internal sealed record Schema(string FindTable, string Format1, Func<Migration, string> Dialect)
{
    /// <summary>What both databases share, given their own words for a counted key and for bytes.</summary>
    public static string Tables(string countedKey, string bytes) => $"""
        CREATE TABLE journal (
          ordering {countedKey}, created bigint NOT NULL, deleted boolean NOT NULL, persistence_id text NOT NULL,
          sequence_number bigint NOT NULL, message {bytes} NOT NULL, manifest text, identifier integer,
          writer_uuid text, UNIQUE (persistence_id, sequence_number));
        CREATE TABLE tags (
          ordering_id bigint NOT NULL, tag text NOT NULL, sequence_nr bigint NOT NULL, persistence_id text NOT NULL,
          PRIMARY KEY (ordering_id, tag));
        CREATE TABLE snapshot (
          persistence_id text NOT NULL, sequence_number bigint NOT NULL, created bigint NOT NULL, snapshot {bytes},
          manifest text, serializer_id integer, PRIMARY KEY (persistence_id, sequence_number));
        CREATE TABLE yard_format (format integer NOT NULL);
        INSERT INTO yard_format VALUES (1);
        """;

    /// <summary>The stored format, if this release can read it.</summary>
    /// <param name="transaction">On a database that has its tables.</param>
    /// <param name="name">The database, as an operator knows it.</param>
    public static int FormatOf(DbTransaction transaction, string name) =>
        (transaction.Run("SELECT CAST(max(format) AS bigint) FROM yard_format") as long?) switch
        {
            >= 1 and <= EntryKind.Format and var format => (int)format,
            > EntryKind.Format and var later => throw new DatabaseException(
                $"{name} is in stored format {later}, and this release reads up to format {EntryKind.Format}. "
                + "Run the later release that wrote it, or restore an earlier backup."),
            _ => throw new DatabaseException($"{name} does not say which stored format it is in. Restore a backup."),
        };

    /// <summary>For a history from an earlier release. That takes some seconds for each million jobs, once.</summary>
    /// <param name="findIndex">A query that gives a row if the index that it is given exists.</param>
    public static void AddSearchIndexes(Func<DbConnection> connect, string findIndex)
    {
        try
        {
            // Even with IF NOT EXISTS, PostgreSQL would lock the table against the nodes that are running.
            bool IsMissing(string column) => !connect.Query(_ => true, findIndex, SearchIndexes.NameOf(column)).Any();
            foreach (var column in SearchIndexes.Columns.Where(IsMissing))
            {
                using var connection = connect();
                connection.Open();
                using var command = connection.CreateCommand();
                (command.CommandText, command.CommandTimeout) = (SearchIndexes.Statement(column), 600);
                command.ExecuteNonQuery();
            }
        }
        catch (DbException)
        {
            // Format 1 has no history yet, the user may not own the table, or another node was quicker.
        }
    }

    /// <summary>Makes the tables if there are none, and gives the stored format. It upgrades nothing.</summary>
    public int Prepare(DbTransaction transaction, string name)
    {
        if (transaction.Run(FindTable, "yard_format") is null)
            transaction.Run(Format1 + Migration.From(1, Dialect));
        var format = FormatOf(transaction, name);

        // Even with IF NOT EXISTS, PostgreSQL would ask for the right to create tables.
        if (transaction.Run(FindTable, "yard_restore") is null)
            transaction.Run(RestoreMark.Table);
        transaction.Run(RestoreMark.FirstRow);
        return format;
    }

    /// <summary>Brings the database to this release's format. False if it was there already.</summary>
    public bool Upgrade(DbTransaction transaction, string name)
    {
        var steps = Migration.From(FormatOf(transaction, name), Dialect);
        if (steps.Length > 0)
            transaction.Run(steps);
        return steps.Length > 0;
    }
}
