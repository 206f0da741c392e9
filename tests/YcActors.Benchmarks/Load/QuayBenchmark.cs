using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using YcActors.App.Cli;

namespace YcActors.Benchmarks.Load;

/// <summary>How soon a quay crane's stop is in the plans, and what full queues do to other events.</summary>
internal static class QuayBenchmark
{
    private const int Queues = 20, Boxes = 2500, Batch = 500, CranesOfAQueue = 3, Visits = 200;

    private static readonly TimeSpan StopLasts = TimeSpan.FromHours(1);

    /// <summary>No tractor comes longer before its hand-over than this.</summary>
    private static readonly TimeSpan Lead = TimeSpan.FromMinutes(10);

    public static async Task Run()
    {
        var yard = new LoadYard(cranes: (Queues * CranesOfAQueue) + 4);
        using Server full = new(yard), empty = new(yard);
        using Sender toFull = new(await full.Url), toEmpty = new(await empty.Url);
        var filling = Stopwatch.StartNew();
        foreach (var batch in Enumerable.Range(0, Queues * Boxes).Chunk(Batch))
            await toFull.Deliver([.. batch.Select(Box)]);
        Console.WriteLine($"{Queues} queues of {Boxes} jobs were announced in {filling.Elapsed.TotalSeconds:0} s.");

        // The two take turns, so that both meet the same machine.
        Latencies[] acks = [new(), new()];
        for (var turn = 0; turn < 4 * Visits; turn++)
        {
            var visit = new Visit(yard, crane: turn / 2 % yard.Cranes, $"-{turn}", Random.Shared);
            var sent = DateTimeOffset.UtcNow;
            await (turn % 2 == 0 ? toFull : toEmpty).Deliver(visit.Announced(sent));
            if (turn >= 2 * Visits)
                acks[turn % 2].AddSince(sent);
        }

        var stops = await TimeStops(toFull);
        var table = new ResultTable("Milliseconds", "Median", "Worst");
        table.Add("A stop, to the plans of all its yard cranes", stops.Milliseconds(0.5), stops.Milliseconds(1));
        table.Add("A road truck's announcement, beside the queues", acks[0].Milliseconds(0.5), acks[0].Milliseconds(1));
        table.Add("The same with no queues", acks[1].Milliseconds(0.5), acks[1].Milliseconds(1));
        table.WriteText(Console.Out);
        Console.WriteLine($"Peak memory: {full.PeakMegabytes} MB, and {empty.PeakMegabytes} MB with no queues.");
    }

    private static LoadEvent Box(int number) => new("yard.job.announced", DateTimeOffset.UtcNow, new
    {
        JobId = $"V{number}",
        Block = LoadYard.BlockOf(CraneOf(number % Queues, number / Queues % CranesOfAQueue)),
        Slot = 10 + (number / Queues / 20 % 16),
        Work = number % 2 == 0 ? "discharge" : "load",
        Vessel = $"SHIP{number % 5}",
        QuayCrane = $"QC{number % Queues}",
        Sequence = number / Queues,
    });

    private static int CraneOf(int queue, int part) => queue + (part * Queues);

    // A queue's first boxes are one for each of its yard cranes.
    private static async Task<Latencies> TimeStops(Sender sender)
    {
        var (latencies, awaited, planned) = (new Latencies(), new HashSet<string>(), new TaskCompletionSource());
        var until = DateTimeOffset.MaxValue;
        using var over = new CancellationTokenSource();
        await using var stream = await sender.Http.GetStreamAsync("/v1/stream");
        var reading = Task.Run(Read);
        await Task.Delay(TimeSpan.FromSeconds(10));
        for (var queue = 0; queue < Queues; queue++)
        {
            var sent = DateTimeOffset.UtcNow;
            lock (awaited)
            {
                (planned, until) = (new(TaskCreationOptions.RunContinuationsAsynchronously), sent + StopLasts);
                awaited.UnionWith(Enumerable.Range(0, CranesOfAQueue).Select(part => $"V{queue + (part * Queues)}"));
            }

            await sender.Deliver(new LoadEvent("yard.quay.stopped", sent, new { QuayCrane = $"QC{queue}", until }));
            await planned.Task.WaitAsync(TimeSpan.FromMinutes(1));
            latencies.AddSince(sent);
            await Task.Delay(TimeSpan.FromSeconds(1));
        }

        await over.CancelAsync();
        await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return latencies;

        async Task Read()
        {
            await foreach (var item in SseParser.Create(stream).EnumerateAsync(over.Token))
            {
                var lifts = item.EventType == "plan" ? JsonNode.Parse(item.Data)!["sequence"]!.AsArray() : [];
                lock (awaited)
                {
                    awaited.ExceptWith(lifts.Where(lift => (DateTimeOffset)lift!["arrival"]! > until - Lead)
                        .Select(lift => (string)lift!["id"]!));
                    if (awaited.Count == 0)
                        planned.TrySetResult();
                }
            }
        }
    }
}
