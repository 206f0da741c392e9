namespace YcActors.Storage.Records;

internal enum StoredJobState { Expected, Waiting, Lifting, Done, Cancelled }

internal enum StoredArrivalSource { Announced, Predicted, Gate, Gps, Observed, Quay }

internal enum StoredDeferralKind { Blocked, Predecessor, HeldOff, NoShow, NoArrival, Later, Unfinished, NotYet }

internal sealed record StoredPlace(string Block, int Slot);

internal sealed record StoredDeferral(StoredDeferralKind Kind, string Reason);

internal enum StoredDetail
{
    None, Vehicle, Container, Service, Due, After, Kind, Spot, To, Size, Leaves, Cargo,
    Work, Vessel, QuayCrane, Sequence,
}

internal enum StoredWork { Discharge, Load, Receive, Deliver, Housekeeping }

internal sealed record StoredQuayTerms(DateTimeOffset Due, DateTimeOffset AsOf, string? Twin = null);

internal enum StoredLiftKind { Pick, Drop, Shift }

internal sealed record StoredSpot(StoredPlace Place, int? Stack = null, int? Tier = null, int Size = 20);

internal sealed record StoredLeaving(DateTimeOffset? Time = null, int? Rank = null);

internal sealed record StoredCargo(
    string? IsoType = null, bool? Reefer = null, string? Imdg = null, bool? OutOfGauge = null);

internal sealed record StoredStowage(
    StoredSpot At, StoredSpot? To = null, string? Behind = null, StoredCargo? Cargo = null);

internal sealed record StoredJob(string Id, string Row, StoredPlace Place)
{
    public long Version { get; init; }
    public StoredJobState State { get; init; }
    public DateTimeOffset DetailsAsOf { get; init; }
    public bool HasMoved { get; init; }
    public string? VehicleId { get; init; }
    public string? ContainerId { get; init; }
    public TimeSpan? Service { get; init; }
    public double Weight { get; init; } = 1;
    public DateTimeOffset WeightAsOf { get; init; }
    public DateTimeOffset? Due { get; init; }
    public string? After { get; init; }
    public bool AwaitsPredecessor { get; init; }
    public DateTimeOffset? Arrival { get; init; }
    public StoredArrivalSource? ArrivalSource { get; init; }
    public DateTimeOffset ArrivalAsOf { get; init; }
    public DateTimeOffset LiftAsOf { get; init; }
    public DateTimeOffset? StartedAt { get; init; }
    public DateTimeOffset? ClosedAt { get; init; }
    public DateTimeOffset? HeldUntil { get; init; }
    public string? Crane { get; init; }
    public StoredDeferral? Deferral { get; init; }
    public Dictionary<StoredDetail, DateTimeOffset> DetailTimes { get; init; } = [];
    public DateTimeOffset? LeftAt { get; init; }
    public bool Expired { get; init; }
    public DateTimeOffset? AnnouncedAt { get; init; }
    public StoredLiftKind? Kind { get; init; }
    public StoredSpot? Spot { get; init; }
    public StoredSpot? To { get; init; }
    public int? Size { get; init; }
    public StoredLeaving? Leaves { get; init; }
    public StoredCargo? Cargo { get; init; }
    public StoredStowage? Stowage { get; init; }
    public string? For { get; init; }
    public bool IsNextOnTruck { get; init; }
    public long? FirstInstruction { get; init; }
    public DateTimeOffset? FormerEnd { get; init; }
    public StoredWork? Work { get; init; }
    public string? Vessel { get; init; }
    public string? QuayCrane { get; init; }
    public double? Sequence { get; init; }
    public StoredQuayTerms? Quay { get; init; }
    public DateTimeOffset? HandedOverAt { get; init; }
}

/// <summary>The entry of a job's own actor.</summary>
internal sealed record StoredJobRoute
{
    public string? Row { get; init; }
    public StoredJob? Carried { get; init; }
    public string? Vehicle { get; init; }
}
