using YcActors.App.Cli;

namespace YcActors.Benchmarks.Load;

/// <summary>From event to new plan under a steady load, at multiples of a terminal of 100 cranes.</summary>
internal static class SteadyBenchmark
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(10);

    public static async Task Run(IEnumerable<int> scales, bool jam, TimeSpan time)
    {
        var table = new ResultTable("Cranes", "Jobs/h", "Fixes/s", "Sent as", "Plans/s", "Timed", "Median ms", "p99 ms", "Missed", "429s", "Cores", "Peak MB", "Holds");
        foreach (var scale in scales)
        {
            var yard = new LoadYard(cranes: 100 * scale);
            using var server = new Server(yard);
            using var sender = new Sender(await server.Url);
            var traffic = new SteadyTraffic(yard, sender, jam) { Queues = 10 * scale };
            await traffic.Fill();
            foreach (var requestAFix in scale == 1 && !jam ? [true, false] : new[] { false })
            {
                var watch = new PlanWatch();
                using var stop = new CancellationTokenSource();
                await using var stream = await sender.Http.GetStreamAsync("/v1/stream");
                var reading = watch.Read(stream, stop.Token);
                await traffic.Drive(WarmUp, requestAFix, new PlanWatch());

                var (cpu, refused, plans) = (server.Cpu, sender.Refused, watch.Plans);
                await traffic.Drive(time, requestAFix, watch);
                (cpu, refused, plans) = (server.Cpu - cpu, sender.Refused - refused, watch.Plans - plans);

                // The last events get a second to show, still under load.
                await traffic.Drive(TimeSpan.FromSeconds(1), requestAFix, new PlanWatch());
                await stop.CancelAsync();
                await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

                var (vehicles, took) = (yard.Cranes * SteadyTraffic.VehiclesACrane, watch.EventToPlan);
                table.Add(
                    yard.Cranes, vehicles * 3600 / Visit.Seconds, vehicles, requestAFix ? "requests" : "batches", (int)(plans / time.TotalSeconds),
                    took.Count, took.Milliseconds(0.5), took.Milliseconds(0.99), watch.Missed, refused, Math.Round(cpu / time, 2), server.PeakMegabytes,
                    took.Milliseconds(0.99) < 100 && watch.Missed == 0 && refused == 0);
            }
        }

        Console.WriteLine($"From event to new plan on the stream, over {time.TotalSeconds} s. A load holds if p99 is under 100 ms and nothing is missed or refused.");
        table.WriteText(Console.Out);
    }
}
