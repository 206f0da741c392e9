using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>Reads a connection in Npgsql's form or libpq's, and adds the settings that a cluster needs.</summary>
internal static class PostgresConnection
{
    // A node that freezes or dies within a transaction would otherwise keep its locks against the node that takes over.
    private const string EndAbandonedTransactions = "-c idle_in_transaction_session_timeout=5000";

    private static readonly (string Key, object Value)[] Defaults =
    [
        // Npgsql's 100 for each node is all that a PostgreSQL server allows by default.
        ("Maximum Pool Size", 16),
        ("Timeout", 5),
        ("Command Timeout", 10),
        ("Application Name", "yc"),
        ("GSS Encryption Mode", "Disable"),

        // By default a standby that has been promoted would be passed over for 10 s, which is twice a node's lease.
        ("Host Recheck Seconds", 1),
    ];

    public static NpgsqlConnectionStringBuilder Read(string text, Func<string, string?> environment)
    {
        try
        {
            var connection = Libpq.Read(text.Trim(), environment) ?? new NpgsqlConnectionStringBuilder(text);
            if (string.IsNullOrWhiteSpace(connection.Host))
                throw new FormatException();
            foreach (var (key, value) in Defaults.Where(setting => !connection.ShouldSerialize(setting.Key)))
                connection[key] = value;

            // Of two values for one option the server takes the later, so the user's own wins.
            connection.Options = $"{EndAbandonedTransactions} {connection.Options ?? environment("PGOPTIONS")}".Trim();

            // Only a server that takes writes will do. Npgsql refuses to be told so when there is no choice.
            if (connection.TargetSessionAttributes is "read-only" or "standby")
                throw new DatabaseException("The database connection asks for a standby, and yc needs to write.");
            connection.TargetSessionAttributes = connection.Host.Contains(',') ? "read-write" : null;
            return connection;
        }
        catch (Exception cause)
            when (cause is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The cause's own message may quote a part of the password.
            throw new DatabaseException(
                "The database connection cannot be read. Write it like Host=db;Database=yard;Username=yc;Password=… "
                + "or like postgres://yc:…@db/yard.");
        }
    }
}
