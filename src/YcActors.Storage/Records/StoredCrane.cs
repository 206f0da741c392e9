namespace YcActors.Storage.Records;

internal enum StoredInstructionKind { Serve, Move, Hold, Transfer }

internal sealed record StoredStretch(int From, int To);

internal sealed record StoredLiftOrder(StoredSpot At)
{
    public StoredLiftKind? Kind { get; init; }
    public string? ContainerId { get; init; }
    public StoredSpot? To { get; init; }
    public string? For { get; init; }
    public StoredCargo? Cargo { get; init; }
    public string? QuayCrane { get; init; }
}

internal sealed record StoredInstruction(StoredInstructionKind Kind)
{
    public long Number { get; init; }
    public DateTimeOffset IssuedAt { get; init; }
    public int? Slot { get; init; }
    public string? JobId { get; init; }
    public string? ToRow { get; init; }
    public StoredLiftOrder? Lift { get; init; }
    public int? FarSlot { get; init; }
    public string? Reason { get; init; }
}

internal enum StoredDoubtCause
{
    Mistimed, UnclearLift, OtherRow, AwayFromLift, Crossing, Restored, Unbidden, WrongName, Refitted, BrokenRule,
}

internal sealed record StoredDoubt(StoredDoubtCause Cause, DateTimeOffset Since)
{
    // Only format 2 has these.
    public DateTimeOffset? Dated { get; init; }
    public StoredStretch? Slots { get; init; }
    public StoredPlace[]? Elsewhere { get; init; }
}

internal sealed record StoredCourse(long Number, StoredStretch Targets);

internal sealed record StoredGrant(string Row, StoredStretch Slots)
{
    public StoredPlace[] Elsewhere { get; init; } = [];
    public StoredCourse[] Courses { get; init; } = [];
    public string? ToRow { get; init; }
    public int Mark { get; init; }
    public long Unmarked { get; init; }
    public long MarkedAt { get; init; }
    public long Last { get; init; }
    public long Confirmed { get; init; }
    public long Floor { get; init; }
    public long? Latch { get; init; }
    public bool IsLost { get; init; }
}

internal sealed record StoredPassage(string ToRow, StoredPlace Exit, StoredPlace Entry, TimeSpan Takes);

internal sealed record StoredBreak(DateTimeOffset From, DateTimeOffset To);

internal sealed record StoredCancelledLift(string JobId, StoredPlace Place, DateTimeOffset HeardAt);

internal sealed record StoredCrane(string Id, string HomeRow, int Slot)
{
    public StoredGrant? Grant { get; init; }
    public string? BrokenRule { get; init; }
    public int Transfers { get; init; }
    public DateTimeOffset SlotAsOf { get; init; }
    public StoredStretch Zone { get; init; } = new(1, 0);
    public string? StoppedBy { get; init; }
    public bool StoppedWithYard { get; init; }
    public StoredCancelledLift? CancelledLift { get; init; }
    public DateTimeOffset StoppedAsOf { get; init; }
    public string? Lifting { get; init; }
    public DateTimeOffset LiftAsOf { get; init; }
    public string? Next { get; init; }
    public int NextChosenAt { get; init; }
    public int Switches { get; init; }
    public string? Pin { get; init; }
    public StoredInstruction? Instruction { get; init; }
    public bool NamesInstructions { get; init; }
    public string? LeavingFor { get; init; }
    public DateTimeOffset? ArrivesAt { get; init; }
    public StoredPlace? LeftFrom { get; init; }
    public DateTimeOffset PositionDated { get; init; }
    public DateTimeOffset StandsSince { get; init; }
    public StoredDoubt? Doubt { get; init; }
    public int DoubtVersion { get; init; }
    public DateTimeOffset? RestoreSeen { get; init; }
    public DateTimeOffset StopDated { get; init; }
    public DateTimeOffset ResumeDated { get; init; }
    public bool StopDisputed { get; init; }
    public DateTimeOffset LiftHeardAt { get; init; }
    public DateTimeOffset CatchingUpUntil { get; init; }
    public StoredPassage? Passage { get; init; }
    public StoredBreak[] Breaks { get; init; } = [];

    // Formats 1 and 2 have these in place of a grant.
    public string? Row { get; init; }
    public bool? Stopped { get; init; }
    public long? LastInstructionNumber { get; init; }
    public StoredInstruction[]? Withdrawn { get; init; }
}

/// <summary>The entry of a crane's own actor.</summary>
internal sealed record StoredCraneRoute
{
    public StoredCrane? Carried { get; init; }
    public long RevisionsReserved { get; init; }
}
