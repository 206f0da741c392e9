using System.Data.Common;
using LinqToDB;
using LinqToDB.DataProvider.SQLite;
using Microsoft.Data.Sqlite;

namespace YcActors.Storage.Databases;

/// <summary>The embedded database, in a folder that one process holds at a time.</summary>
internal sealed class SqliteDatabase : Database
{
    public const string FileName = "yard.db";

    private static readonly Schema Schema = new(
        "SELECT 1 FROM sqlite_schema WHERE name = @0",
        Schema.Tables("integer PRIMARY KEY", "blob"),
        migration => migration.Sqlite);

    private readonly string _path;
    private readonly SqliteHome _home;
    private readonly FileStream _lock;
    private readonly SemaphoreSlim _turnToWrite = new(1);
    private bool _isAtHome;

    private SqliteDatabase(string path, FileStream held)
    {
        (_path, _home, _lock) = (path, new SqliteHome(path), held);
        ConnectionString = new SqliteConnectionStringBuilder { DataSource = path }.ToString();
    }

    public override Func<DbConnection> Connections => () => new QueuedSqliteConnection(ConnectionString, _turnToWrite);

    private string ConnectionString { get; }

    // SQLite takes one writer at a time. More would only sleep on its lock.
    protected override int Writers => 1;

    protected override string ReadIsolation => QueuedSqliteConnection.Reading;

    protected override DataOptions Options => new DataOptions()
        .UseProvider(ProviderName.SQLiteMS)
        .UseConnectionFactory(SQLiteTools.GetDataProvider(SQLiteProvider.Microsoft), _ => new QueuedSqliteConnection(ConnectionString, _turnToWrite));

    public static SqliteDatabase Open(string folder)
    {
        var database = new SqliteDatabase(Path.Combine(Path.GetFullPath(folder), FileName), Lock(folder));
        try
        {
            database.Prepare();
            Schema.AddSearchIndexes(database.Connections, Schema.FindTable);
            return database;
        }
        catch (DatabaseException)
        {
            database.Dispose();
            throw;
        }
    }

    public override Task<bool> NoticeRestore(bool told, DateTimeOffset now) => Task.FromResult(Use(connection =>
    {
        var mark = Transact(connection, RestoreMark.Read);
        var isRestored = mark.ShowsRestore(_home.Present, told);
        RestoredAt = isRestored ? now : mark.RestoredAt;
        RenewHome(connection);
        _isAtHome = true;
        return isRestored;
    }));

    /// <summary>Whether the next start would take it for a restored backup. This changes nothing.</summary>
    public (RestoreMark Mark, bool ShowsRestore) ReadMark() => Use(connection =>
    {
        var mark = Transact(connection, RestoreMark.Read);
        return (mark, mark.ShowsRestore(_home.Present, told: false));
    });

    /// <summary>Brings it to this release's format, in one transaction. False if it was there already.</summary>
    public bool Upgrade() => Use(connection => Transact(connection, transaction => Schema.Upgrade(transaction, _path)));

    public override void Dispose()
    {
        using var connection = new SqliteConnection(ConnectionString);
        try
        {
            if (Interlocked.Exchange(ref _isAtHome, false))
            {
                connection.Open();
                RenewHome(connection);
            }
        }
        catch (Exception cause) when (IsFailure(cause))
        {
            // The old home stands, as it does after a crash.
        }

        connection.Close();
        SqliteConnection.ClearPool(connection);
        _lock.Dispose();
    }

    private static bool IsFailure(Exception cause) =>
        cause is SqliteException or IOException or UnauthorizedAccessException;

    private static T Transact<T>(SqliteConnection connection, Func<DbTransaction, T> work)
    {
        using var transaction = connection.BeginTransaction();
        var result = work(transaction);
        transaction.Commit();
        return result;
    }

    private void Prepare() => Use(connection =>
    {
        Transact(connection, transaction =>
        {
            var format = Schema.Prepare(transaction, _path);

            // A database in use has a write-ahead log, and one that VACUUM INTO or a dump has made does not.
            var isBackup = transaction.Run("PRAGMA journal_mode") is not "wal"
                && transaction.Run("SELECT 1 FROM journal LIMIT 1") is not null;
            if (isBackup)
                transaction.Run("UPDATE yard_restore SET home = @0", RestoreMark.Nowhere);
            return format;
        });

        // Write-ahead logging is three times as fast, and as durable while `synchronous` stays at FULL.
        using var command = new SqliteCommand("PRAGMA journal_mode = WAL", connection);
        return command.ExecuteNonQuery();
    });

    private void RenewHome(SqliteConnection connection) =>
        _home.Renew(home => Transact(connection, new RestoreMark(home, RestoredAt).Write));

    private T Use<T>(Func<SqliteConnection, T> work)
    {
        try
        {
            using var connection = new SqliteConnection(ConnectionString);
            connection.Open();
            return work(connection);
        }
        catch (Exception cause) when (IsFailure(cause))
        {
            throw new DatabaseException(
                $"{_path} cannot be opened: {cause.Message} "
                + "Restore it from a backup, or name another folder with --data.");
        }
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
