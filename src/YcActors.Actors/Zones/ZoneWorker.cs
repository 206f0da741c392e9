using System.Collections.Immutable;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Akka.Actor;
using YcActors.Actors.Runtime;
using YcActors.Scheduling;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Layout;

namespace YcActors.Actors.Zones;

/// <summary>A candidate zone without its gantry and rules, which every node has from the terminal file. Answered by a <see cref="Price"/>.</summary>
/// <param name="Patience">How long the planner waits for the answer.</param>
internal sealed record PriceZone(string Row, ImmutableArray<Job> Jobs, int StartSlot, TimeSpan FreeAt, long Nodes, ImmutableArray<string> WarmStart, TimeSpan Patience)
{
    public TimeSpan? OvertakeLimit { get; init; }

    public static PriceZone Of(Candidate zone, TimeSpan patience)
    {
        var window = zone.Window;
        return new(
            zone.Row, [.. window.Jobs], window.StartSlot, window.FreeAt, zone.Nodes, [.. zone.WarmStart], patience)
        {
            OvertakeLimit = window.OvertakeLimit,
        };
    }

    public Candidate In(Terminal terminal)
    {
        var window = new Window(Jobs, (terminal.FindRow(Row) ?? throw new ArgumentException($"this node's terminal file has no row '{Row}'")).Gantry)
        {
            StartSlot = StartSlot,
            FreeAt = FreeAt,
            OvertakeLimit = OvertakeLimit,
            LatenessFactor = terminal.Dispatch.LatenessFactor,
        };
        return new(Row, window, Nodes, WarmStart);
    }
}

/// <summary>Prices zones for the planner on this node's search threads, in the time that the cranes leave unused.</summary>
internal sealed class ZoneWorker : ReceiveActor
{
    public const string Name = "zone-worker";

    private static readonly Counter<long> Searches =
        DispatchMetrics.Meter.CreateCounter<long>("zone_searches_total", description: "Candidate zones that this node has searched for the planner.");

    public ZoneWorker(DispatcherSettings settings, SearchThreads threads) => Receive<PriceZone>(question =>
    {
        var (planner, asked) = (Sender, Stopwatch.GetTimestamp());
        threads.RunLast(Search);

        bool IsTooLate() => Stopwatch.GetElapsedTime(asked) > question.Patience;

        void Search()
        {
            if (IsTooLate())
                return;

            try
            {
                var gaveWay = false;
                var price = question.In(settings.Terminal)
                    .Search(StopRule.When(() => gaveWay = gaveWay || threads.IsCraneWaiting || IsTooLate()));

                // Searches are short, so one that gave way starts again, and a price does not depend on the cranes' timing.
                if (gaveWay)
                {
                    threads.RunLast(Search);
                    return;
                }

                Searches.Add(1);
                planner.Tell(price, ActorRefs.NoSender);
            }
            catch (Exception cause)
            {
                // An exception on this thread would end the process.
                planner.Tell(Asking.AsAnswer(cause), ActorRefs.NoSender);
            }
        }
    });
}
