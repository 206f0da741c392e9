using LinqToDB;
using LinqToDB.DataProvider.SQLite;
using Microsoft.Data.Sqlite;

namespace YcActors.Storage.Databases;

/// <summary>The embedded database, in a folder that one process holds at a time.</summary>
internal sealed class SqliteDatabase : Database
{
    public const string FileName = "yard.db";

    private readonly FileStream _lock;
    private readonly SemaphoreSlim _turnToWrite = new(1);

    private SqliteDatabase(string connectionString, FileStream held) => (ConnectionString, _lock) = (connectionString, held);

    protected override string Provider => ProviderName.SQLiteMS;

    protected override string ConnectionString { get; }

    // SQLite takes one writer at a time. More would only sleep on its lock.
    protected override int Writers => 1;

    protected override string ReadIsolation => QueuedSqliteConnection.Reading;

    protected override DataOptions Options => new DataOptions()
        .UseProvider(Provider)
        .UseConnectionFactory(SQLiteTools.GetDataProvider(SQLiteProvider.Microsoft), _ => new QueuedSqliteConnection(ConnectionString, _turnToWrite));

    public static SqliteDatabase Open(string folder)
    {
        var path = Path.Combine(Path.GetFullPath(folder), FileName);
        var database = new SqliteDatabase(new SqliteConnectionStringBuilder { DataSource = path }.ToString(), Lock(folder));
        try
        {
            using var connection = new SqliteConnection(database.ConnectionString);
            connection.Open();
            using var command = connection.CreateCommand();

            // Write-ahead logging is three times as fast, and as durable while `synchronous` stays at FULL.
            command.CommandText = "PRAGMA journal_mode = WAL";
            command.ExecuteNonQuery();

            using var transaction = connection.BeginTransaction();
            Schema.Prepare(transaction, path, "SELECT 1 FROM sqlite_schema WHERE name = 'yard_format'", Schema.Tables("integer PRIMARY KEY", "blob"));
            return database;
        }
        catch (Exception cause) when (cause is SqliteException or DatabaseException)
        {
            database.Dispose();
            throw cause as DatabaseException ?? new($"{path} cannot be opened: {cause.Message} Restore it from a backup, or name another folder with --data.");
        }
    }

    public override void Dispose()
    {
        using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
        _lock.Dispose();
    }

    // The system frees this lock when the process dies, however it dies.
    private static FileStream Lock(string folder)
    {
        var path = Path.Combine(folder, "yard.lock");
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new DatabaseException($"The data folder {folder} is locked by another yc process. Stop that one, or name another folder with --data.");
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new DatabaseException($"The data folder {folder} cannot be used: {cause.Message} Name another folder with --data.");
        }
    }
}
