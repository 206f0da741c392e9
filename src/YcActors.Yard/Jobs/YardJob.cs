using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

internal enum JobState { Expected, Waiting, Lifting, Done, Cancelled }

internal enum ArrivalSource { Announced, Predicted, Gate, Gps, Observed, Quay }

internal enum DeferralKind { Blocked, Predecessor, HeldOff, NoShow, NoArrival, Later, Unfinished, NotYet }

/// <summary>Why an open job is in nobody's plan.</summary>
internal sealed record Deferral(DeferralKind Kind, string Reason);

/// <summary>What the inventory adds to a job.</summary>
/// <param name="At">Where its box lies, or is to be dropped.</param>
/// <param name="To">Where a shift takes the box.</param>
/// <param name="Behind">The job that must be done first, because its box is in the way.</param>
internal sealed record Stowage(Spot At, Spot? To = null, string? Behind = null)
{
    public Cargo? Cargo { get; init; }
}

/// <summary>What a quay crane's queue adds to a job.</summary>
/// <param name="Due">When its lift must end, if the quay crane is not to wait.</param>
/// <param name="Twin">The job of the other box on its tractor.</param>
internal sealed record QuayTerms(DateTimeOffset Due, string? Twin, DateTimeOffset AsOf);

/// <summary>All that is known of a job. Each <c>AsOf</c> is the time of the event that last set that part, so a late event cannot undo a newer one.</summary>
internal sealed partial record YardJob(string Id, string Row, Place Place) : ILift
{
    /// <summary>Rises with every change of the job's facts, so that of two copies the newer is known.</summary>
    public long Version { get; init; }

    public JobState State { get; init; }

    /// <summary>When it was first announced. An id that is used again gets a new time.</summary>
    public DateTimeOffset? AnnouncedAt { get; init; }

    /// <summary>When the last job with this id finished. News from then is that job's.</summary>
    public DateTimeOffset? FormerEnd { get; init; }

    public DateTimeOffset DetailsAsOf { get; init; }

    public DetailTimes DetailTimes { get; init; } = DetailTimes.None;

    /// <summary>Whether it has had another place, where a driver may have lifted it before hearing of the move.</summary>
    public bool HasMoved { get; init; }

    /// <summary>Null where the inventory knows nothing of the job.</summary>
    public Stowage? Stowage { get; init; }

    /// <summary>For a rehandle, the job whose box it digs out.</summary>
    public string? For { get; init; }

    public double Weight { get; init; } = 1;

    public DateTimeOffset WeightAsOf { get; init; }

    /// <summary>Whether the job named by <see cref="After"/> is still open, as far as the row knows.</summary>
    public bool AwaitsPredecessor { get; init; }

    public DateTimeOffset? Arrival { get; init; }

    public ArrivalSource? ArrivalSource { get; init; }

    public DateTimeOffset ArrivalAsOf { get; init; }

    /// <summary>Null until its queue has timed it.</summary>
    public QuayTerms? Quay { get; init; }

    /// <summary>When the quay crane put its box on a tractor, or took it off one.</summary>
    public DateTimeOffset? HandedOverAt { get; init; }

    /// <summary>When its vehicle last drove off unserved. An older report of its arrival no longer counts.</summary>
    public DateTimeOffset? LeftAt { get; init; }

    /// <summary>It was cancelled only because its vehicle never came.</summary>
    public bool Expired { get; init; }

    public DateTimeOffset LiftAsOf { get; init; }

    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? ClosedAt { get; init; }

    public DateTimeOffset? HeldUntil { get; init; }

    /// <summary>The one crane that plans the job, or that lifts or lifted it.</summary>
    public string? Crane { get; init; }

    public Deferral? Deferral { get; init; }

    /// <summary>The number of the first instruction that named it.</summary>
    public long? FirstInstruction { get; init; }

    /// <summary>Where the driver is to pick the box up or set it down, as far as that is known.</summary>
    public Spot Where => Stowage?.At ?? Announced;

    public Spot Announced => (Spot?.Place == Place ? Spot : new(Place)) with { Size = Size ?? Layout.Spot.Short };

    public Spot? Destination =>
        Stowage?.To ?? (Kind == LiftKind.Shift && To is not null ? To with { Size = Where.Size } : null);

    /// <summary>What its box is, by the inventory and by its own announcement.</summary>
    public Cargo? Load => (Stowage?.Cargo).Updated(Cargo);

    /// <summary>Its work, as announced or as its quay crane implies.</summary>
    public Work? Purpose => Works.Of(Work, QuayCrane, Kind);

    public bool IsForVessel => Purpose is Jobs.Work.Discharge or Jobs.Work.Load;

    /// <summary>The quay crane in whose queue it is.</summary>
    public string? Queue => IsForVessel && HasTruck ? QuayCrane : null;

    /// <summary>When its lift should end: as announced, or else as its queue says until a load is aboard.</summary>
    public DateTimeOffset? Deadline =>
        Due ?? (Queue is null || this is { IsPending: true, Purpose: Jobs.Work.Load, HandedOverAt: not null }
            ? null
            : Quay?.Due);

    /// <summary>The same as people see it. Of a queue's jobs, only the loads have a due time.</summary>
    public DateTimeOffset? ShownDue => Purpose == Jobs.Work.Load ? Deadline : Due;

    /// <summary>No truck waits for a shift, unless it was announced with one.</summary>
    public bool HasTruck => Kind != LiftKind.Shift || VehicleId is not null;

    /// <summary>A crane is lifting, or has lifted, another box of the truck that waits for this one.</summary>
    public bool IsNextOnTruck { get; init; }

    /// <summary>Whether its lift is near and sure enough to dig for.</summary>
    public bool IsDue => Deferral?.Kind is null or DeferralKind.Predecessor or DeferralKind.HeldOff;

    public bool IsOpen => State is not (JobState.Done or JobState.Cancelled);

    /// <summary>Started, and its crane has not moved on to other work since.</summary>
    public bool IsUnderSpreader => State == JobState.Lifting && Deferral?.Kind != DeferralKind.Unfinished;

    /// <summary>So far off that its row keeps it aside.</summary>
    public bool IsShelved => Deferral?.Kind == DeferralKind.Later;

    /// <summary>Open, and not yet under a spreader.</summary>
    public bool IsPending => State is JobState.Expected or JobState.Waiting;
}
