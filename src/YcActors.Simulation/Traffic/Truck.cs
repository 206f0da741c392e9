using System.Collections.Immutable;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Traffic;

/// <summary>One job as it really turns out. Times count from the start of the run. No dispatcher ever sees this.</summary>
/// <param name="Service">How long the lift is meant to take.</param>
internal sealed record Truck(string JobId, Place Place, TimeSpan Arrival, TimeSpan Service)
{
    /// <summary>What results call the job.</summary>
    public string Name { get; init; } = JobId;

    /// <summary>The moment at which the run starts, where a job list tells it.</summary>
    public DateTimeOffset? Zero { get; init; }

    /// <summary>Null for its work's usual one.</summary>
    public double? Weight { get; init; }

    public Work? Work { get; init; }

    public string? Vessel { get; init; }

    /// <summary>Only for a discharge or a load. A simulated quay decides when its tractor comes.</summary>
    public string? QuayCrane { get; init; }

    public double? Sequence { get; init; }

    /// <summary>Without it, work on a vessel begins in time for the first box's arrival.</summary>
    public TimeSpan? VesselStart { get; init; }

    /// <summary>How long its quay crane stands before this box, as for a hatch cover.</summary>
    public TimeSpan StopBefore { get; init; }

    /// <summary>When a real shift's quay crane handed it over.</summary>
    public TimeSpan? HandedOverAt { get; init; }

    /// <summary>Null for the simulated quay to draw them.</summary>
    public TripTimes? Trip { get; init; }

    /// <summary>A queue's box that no yard crane lifts. It has no place.</summary>
    public bool IsByOtherMachine => Place.Slot == 0;

    public TimeSpan? Due { get; init; }

    public string? After { get; init; }

    /// <summary>A box moves within its block. That takes a crane's time, but no truck waits for it.</summary>
    public bool IsShift { get; init; }

    /// <summary>A load that is announced hours ahead comes after it, so it must be known as early.</summary>
    public bool DigsForQueue { get; init; }

    public LiftKind? Kind { get; init; }

    /// <summary>Its stack and tier, where a job list gives them.</summary>
    public Spot? Spot { get; init; }

    /// <summary>Its place as the terminal writes it, where that says more than the slot.</summary>
    public string? Position { get; init; }

    public string? Vehicle { get; init; }

    public string? Container { get; init; }

    /// <summary>Null unless the job is from a real shift.</summary>
    public RecordedLift? Recorded { get; init; }

    /// <summary>Null where the list does not say.</summary>
    public ArrivalBasis? ArrivalBasis { get; init; }

    /// <summary>How long the lift does take.</summary>
    public TimeSpan LiftTakes { get; init; } = Service;

    /// <summary>It is announced and predicted like any other, and never comes.</summary>
    public bool NoShow { get; init; }

    /// <summary>What the dispatcher is told of the arrival, oldest first. The first comes with the announcement.</summary>
    public ImmutableArray<Prediction> Predictions { get; init; } = [];

    public bool IsTwinOf(Truck other) =>
        Sequence is not null && (Vessel, Sequence, Work) == (other.Vessel, other.Sequence, other.Work);

    public string PlaceIn(Terminal terminal) => Position ?? terminal.NameOf(Place);

    /// <summary>A log's times may be whole minutes. Lifts that end in the same one keep the list's order.</summary>
    public static IEnumerable<Truck> InRealOrder(IEnumerable<Truck> trucks) =>
        trucks.OrderBy(truck => truck.Recorded!.Finish).ThenBy(truck => truck.JobId, StringComparer.Ordinal);

    /// <summary>A row breaks ties by job id, and the solver by place in the list. With ids that sort as the list does, the two agree.</summary>
    public static ImmutableArray<Truck> NumberedInOrder(IReadOnlyList<Truck> listed)
    {
        var numbers = listed.Index().ToDictionary(entry => entry.Item.JobId, entry => $"{entry.Index:D9}");
        return [.. listed.Select(truck => truck with { JobId = numbers[truck.JobId], After = truck.After is null ? null : numbers[truck.After] })];
    }
}

/// <summary>The crane that really made a lift, and when that ended.</summary>
internal sealed record RecordedLift(string CraneId, TimeSpan Finish)
{
    /// <summary>How long after the crane and the vehicle could both have been there the lift began.</summary>
    public TimeSpan Delay { get; init; }

    /// <summary>The share of the usual time for its way that the crane, by the log, did not need.</summary>
    public double Haste { get; init; }
}

internal readonly record struct Prediction(TimeSpan MadeAt, TimeSpan Arrival);

internal sealed record Breakdown(string CraneId, TimeSpan From, TimeSpan Until);

/// <summary>Unlike a breakdown, the dispatcher is told of it beforehand.</summary>
internal sealed record PlannedBreak(string CraneId, TimeSpan From, TimeSpan Until);

/// <summary>All that befalls a terminal in one run, whichever policy dispatches it. Trucks are in order of arrival.</summary>
internal sealed record Scenario(ImmutableArray<Truck> Trucks, ImmutableArray<Breakdown> Breakdowns)
{
    public ImmutableArray<PlannedBreak> Breaks { get; init; } = [];

    public ImmutableArray<PlannedClosure> Closures { get; init; } = [];

    /// <summary>Seeds the quay's cycles and drives. With none, tractors come at their listed arrivals.</summary>
    public long? QuaySeed { get; init; }

    /// <summary>The queues' boxes that other machines lift.</summary>
    public ImmutableArray<Truck> OtherBoxes { get; init; } = [];
}
