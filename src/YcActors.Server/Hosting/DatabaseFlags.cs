using System.Diagnostics;
using Serilog;
using YcActors.Formats;
using YcActors.Server.Settings;
using YcActors.Storage.Databases;

namespace YcActors.Server.Hosting;

internal static class DatabaseFlags
{
    public static readonly Setting<string> Connection = new(
        "database",
        "Use PostgreSQL instead: Host=db;Database=yard;Username=yc, or a postgres:// URL. "
        + "The password may be in PGPASSWORD.",
        null,
        text => text);

    public static readonly Setting<bool> Restored = Setting.Switch(
        "restored",
        "The database is a restored backup, so ask every crane where it is. Most restores are noticed without this.");

    private static readonly TimeSpan LongestFailover = TimeSpan.FromSeconds(10);

    public static async Task<Database> Open(SettingValues values, DateTimeOffset now, CancellationToken cancel)
    {
        var told = values.Optional(Restored);
        Database? database = null;
        try
        {
            database = values.Optional(Connection) is { } connection
                ? await OpenOnceWritable(connection, cancel)
                : SqliteDatabase.Open(values.Get(ServeSettings.Data));
            if (await database.NoticeRestore(told, now))
                Log.Warning("The database is a restored backup. Every crane must report where it is");
            else if (told)
                Log.Warning("{Flag} has no effect, because other nodes are already running", Restored.Flag);
            return database;
        }
        catch (DatabaseException fault)
        {
            database?.Dispose();
            throw new BadInputException(fault.Message);
        }
    }

    private static async Task<Database> OpenOnceWritable(string connection, CancellationToken cancel)
    {
        for (var (started, tries) = (Stopwatch.GetTimestamp(), 0); ; tries++)
        {
            try
            {
                return PostgresDatabase.Open(connection);
            }
            catch (DatabaseException fault)
                when (fault.IsReadOnly && Stopwatch.GetElapsedTime(started) < LongestFailover)
            {
                if (tries == 0)
                    Log.Warning("The database takes no writes. Waiting for a failover to end");
                await Task.Delay(TimeSpan.FromMilliseconds(500), cancel);
            }
        }
    }
}
