using System.Web;
using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>Reads a connection in Npgsql's form or as a URL, and adds the settings that a cluster needs where it leaves them open.</summary>
internal static class PostgresConnection
{
    // A node that freezes or dies within a transaction would otherwise keep its rows locked against the node that takes over.
    private const string EndAbandonedTransactions = "-c idle_in_transaction_session_timeout=5000";

    private static readonly (string Key, object Value)[] Defaults =
    [
        // Npgsql's 100 for each node is all that a PostgreSQL server allows by default.
        ("Maximum Pool Size", 16),
        ("Timeout", 5),
        ("Command Timeout", 10),
        ("Application Name", "yc"),
        ("GSS Encryption Mode", "Disable"),
        ("Options", EndAbandonedTransactions),
    ];

    public static NpgsqlConnectionStringBuilder Read(string text)
    {
        try
        {
            var connection = text.Split("://")[0] is "postgres" or "postgresql" ? FromUrl(new Uri(text)) : new NpgsqlConnectionStringBuilder(text);
            foreach (var (key, value) in Defaults.Where(setting => !connection.ShouldSerialize(setting.Key)))
                connection[key] = value;
            return string.IsNullOrWhiteSpace(connection.Host) ? throw new FormatException() : connection;
        }
        catch (Exception cause) when (cause is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The cause's own message may quote a part of the password.
            throw new DatabaseException(
                "The database connection cannot be read. Write it like Host=db;Database=yard;Username=yc;Password=… or like postgres://yc:…@db/yard.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var user = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var connection = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port < 0 ? NpgsqlConnection.DefaultPort : url.Port,
            Database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')) is { Length: > 0 } database ? database : null,
            Username = user[0].Length > 0 ? user[0] : null,
            Password = user.ElementAtOrDefault(1),
        };
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in query.AllKeys)
        {
            var (name, value) = key switch
            {
                "sslmode" => ("SSL Mode", query[key]!.Replace("-", "")),
                "sslrootcert" => ("Root Certificate", query[key]),
                "sslcert" => ("SSL Certificate", query[key]),
                "connect_timeout" => ("Timeout", query[key]),
                "user" => ("Username", query[key]),
                _ => (key?.Replace('_', ' ') ?? "", query[key]),
            };
            connection[name] = value;
        }

        return connection;
    }
}
