using System.Diagnostics;
using System.Globalization;
using YcActors.App.Cli;

namespace YcActors.Benchmarks.Load;

/// <summary>
/// Whether the heap levels off under a fast feed in which no event, job, vehicle or container comes a second time.
/// It should once the node holds its million receipts and its 100,000 departed boxes. It dips every 15 minutes, as
/// silent trucks are forgotten.
/// </summary>
internal static class SoakBenchmark
{
    private const int Cranes = 20, Periods = 12, EventsInVisit = 5;

    public static async Task Run(TimeSpan length, int visitsASecond, string? program)
    {
        var yard = new LoadYard(Cranes);
        using var server = new Server(yard, program, heapMebibytes: 768, "--keep", "20s");
        using var sender = new Sender(await server.Url);
        for (var crane = 0; crane < Cranes; crane++)
        {
            using var none = new StringContent("[]");
            using var kept = await sender.Http.PutAsync($"/v1/blocks/{LoadYard.BlockOf(crane)}/containers", none);
            kept.EnsureSuccessStatusCode();
        }

        var (clock, visits) = (Stopwatch.StartNew(), 0);
        var feeds = Task.WhenAll(Enumerable.Range(0, Cranes).Select(Feed));
        var table = new ResultTable("Minute", "Events so far", "Least heap MB", "Peak process MB");
        for (var period = 1; period <= Periods && !feeds.IsFaulted; period++)
        {
            // Between two full collections the heap also holds garbage, so its least size is what is really kept.
            var least = double.MaxValue;
            for (; clock.Elapsed < length * period / Periods; await Task.Delay(TimeSpan.FromSeconds(1)))
                least = Math.Min(least, await HeapMegabytes(sender));
            table.Add(Math.Round(clock.Elapsed.TotalMinutes), visits * EventsInVisit, least, server.PeakMegabytes);
            await Console.Error.WriteLineAsync($"Minute {clock.Elapsed.TotalMinutes:F0}: {least} MB");
        }

        await feeds;
        table.WriteText(Console.Out);

        async Task Feed(int crane)
        {
            using var pace = new PeriodicTimer(TimeSpan.FromSeconds((double)Cranes / visitsASecond));
            for (var turn = 0; clock.Elapsed < length && await pace.WaitForNextTickAsync(); turn++)
            {
                await sender.Deliver(VisitOf(yard, crane, turn));
                Interlocked.Increment(ref visits);
            }
        }
    }

    // One truck drops a box, and the next takes it away.
    private static LoadEvent[] VisitOf(LoadYard yard, int crane, int turn)
    {
        var (visit, now) = (new Visit(yard, crane, $"{crane}-{turn}", new Random(turn / 2)), DateTimeOffset.UtcNow);
        var (kind, containerId) = (turn % 2 == 0 ? "drop" : "pick", $"C{crane}-{turn / 2}");
        var job = new { visit.JobId, visit.VehicleId, visit.Place.Block, visit.Place.Slot, kind, containerId };
        return
        [
            new("yard.job.announced", now, job),
            visit.GatePassed(now),
            visit.FixAt(metresToGo: 200).At(now),
            new("yard.vehicle.arrived", now, new { visit.JobId }),
            visit.Lift("completed", now),
        ];
    }

    private static async Task<double> HeapMegabytes(Sender sender)
    {
        var lines = (await sender.Http.GetStringAsync("/metrics")).Split('\n');
        double Sum(string metric) => lines.Where(line => line.StartsWith(metric, StringComparison.Ordinal))
            .Sum(line => double.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture));

        const string Heap = "dotnet_gc_last_collection_heap";
        return Math.Round((Sum($"{Heap}_size") - Sum($"{Heap}_fragmentation")) / 1e6);
    }
}
