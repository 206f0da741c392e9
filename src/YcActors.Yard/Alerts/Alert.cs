using System.Collections.Immutable;

namespace YcActors.Yard.Alerts;

internal enum AlertKind
{
    /// <summary>A crane shows no sign of following its instruction.</summary>
    SilentCrane,

    /// <summary>Reports disagree about where a crane is, or about whether it works.</summary>
    ContradictoryReports,

    /// <summary>A crane has not said where it is since a restore or an edit of the file voided its place.</summary>
    PositionNeeded,

    /// <summary>A lift has lasted far longer than it should.</summary>
    OverlongLift,

    /// <summary>A lift was started and never closed, and its crane has moved on.</summary>
    UnfinishedLift,

    /// <summary>A neighbour is held up, because a crane has not confirmed its instruction.</summary>
    UnconfirmedClaim,

    /// <summary>A vehicle waits where no crane can get.</summary>
    UnreachableTruck,

    /// <summary>A report has contradicted the inventory.</summary>
    UnsureStack,

    /// <summary>A row's own checks have failed, and it has stopped its cranes.</summary>
    BrokenRule,

    /// <summary>A driver has lifted a box whose job had been cancelled.</summary>
    CancelledLift,

    /// <summary>A crane is to set down a box that needs care, and we may not choose its stack.</summary>
    StackNeeded,
}

internal enum RemedyKind { SetPosition, Park, Stop, Resume, Complete, Reopen, Cancel, PlaceContainer, Transfer, Open }

/// <summary>Something that an operator can do about an alert, to the crane, job, box or closure with this id.</summary>
internal sealed record Remedy(RemedyKind Kind, string Id)
{
    /// <summary>Where a transfer would send the crane.</summary>
    public string? ToRow { get; init; }
}

/// <summary>Something that holds work up, or soon will, and that only a person can end.</summary>
internal sealed record Alert(AlertKind Kind, DateTimeOffset Since, string Message, ImmutableArray<Remedy> Remedies)
{
    public string? Crane { get; init; }

    public string? Job { get; init; }

    public string? Container { get; init; }
}
