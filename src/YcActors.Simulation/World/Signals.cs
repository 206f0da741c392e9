using YcActors.Simulation.Traffic;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Rows;

namespace YcActors.Simulation.World;

/// <summary>Something that the dispatcher is told about a truck, and when.</summary>
internal readonly record struct Signal(TimeSpan At, Command Report);

internal static class Signals
{
    /// <summary>When the terminal system gives up on a truck that never came.</summary>
    private static readonly TimeSpan NoShowCancelledAfter = TimeSpan.FromHours(1);

    /// <summary>The truck's predictions as they are made, and then its arrival.</summary>
    public static IEnumerable<Signal> Predicted(Truck truck, DateTimeOffset start)
    {
        yield return new Signal(truck.Predictions[0].MadeAt, Announcement(truck, truck.Predictions[0], start));
        foreach (var (madeAt, arrival) in truck.Predictions.Skip(1).Where(_ => truck.Kind != LiftKind.Shift))
            yield return new Signal(madeAt, new PredictArrival(truck.JobId, start + madeAt, start + arrival));

        var givenUp = truck.Arrival + NoShowCancelledAfter;
        yield return truck.NoShow
            ? new Signal(givenUp, new CancelJob(truck.JobId, start + (givenUp > TimeSpan.Zero ? givenUp : TimeSpan.Zero)))
            : new Signal(truck.Arrival, new MarkArrived(truck.JobId, start + truck.Arrival));
    }

    public static AnnounceJob Announcement(Truck truck, Prediction booking, DateTimeOffset start) => new(truck.JobId, start + booking.MadeAt, truck.Place)
    {
        Arrival = start + (truck.IsShift ? truck.Arrival : booking.Arrival),
        Kind = truck.Kind,
        ContainerId = truck.Container,
        Spot = truck.Spot is { Stack: not null } spot ? spot with { Size = Spot.Short } : null,
        Size = truck.Spot is { IsLong: true } ? truck.Spot.Size : null,
        Service = truck.Service,
        Weight = truck.Weight,
        Due = start + truck.Due,
        After = truck.After,
        Work = truck.Work,
    };

    /// <summary>A box of a queue is announced with its place there, and no arrival.</summary>
    public static AnnounceJob Queued(Truck box, Agenda agenda) =>
        Announcement(box, new(agenda.Elapsed, default), agenda.Start) with
        {
            Arrival = null,
            Vessel = box.Vessel,
            QuayCrane = box.QuayCrane,
            Sequence = box.Sequence,
        };

    /// <summary>Nobody knows beforehand how long it will last.</summary>
    public static Signal[] QuayStop(string quayCrane, TimeSpan from, TimeSpan until, DateTimeOffset start) =>
    [
        new(from, new StopQuayCrane(quayCrane, start + from)),
        new(until, new ResumeQuayCrane(quayCrane, start + until)),
    ];

    /// <summary>A closure is removed as it ends, so that a run which waits for that is not taken to be stuck.</summary>
    public static IEnumerable<Signal> Closing(PlannedClosure plan, string id, Terminal terminal, DateTimeOffset start)
    {
        var (block, bays, from, until) = plan;
        if (block is null)
            return [new(from, new StopYard(new(start + from, "the operator", null))), new(until, new StopYard(null))];
        int? SlotOf(int? bay) => bay is { } number ? terminal.Positions?.SlotOf(number) ?? number : null;
        var closure = new Closure(id, block, start)
        {
            FromSlot = SlotOf(bays?.From),
            ToSlot = SlotOf(bays?.To),
            From = start + from,
            To = start + until,
        };
        return [new(TimeSpan.Zero, new SetClosure(closure)), new(until, new RemoveClosure(id, start))];
    }
}
