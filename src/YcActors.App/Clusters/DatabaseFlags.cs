using YcActors.Actors.Storage;
using YcActors.App.Serve;
using YcActors.App.Settings;
using YcActors.Formats;

namespace YcActors.App.Clusters;

internal static class DatabaseFlags
{
    public static readonly Setting<string> Connection = new(
        "database", "Use PostgreSQL instead: Host=db;Database=yard;Username=yc, or a postgres:// URL. The password may be in PGPASSWORD.", null, text => text);

    public static Database Open(SettingValues values)
    {
        try
        {
            return values.Optional(Connection) is { } connection ? PostgresDatabase.Open(connection) : SqliteDatabase.Open(values.Get(ServeSettings.Data));
        }
        catch (DatabaseException fault)
        {
            throw new BadInputException(fault.Message);
        }
    }
}
