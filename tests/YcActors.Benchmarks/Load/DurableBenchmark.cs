using YcActors.App.Cli;

namespace YcActors.Benchmarks.Load;

/// <summary>Durable events a second, one to a request, beside the bare journal; and what happens with far more senders than fit.</summary>
internal static class DurableBenchmark
{
    private const int Senders = 200;
    private const int TooManySenders = 2000;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Settle = TimeSpan.FromSeconds(2);

    public static async Task Run(TimeSpan time, string? program)
    {
        var shared = await BareJournal.Measure(sharingCommits: true, Senders, Settle * 2, time);
        var bare = await BareJournal.Measure(sharingCommits: false, Senders, Settle, time);
        var table = new ResultTable("Load", "Senders", "Durable/s", "Of bare", "Of shared", "Median ms", "p99 ms", "429s", "Their p99 ms", "Peak MB");
        Show("bare journal", Senders, bare, null);
        Show("bare, shared commits", Senders, shared, null);

        var yard = new LoadYard(cranes: 100);
        using var server = new Server(yard, program);
        using var sender = new Sender(await server.Url);
        await Measure("whole visits", Senders, WarmUp, step => step % 6);
        await Measure("predictions", Senders, Settle, step => Math.Min(step, 1));
        await Measure("overload", TooManySenders, Settle, step => Math.Min(step, 1));
        await Measure("announcements", Senders, Settle, _ => 0);

        Console.WriteLine($"Acknowledged after the write, on SQLite, with {yard.Cranes} cranes, over {time.TotalSeconds} s each.");
        table.WriteText(Console.Out);

        async Task Measure(string name, int senders, TimeSpan warmUp, Func<int, int> stageOf)
        {
            var visits = new Visit[senders];
            var result = await Throughput.Of(senders, warmUp, time, (index, step) =>
            {
                if (stageOf(step) == 0)
                    visits[index] = new Visit(yard, index % yard.Cranes, $"-{name[..3]}{index}-{step}", Random.Shared);
                return sender.Offer(EventOf(visits[index], stageOf(step), DateTimeOffset.UtcNow));
            });
            Show(name, senders, result, server.PeakMegabytes);
        }

        void Show(string name, int senders, Throughput result, long? megabytes) => table.Add(
            name, senders, result.PerSecond, Math.Round((double)result.PerSecond / bare.PerSecond, 2), Math.Round((double)result.PerSecond / shared.PerSecond, 2),
            result.Accepted.Milliseconds(0.5), result.Accepted.Milliseconds(0.99),
            result.Refused.Count, result.Refused.Count > 0 ? result.Refused.Milliseconds(0.99) : null, megabytes);
    }

    private static LoadEvent EventOf(Visit visit, int stage, DateTimeOffset now) => stage switch
    {
        0 => visit.Announced(now),
        1 => new("yard.arrival.predicted", now, new { visit.JobId, Arrival = now.AddSeconds(Random.Shared.Next(60, Visit.Seconds)) }),
        2 => visit.GatePassed(now),
        3 => new("yard.vehicle.arrived", now, new { visit.JobId }),
        4 => visit.Lift("started", now),
        _ => visit.Lift("completed", now),
    };
}
