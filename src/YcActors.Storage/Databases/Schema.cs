using System.Data.Common;

namespace YcActors.Storage.Databases;

/// <summary>The tables, as Akka.Persistence.Sql names them. They are made here, because the plugin would make them on all nodes at once.</summary>
internal static class Schema
{
    /// <summary>Rises with the first release that stores something which earlier releases cannot read.</summary>
    public const int Format = 1;

    /// <summary>The statements that both databases share, given their own words for a counted key and for bytes.</summary>
    public static string Tables(string countedKey, string bytes) => $"""
        CREATE TABLE journal (
          ordering {countedKey}, created bigint NOT NULL, deleted boolean NOT NULL, persistence_id text NOT NULL, sequence_number bigint NOT NULL,
          message {bytes} NOT NULL, manifest text, identifier integer, writer_uuid text, UNIQUE (persistence_id, sequence_number));
        CREATE TABLE tags (ordering_id bigint NOT NULL, tag text NOT NULL, sequence_nr bigint NOT NULL, persistence_id text NOT NULL, PRIMARY KEY (ordering_id, tag));
        CREATE TABLE snapshot (
          persistence_id text NOT NULL, sequence_number bigint NOT NULL, created bigint NOT NULL, snapshot {bytes}, manifest text, serializer_id integer,
          PRIMARY KEY (persistence_id, sequence_number));
        CREATE TABLE yard_format (format integer NOT NULL);
        INSERT INTO yard_format VALUES ({Format});
        """;

    /// <summary>Makes the tables in a new database, and refuses one of a later format. The caller holds a lock that keeps other processes out.</summary>
    /// <param name="transaction">Is committed here.</param>
    /// <param name="name">The database, as an operator knows it.</param>
    /// <param name="findFormat">A query that gives a row if the table <c>yard_format</c> exists.</param>
    /// <param name="create">The statements that make every table.</param>
    public static void Prepare(DbTransaction transaction, string name, string findFormat, string create)
    {
        if (transaction.Run(findFormat) is null)
            transaction.Run(create);
        if (Convert.ToInt64(transaction.Run("SELECT max(format) FROM yard_format"), provider: null) is not Format and var found)
            throw new DatabaseException($"{name} is in stored format {found}, and this release reads format {Format}. Run the later release that wrote it, or restore an earlier backup.");
        transaction.Commit();
    }

    public static object? Run(this DbTransaction transaction, string sql)
    {
        using var command = transaction.Connection!.CreateCommand();
        (command.Transaction, command.CommandText) = (transaction, sql);
        return command.ExecuteScalar();
    }
}
