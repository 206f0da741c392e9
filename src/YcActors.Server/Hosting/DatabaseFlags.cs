using YcActors.Formats;
using YcActors.Server.Settings;
using YcActors.Storage.Databases;

namespace YcActors.Server.Hosting;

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
