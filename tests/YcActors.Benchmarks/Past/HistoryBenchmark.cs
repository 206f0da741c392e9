using System.CommandLine;
using System.Diagnostics;
using YcActors.App.Cli;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Tests;

namespace YcActors.Benchmarks.Past;

/// <summary>A real <c>yc serve</c> on SQLite with a year of lifts behind it, beside one with none.</summary>
internal static class HistoryBenchmark
{
    private const int Tries = 3;

    public static Command Create()
    {
        var lifts = Flags.WholeNumber("--lifts", "How many are stored, over a year.", new(1000, 2_000_000), "1000000");
        var data = new Option<string>("--data") { Description = "Keep the filled database here, for the next run." };
        var command = new Command("history", "Start-up, reading and dispatching with a long history.") { lifts, data };
        command.SetAction((parse, _) => Run(lifts.ValueIn(parse), parse.GetValue(data)));
        return command;
    }

    private static async Task Run(int lifts, string? kept)
    {
        using var scratch = new TempFolder();
        var (empty, full) = (scratch.PathOf("empty"), kept ?? scratch.PathOf("full"));
        await WithServer(empty, yard => Serve(yard, "first"));
        if (!Directory.Exists(full))
        {
            await WithServer(full, yard => Serve(yard, "first"));
            Sqlite.Query(full, Copies(lifts));
        }

        List<double> startEmpty = [], startFull = [];
        for (var start = 0; start < Tries; start++)
        {
            startEmpty.Add(await WithServer(empty, _ => Task.CompletedTask));
            startFull.Add(await WithServer(full, _ => Task.CompletedTask));
        }

        var table = new ResultTable("What", "ms", "Ratio");
        void Compare(string usual, double usually, string other, double otherwise)
        {
            table.Add(usual, Math.Round(usually, 1), null);
            table.Add(other, Math.Round(otherwise, 1), Math.Round(otherwise / usually, 2));
        }

        Compare("Start with no history", Median(startEmpty), $"Start with {lifts} lifts", Median(startFull));
        await WithServer(full, async yard =>
        {
            const string year = "/v1/history/summary?by=crane&from=2000-01-01";
            foreach (var path in new[] { "/v1/history/summary?by=hour", "/v1/history/story?of=T77" })
                table.Add($"First GET {path}", Math.Round(await Time(() => yard.Get(path))), null);

            await Visits(yard);
            var (alone, reading) = (await Visits(yard), Time(() => yard.Get(year)));
            var beside = await Visits(yard, until: reading);
            Compare("A truck's 4 events", alone, "The same, while the year is summed", beside);
            table.Add("That year's summary", Math.Round(await reading), null);
        });
        table.WriteText(Console.Out);
        Console.WriteLine($"The database is {new FileInfo(Path.Combine(full, "yard.db")).Length / 1_000_000} MB.");
    }

    // Each lift is a copy of the real one, in the history and as a finished job in the journal.
    private static string Copies(int lifts)
    {
        string Ago(int seconds) =>
            $"strftime('%Y-%m-%dT%H:%M:%fZ', unixepoch() - n * 31536000.0 / {lifts} - {seconds}, 'unixepoch')";
        var numbers = $"WITH RECURSIVE copy(n) AS (SELECT {lifts} UNION ALL SELECT n - 1 FROM copy WHERE n > 1)";
        return $"""
            PRAGMA synchronous = OFF; PRAGMA cache_size = -500000;
            {numbers} INSERT INTO history_jobs (
                id, life, version, outcome, row_id, block, slot, crane, vehicle, weight, shadow, gantry_metres,
                announced, arrival, arrival_source, start, finish, wait_seconds)
            SELECT 'J' || n, life, version, outcome, row_id, block, slot, 'YC' || (n % 6 + 1), 'T' || (n % 5000), 1,
                shadow, n % 97, {Ago(900)}, {Ago(300)}, arrival_source, {Ago(120)}, {Ago(0)}, n % 600
            FROM copy, (SELECT * FROM history_jobs LIMIT 1);
            {numbers} INSERT INTO journal (
                created, deleted, persistence_id, sequence_number, message, manifest, identifier, writer_uuid)
            SELECT created, deleted, 'job-J' || n, sequence_number, message, manifest, identifier, writer_uuid
            FROM copy, (SELECT * FROM journal WHERE persistence_id = 'job-first' ORDER BY ordering DESC LIMIT 1);
            """;
    }

    /// <returns>The milliseconds until it was ready.</returns>
    private static async Task<double> WithServer(string data, Func<YardClient, Task> use)
    {
        var terminal = Path.Combine(Directory.CreateDirectory(data).FullName, "terminal.json");
        await File.WriteAllTextAsync(terminal, LocalCluster.Terminal);
        var started = Stopwatch.GetTimestamp();
        using var server = YcProcess.Serve(terminal, data);
        using var yard = await server.Connect();
        await yard.Get("/readyz");
        var ready = Stopwatch.GetElapsedTime(started);
        await use(yard);
        await server.Signal("TERM");
        await server.ExitCode();
        return ready.TotalMilliseconds;
    }

    private static async Task<double> Visits(YardClient yard, Task? until = null)
    {
        List<double> times = [];
        while (until is null ? times.Count < 100 : times.Count == 0 || !until.IsCompleted)
            times.Add(await Time(() => Serve(yard, $"{Guid.NewGuid()}")));
        return Median(times);
    }

    private static async Task Serve(YardClient yard, string jobId)
    {
        await yard.Send("job.announced", new { jobId, block = "A1", slot = 5, vehicleId = jobId });
        await yard.Send("vehicle.arrived", new { jobId });
        await yard.Send("lift.started", new { jobId, craneId = "YC1" });
        await yard.Send("lift.completed", new { jobId, craneId = "YC1" });
    }

    private static async Task<double> Time(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);
}
