using YcActors.App.Tests.Mqtt;
using YcActors.Cluster.Tests.Harness;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Storage;

public sealed class SqliteRestoreTests : IDisposable
{
    private const string Vacuum = "sqlite3 data/yard.db \"VACUUM INTO 'backup.db'\"";
    private const string Backup = "sqlite3 data/yard.db '.backup backup.db'";

    private readonly TempFolder _folder = new();
    private DateTimeOffset _now = SetClock.Start;

    [SkippableTheory]
    [InlineData(Vacuum, "rm -r data && mkdir data && cp backup.db data/yard.db")]
    [InlineData(Vacuum, "cp backup.db data/yard.db")]
    [InlineData(Backup, "cp backup.db data/yard.db")]
    [InlineData(Backup, "sqlite3 data/yard.db '.restore backup.db'")]
    [InlineData("sqlite3 data/yard.db .dump > dump.sql", "rm data/yard.db && sqlite3 data/yard.db < dump.sql")]
    [InlineData("cp -a data backup", "rm -r data && cp -a backup data")]
    [InlineData("cp -a data backup", "cp -a backup/. data")]
    [InlineData("tar cf backup.tar data", "rm -r data && tar xf backup.tar")]
    public async Task A_restore_is_noticed_once_and_remembered(string backUp, string restore)
    {
        Assert.Null(await Run(meanwhile: backUp));
        await Do(restore);

        var noticed = await Run();

        Assert.Equal(_now, noticed);
        Assert.Equal(noticed, await Run());
    }

    [SkippableFact]
    public async Task Restarts_moves_and_upkeep_are_no_restore()
    {
        await Run(meanwhile: Vacuum);
        await Do("mv data away && mv away data && chmod -R go-rwx data && touch data/* && sqlite3 data/yard.db VACUUM");

        Assert.Null(await Run());
        Assert.Single(Directory.GetFiles(_folder.PathOf("data"), "yard.mark-*"));
    }

    [SkippableFact]
    public async Task The_operator_can_say_so_again_and_again()
    {
        await Run();

        Assert.Equal(SetClock.Start.AddHours(2), await Run(told: true));
        Assert.Equal(SetClock.Start.AddHours(3), await Run(told: true));
    }

    public void Dispose() => _folder.Dispose();

    // Each run starts an hour after the last.
    private async Task<DateTimeOffset?> Run(string meanwhile = "true", bool told = false)
    {
        using var database = SqliteDatabase.Open(_folder.PathOf("data"));
        await database.NoticeRestore(told, _now = _now.AddHours(1));
        Sqlite.Query(_folder.PathOf("data"), $"""
            INSERT INTO journal (created, deleted, persistence_id, sequence_number, message)
            VALUES (0, 0, 'row-A', {_now.Ticks}, '')
            """);
        await Do(meanwhile);
        return database.RestoredAt;
    }

    private Task<string> Do(string commands)
    {
        Mosquitto.Tool("sqlite3");
        return Shell.Run("sh", "-c", $"cd '{_folder.Root}' && {commands}");
    }
}
