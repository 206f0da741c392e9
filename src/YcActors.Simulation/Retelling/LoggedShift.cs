using System.Collections.Immutable;
using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Timings;
using static YcActors.Simulation.Traffic.WholeMilliseconds;

namespace YcActors.Simulation.Retelling;

/// <summary>
/// A real shift whose log has the quay, as traffic for the closed loop. Each box keeps the cycle, drives and lift that
/// it really had, as far as the log shows them. What the log hides is drawn anew for each run, but always so that the
/// real order of lifts would give the real times. With times drawn freely, that order would fit them no better than
/// any other, and the real crews would look far worse than they were.
/// </summary>
internal sealed class LoggedShift
{
    private readonly LoggedLifts _lifts;

    // Each cycle's boxes as listed, and in the order of their lifts.
    private readonly List<Truck[]> _cycles, _visits;

    private LoggedShift(Terminal terminal, ImmutableArray<Truck> trucks)
    {
        (_lifts, Trucks) = (new(terminal, trucks), trucks);
        var cycles =
            from box in trucks
            where box.QuayCrane is not null
            group box by (box.QuayCrane, box.Vessel, box.Work, box.Sequence) into same
            from cycle in same.Chunk(same.Key.Sequence is not null && same.Count() == 2 ? 2 : 1)
            orderby HandOverOf(cycle), same.Key.Sequence
            select cycle;
        _cycles = [.. cycles.OrderBy(cycle => cycle[0].QuayCrane, StringComparer.Ordinal)];
        _visits = _cycles.ConvertAll(cycle => cycle.OrderBy(_lifts.FinishOf).ToArray());
        Log = new(_cycles.ConvertAll(cycle => new LoggedTrip(
            cycle[0].QuayCrane!, cycle[0].Vessel, cycle[0].Work == Work.Load, HandOverOf(cycle).TotalSeconds,
            cycle.Max(box => box.Recorded!.Finish).TotalSeconds, cycle[0].Vehicle)));
    }

    /// <summary>As listed, with the boxes that other machines lifted.</summary>
    public ImmutableArray<Truck> Trucks { get; }

    public QuayLog Log { get; }

    /// <summary>The queues' boxes, with the log's own times.</summary>
    public List<CarriedBox> Carried => field ??= [.. _cycles.SelectMany(cycle => cycle)
        .Select(box => new CarriedBox(box, box.Vehicle, box.HandedOverAt!.Value, box.Recorded!.Finish))];

    public int QuayCranes => _cycles.DistinctBy(cycle => cycle[0].QuayCrane).Count();

    /// <summary>Null unless every job has its real lift, and nine in ten queued boxes their hand-over.</summary>
    public static LoggedShift? Of(Terminal terminal, ImmutableArray<Truck> trucks)
    {
        var queued = trucks.Count(truck => truck.QuayCrane is not null);
        var timed = trucks.Count(truck => truck is { QuayCrane: not null, HandedOverAt: not null });
        if (timed == 0 || timed < 0.9 * queued || trucks.Any(truck => truck.Recorded is null))
            return null;

        // A history says how long each lift took and when its queue wanted it, which no plan could have known.
        var usual = trucks.GroupBy(truck => $"{truck.Kind}", truck => truck.Service)
            .ToDictionary(kind => kind.Key, kind => kind.Order().ElementAt(kind.Count() / 2));
        return new(terminal, [.. trucks.Where(truck => !truck.IsByOtherMachine || truck.HandedOverAt is not null)
            .Select(truck => truck with
            {
                QuayCrane = truck.HandedOverAt is null ? null : truck.QuayCrane,
                Due = truck.HandedOverAt is null ? truck.Due : null,
                Service = usual[$"{truck.Kind}"],
            })]);
    }

    /// <summary>The terminal with the quay that fits the log, unless its file has one of its own.</summary>
    public Terminal Fitted(Terminal terminal) =>
        terminal.Quay == new QuaySettings() ? terminal with { Quay = Log.Fitted } : terminal;

    /// <summary>One run's trucks, with the boxes that other machines lifted.</summary>
    /// <param name="quay">Where its times differ from those that fit the log, all cycles and drives do.</param>
    public IEnumerable<Truck> Retold(QuaySettings quay, Chance chance)
    {
        var pool = new LoggedPool(Log, Log.Guess(chance.Share), _visits.ConvertAll(boxes =>
            (_lifts.FinishOf(boxes[0]) - boxes[0].Service.TotalSeconds, _lifts.FinishOf(boxes[^1]))));
        var retold = _lifts.Draw(_visits.Select((boxes, index) => (boxes, pool.SentAt(index))), chance);
        var (cycles, drives) = (Ratio(quay.Cycle, Log.Fitted.Cycle), Ratio(quay.Drive, Log.Fitted.Drive));
        foreach (var (index, boxes) in _visits.Index())
        {
            var (trip, stop) = pool.TripOf(index);
            foreach (var box in boxes.Select(box => retold[box.JobId]))
            {
                var left = box.JobId == boxes[0].JobId ? pool.SentAt(index) : _lifts.FinishOf(boxes[0]);
                retold[box.JobId] = box with
                {
                    Sequence = index + 1,
                    HandedOverAt = HandOverOf(boxes),
                    StopBefore = stop,
                    Trip = trip with
                    {
                        Cycle = Seconds(trip.Cycle.TotalSeconds * cycles),
                        ToYard = Seconds(Math.Max(0, box.Arrival.TotalSeconds - left) * drives),
                        ToQuay = Seconds(trip.ToQuay.TotalSeconds * drives),
                    },
                };
            }
        }

        return Digs.Loosened(retold).Select(_lifts.Timed);
    }

    // A fit is itself uncertain by a few in a hundred, so a smaller difference is none.
    private static double Ratio(TimeSpan given, TimeSpan fitted) =>
        Math.Abs((given / fitted) - 1) < 0.05 ? 1 : given / fitted;

    private static TimeSpan HandOverOf(Truck[] cycle) => cycle.Min(box => box.HandedOverAt!.Value);
}
