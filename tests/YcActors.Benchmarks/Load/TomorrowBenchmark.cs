using System.Diagnostics;
using YcActors.App.Cli;

namespace YcActors.Benchmarks.Load;

/// <summary>How fast one sender fills a row with tomorrow's jobs, and what that does to today's events there.</summary>
internal static class TomorrowBenchmark
{
    private const int Batch = 100, TimedVisits = 150;

    /// <param name="sizes">Rising numbers of open jobs.</param>
    /// <param name="earlier">The <c>yc.dll</c> of an earlier release, which is filled to the first size only.</param>
    public static async Task Run(int[] sizes, string? earlier)
    {
        var table = new ResultTable("Build", "Open jobs", "Filled in s", "Ack ms", "Of an empty row's", "Peak MB");
        if (earlier is not null)
            await Measure("earlier", earlier, sizes[..1]);
        await Measure("this", null, sizes);
        table.WriteText(Console.Out);

        async Task Measure(string build, string? program, int[] openJobs)
        {
            var yard = new LoadYard(cranes: 8);
            using var server = new Server(yard, program);
            using var sender = new Sender(await server.Url);
            var (jobs, filling) = (0, new Stopwatch());
            foreach (var size in openJobs)
            {
                filling.Start();
                for (; jobs < size; jobs += Batch)
                    await sender.Deliver([.. Enumerable.Range(jobs, Batch).Select(ForTomorrow)]);
                filling.Stop();

                var (full, empty) = await TimeVisits(yard, sender, $"{size}");
                table.Add(
                    build, size, Math.Round(filling.Elapsed.TotalSeconds, 1), full, Math.Round(full / empty, 2),
                    server.PeakMegabytes);
            }
        }
    }

    private static LoadEvent ForTomorrow(int job) => new("yard.job.announced", DateTimeOffset.UtcNow, new
    {
        JobId = $"V{job}",
        Block = LoadYard.BlockOf(job % 4),
        Slot = 1 + (job % LoadYard.SlotsABlock),
        Arrival = DateTimeOffset.UtcNow.AddDays(1).AddSeconds(job),
    });

    // Crane 0 works in the full row and crane 4 in the empty one. They take turns, so that both meet the same machine.
    private static async Task<(double Full, double Empty)> TimeVisits(LoadYard yard, Sender sender, string name)
    {
        Latencies[] acks = [new(), new()];
        for (var turn = 0; turn < 2 * TimedVisits; turn++)
        {
            var visit = new Visit(yard, crane: turn % 2 * 4, $"-{name}-{turn}", Random.Shared);
            Func<DateTimeOffset, LoadEvent>[] steps =
                [visit.Announced, now => visit.Lift("started", now), now => visit.Lift("completed", now)];
            foreach (var step in steps)
            {
                var sent = DateTimeOffset.UtcNow;
                await sender.Deliver(step(sent));
                acks[turn % 2].AddSince(sent);
            }
        }

        return (acks[0].Milliseconds(0.5), acks[1].Milliseconds(0.5));
    }
}
