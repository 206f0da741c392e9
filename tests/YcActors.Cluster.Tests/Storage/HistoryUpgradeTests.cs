using Microsoft.Extensions.DependencyInjection;
using YcActors.App.Copy;
using YcActors.App.Tests.Cli;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Storage.Databases;
using YcActors.Storage.History;
using YcActors.Yard.Jobs;
using YcActors.Yard.Past;

namespace YcActors.Cluster.Tests.Storage;

/// <summary>Format 3 adds the history's columns for vessel work.</summary>
public sealed class HistoryUpgradeTests : IDisposable
{
    private const string Jobs =
        "SELECT id || ' ' || coalesce(quay_crane, 'none') FROM history_jobs WHERE id IN ('done', 'D1') ORDER BY finish";

    private readonly TempFolder _folder = new();

    public HistoryUpgradeTests() => File.Copy(
        Paths.InRepository($"tests/YcActors.Cluster.Tests/Storage/Format2/{SqliteDatabase.FileName}"),
        _folder.PathOf(SqliteDatabase.FileName));

    [Fact]
    public async Task Format_2_keeps_its_lifts_and_takes_vessel_work()
    {
        await UpgradeAndWork();

        Assert.Equal(["D1 QC1", "done none"], Sqlite.Query(_folder.Root, Jobs).Select(row => row[0]));
    }

    [SkippableFact]
    [Trait("Runs", "long")]
    public async Task A_copy_takes_a_yard_in_format_2_and_carries_the_vessel_work_of_one_in_format_3()
    {
        await using var postgres = await Postgres.Create();
        await postgres.Query("CREATE DATABASE upgraded");
        async Task<string> CopyTo(string name)
        {
            var run = await CommandRun.Of(
                CopyCommand.Create(), "--data", _folder.Root, "--database", postgres.ConnectionTo(name));
            Assert.Equal((0, ""), (run.ExitCode, run.Error));
            return await postgres.Query(Jobs, name);
        }

        Assert.Equal("done none", await CopyTo("postgres"));
        await UpgradeAndWork();
        Assert.Equal("D1 QC1\ndone none", await CopyTo("upgraded"));
    }

    [SkippableTheory]
    [Trait("Runs", "long")]
    [InlineData(1, "DROP TABLE history_jobs, history_events, yard_terminals, yard_probe, yard_backfill")]
    [InlineData(2, "ALTER TABLE history_jobs DROP work, DROP vessel, DROP quay_crane, DROP sequence, DROP handed_over")]
    public async Task PostgreSQL_upgrades_and_again_after_the_earlier_backup_is_restored(int format, string undo)
    {
        await using var postgres = await Postgres.Create();
        PostgresDatabase.Open(postgres.Connection).Dispose();
        await postgres.Query($"""
            {undo}; DROP TABLE yard_feeds; DROP FUNCTION yard_refuse_earlier_release CASCADE;
            UPDATE yard_format SET format = {format}
            """);
        await postgres.Dump();

        async Task UpgradeAndSum()
        {
            await using var node = await PostgresTests.Start(postgres.Connection);
            await Remember(node.Node.Services.GetRequiredService<Database>());
            var all = (await node.Client.Get("/v1/history/summary?from=2026-03-02&to=2026-03-03"))[0]!;
            Assert.Equal("3 600 20", $"{all["lifts"]} {all["meanGateToLiftSeconds"]} {all["quay"]!["movesPerHour"]}");
        }

        await UpgradeAndSum();
        await postgres.Restore();
        await UpgradeAndSum();
    }

    public void Dispose() => _folder.Dispose();

    // A road truck takes 10 minutes from the gate to its lift, and QC1 moves two boxes in 6.
    private static Task Remember(Database database)
    {
        var start = SetClock.Start;
        var lift = new PastJob("J1", 1, 1, JobEnding.Done, start.AddMinutes(2), "A", new("A1", 1)) { Start = start };
        var discharge = lift with { Work = Work.Discharge, Vessel = "O'Hara", QuayCrane = "QC1" };
        return database.Write(transaction => transaction.Store(
        [
            lift with { Vehicle = "T1" },
            PastEvent.Of("T1", new("north", start.AddMinutes(-10))),
            discharge with { Id = "D1", Sequence = 1, HandedOverAt = start.AddMinutes(-9) },
            discharge with { Id = "D2", Sequence = 2, HandedOverAt = start.AddMinutes(-3) },
        ]));
    }

    private async Task UpgradeAndWork()
    {
        using var database = SqliteDatabase.Open(_folder.Root);
        Assert.True(database.Upgrade());
        await Remember(database);
    }
}
