using System.Data.Common;
using Microsoft.Data.Sqlite;
using YcActors.Storage.Records;

namespace YcActors.Storage.Databases;

/// <summary>Connections for a command that only reads, even while a dispatcher runs on the database.</summary>
internal static class Visits
{
    /// <summary>The path of the folder's database, which must exist.</summary>
    public static string FileIn(string folder) =>
        Path.Combine(folder, SqliteDatabase.FileName) is var path && File.Exists(path)
            ? path
            : throw new DatabaseException($"There is no {path}. Name the dispatcher's folder with --data.");

    public static Func<DbConnection> ToFolder(string folder)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = FileIn(folder), Pooling = false };
        return Checked(() => new SqliteConnection(settings.ToString()), settings.DataSource);
    }

    public static Func<DbConnection> ToPostgres(string connection)
    {
        var listed = PostgresConnection.Read(connection, Environment.GetEnvironmentVariable);

        // A standby will do if it is the only choice.
        var servers = PostgresServers.Find(listed, mustTakeWrites: listed.Count > 1);
        return Checked(servers.Connect, servers.Name);
    }

    private static Func<DbConnection> Checked(Func<DbConnection> connect, string name)
    {
        try
        {
            using var connection = connect();
            connection.Open();
            using var transaction = connection.BeginTransaction(System.Data.IsolationLevel.ReadUncommitted);
            return Schema.FormatOf(transaction, name) == EntryKind.Format
                ? connect
                : throw new DatabaseException($"{name} needs an upgrade. Start this release's yc serve on it once.");
        }
        catch (Exception cause) when (cause is DbException or System.Net.Sockets.SocketException)
        {
            throw new DatabaseException($"{name} cannot be read as a yard: {PostgresFailure.Describe(cause)}.");
        }
    }
}
