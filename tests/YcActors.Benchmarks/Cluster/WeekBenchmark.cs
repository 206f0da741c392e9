using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using YcActors.Actors.Runtime;
using YcActors.App.Cli;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Formats.Terminals;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;
using YcActors.Storage.Databases;

namespace YcActors.Benchmarks.Cluster;

/// <summary>One node that runs for a week of the yard's time, with each truck coming only once.</summary>
internal static class WeekBenchmark
{
    private const int QuartersADay = 96;
    private const int JobsACraneAQuarter = 4;

    // Silence is counted in real time, which passes some thousand times slower than the yard's.
    private static readonly TimeSpan Silence = TimeSpan.FromMilliseconds(500);

    public static Command Create()
    {
        var days = new Option<int>("--days") { Description = "Days of the yard's time.", DefaultValueFactory = _ => 7 };
        var command = new Command("week", "Memory, recovery time and database size, day by day.") { days };
        command.SetAction((parse, _) => Run(parse.GetValue(days)));
        return command;
    }

    private static async Task Run(int days)
    {
        var (folder, clock) = (Directory.CreateTempSubdirectory("yc-week-"), new YardClock());
        List<(string Copy, DateTimeOffset At, double Heap, double Resident)> evenings = [];
        await using (var node = await Start(folder.FullName, clock))
        {
            using var client = new YardClient(node.Url);
            for (var day = 1; day <= days; day++)
            {
                for (var quarter = 0; quarter < QuartersADay; quarter++)
                    await Work(client, clock, $"{day}-{quarter}");
                await Task.Delay(5 * Silence);
                evenings.Add((BackUp(folder, day), clock.Now, Megabytes(GC.GetTotalMemory(forceFullCollection: true)), Megabytes(Environment.WorkingSet)));
            }
        }

        var table = new ResultTable("Day", "Jobs so far", "Heap MB", "Process MB", "Database MB", "Recovery ms");
        foreach (var (index, (copy, at, heap, resident)) in evenings.Index())
        {
            var size = Megabytes(new FileInfo(Path.Combine(copy, SqliteDatabase.FileName)).Length);
            table.Add(index + 1, (index + 1) * QuartersADay * JobsACraneAQuarter * LocalCluster.Cranes.Length, heap, resident, size, Math.Min(await Recover(copy, at), await Recover(copy, at)));
        }

        Console.WriteLine("Six cranes at 16 jobs an hour each, six events a job. Recovery runs from opening that evening's backup to answering a batch of events.");
        table.WriteText(Console.Out);
        folder.Delete(recursive: true);
    }

    private static Task<Node> Start(string folder, YardClock clock) => Node.Start(
        new DispatcherSettings(TerminalFile.Parse(LocalCluster.Terminal, "terminal.json")) { Clock = clock, Tick = TimeSpan.FromMilliseconds(100), JobSilence = Silence, VehicleSilence = Silence },
        SettingValues.Defaults.With(ServeSettings.Data, folder).With(ServeSettings.Urls, "http://127.0.0.1:0").With(ServeSettings.LogLevel, "warning"),
        CancellationToken.None);

    private static async Task Work(YardClient client, YardClock clock, string quarter)
    {
        var begun = clock.Now;
        clock.Now += TimeSpan.FromMinutes(15);
        var events = Enumerable.Range(0, JobsACraneAQuarter).SelectMany(turn => LocalCluster.Cranes.SelectMany((crane, index) =>
            Visit($"{quarter}-{turn}-{crane}", crane, LocalCluster.Blocks[index], slot: 5 + (8 * turn), begun.AddMinutes(3 * turn))));
        if (await client.Statuses(new JsonArray([.. events])) is var statuses && statuses.Any(status => status != "accepted"))
            throw new InvalidOperationException($"Not every event was accepted: {string.Join(' ', statuses)}");
    }

    private static JsonNode[] Visit(string jobId, string craneId, string block, int slot, DateTimeOffset at) =>
    [
        YardClient.Event("job.announced", new { jobId, block, slot, vehicleId = jobId, containerId = "CSQU3054383" }, at),
        YardClient.Event("gate.passed", new { vehicleId = jobId, gate = "main" }, at.AddSeconds(5)),
        YardClient.Event("vehicle.located", new { vehicleId = jobId, lat = 53.498, lon = 9.927 }, at.AddSeconds(40)),
        YardClient.Event("vehicle.arrived", new { jobId }, at.AddSeconds(120)),
        YardClient.Event("lift.started", new { craneId, jobId }, at.AddSeconds(130)),
        YardClient.Event("lift.completed", new { craneId, jobId }, at.AddSeconds(170)),
    ];

    private static string BackUp(DirectoryInfo folder, int day)
    {
        var copy = folder.CreateSubdirectory($"day-{day}").FullName;
        using var connection = new SqliteConnection($"Data Source={Path.Combine(folder.FullName, SqliteDatabase.FileName)};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand("VACUUM INTO $copy", connection) { Parameters = { new SqliteParameter("$copy", Path.Combine(copy, SqliteDatabase.FileName)) } };
        command.ExecuteNonQuery();
        return copy;
    }

    // A quarter's events wake every book of receipts too.
    private static async Task<int> Recover(string copy, DateTimeOffset at)
    {
        var (started, clock) = (Stopwatch.GetTimestamp(), new YardClock { Now = at });
        await using var node = await Start(copy, clock);
        using var client = new YardClient(node.Url);
        await Work(client, clock, $"{Guid.NewGuid():N}");
        return (int)Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    private static double Megabytes(long bytes) => Math.Round(bytes / 1e6, 1);

    private sealed class YardClock : TimeProvider
    {
        private long _ticks = DateTimeOffset.UtcNow.UtcTicks;

        public DateTimeOffset Now { get => new(Volatile.Read(ref _ticks), TimeSpan.Zero); set => Volatile.Write(ref _ticks, value.UtcTicks); }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
