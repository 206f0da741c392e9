using System.Collections.Immutable;
using YcActors.Yard.Authority;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <param name="HeardAt">By our own clock.</param>
internal sealed record CancelledLift(string JobId, Place Place, DateTimeOffset HeardAt);

/// <summary>A crane as its row knows it.</summary>
/// <param name="Id">As in the terminal file.</param>
/// <param name="HomeRow">The row in which the terminal file had it.</param>
/// <param name="Slot">Our estimate of its rail slot. Plans use this, and safety uses the grant round it.</param>
internal sealed record YardCrane(string Id, string HomeRow, int Slot, Grant Grant)
{
    /// <summary>How often it has changed rows, so that of two copies the newer is known.</summary>
    public int Transfers { get; init; }

    public DateTimeOffset SlotAsOf { get; init; }

    /// <summary>The time on the last position that was believed, as its sender wrote it.</summary>
    public DateTimeOffset PositionDated { get; init; }

    /// <summary>When it was first seen at <see cref="Slot"/>.</summary>
    public DateTimeOffset StandsSince { get; init; }

    /// <summary>Null while all reports agree.</summary>
    public Doubt? Doubt { get; init; }

    /// <summary>Rises when what it holds in other rows changes, so that they know the newer of two copies.</summary>
    public int Version { get; init; }

    /// <summary>The latest restore of the database that has been allowed for.</summary>
    public DateTimeOffset? RestoreSeen { get; init; }

    public Stretch Zone { get; init; } = Stretch.None;

    /// <summary>The operator who stopped it. Null when it reported the stop itself.</summary>
    public string? StoppedBy { get; init; }

    /// <summary>It has no stop of its own, and resumes when the whole yard does.</summary>
    public bool StoppedWithYard { get; init; }

    public DateTimeOffset StoppedAsOf { get; init; }

    /// <summary>The time on its last stop, as the sender wrote it.</summary>
    public DateTimeOffset StopDated { get; init; }

    /// <summary>The same for its last resumption, by which a second copy of that is known.</summary>
    public DateTimeOffset ResumeDated { get; init; }

    /// <summary>It counts as stopped, although a report that may be newer says that it has resumed.</summary>
    public bool StopDisputed { get; init; }

    /// <summary>
    /// The rule that its row was found to have broken. It stays stopped until an operator has seen that.
    /// </summary>
    public string? BrokenRule { get; init; }

    /// <summary>The job under its spreader.</summary>
    public string? Lifting { get; init; }

    public DateTimeOffset LiftAsOf { get; init; }

    /// <summary>When we heard that the lift had begun, by our own clock.</summary>
    public DateTimeOffset LiftHeardAt { get; init; }

    /// <summary>The last job that it took up although that had been cancelled.</summary>
    public CancelledLift? CancelledLift { get; init; }

    /// <summary>The job that its plan starts with.</summary>
    public string? Next { get; init; }

    /// <summary>The slot where it stood when it chose <see cref="Next"/>.</summary>
    public int NextChosenAt { get; init; }

    /// <summary>How often since its last lift it has set out for one job and then turned to another.</summary>
    public int Switches { get; init; }

    public string? Pin { get; init; }

    public Instruction? Instruction { get; init; }

    /// <summary>Whether it has ever said which instruction it follows. Its place is then never guessed.</summary>
    public bool NamesInstructions { get; init; }

    /// <summary>The row that it has been sent to, until it has left this one.</summary>
    public string? LeavingFor { get; init; }

    /// <summary>
    /// Its way to another row by a crossing, from when it is sent until it has its place in that row.
    /// </summary>
    public Passage? Passage { get; init; }

    public ImmutableArray<DriverBreak> Breaks { get; init; } = [];

    /// <summary>When it should reach this row from another.</summary>
    public DateTimeOffset? ArrivesAt { get; init; }

    /// <summary>Where it left its last row, until it is seen in this one.</summary>
    public Place? LeftFrom { get; init; }

    /// <summary>Old news is pouring in, so until then it is sent to no new job, which may long be done.</summary>
    public DateTimeOffset CatchingUpUntil { get; init; }

    /// <summary>The row that it works in, or is on its way to.</summary>
    public string Row => Grant.Row;

    public bool Stopped => Grant.Latch is not null;

    /// <summary>Everywhere in its row that it may be, now or by following an instruction.</summary>
    public Stretch Claim => Grant.Slots;

    public bool IsAtRest => Claim == Stretch.At(Slot) && Doubt is null;

    public bool IsOnRail => Slot >= 1;

    public bool IsParked => Slot == Departures.ParkedSlot;

    /// <summary>The row that it has been sent to, whether or not it has been told to leave the rail yet.</summary>
    public string? BoundFor => LeavingFor ?? (AwaitsEntry ? null : Passage?.ToRow);

    /// <summary>It comes by a crossing, and must stay beside the rail until it is given its place.</summary>
    public bool AwaitsEntry => Passage?.ToRow == Row;

    public bool IsLost => Grant.IsLost;

    public bool IsInService(DateTimeOffset now) =>
        !Stopped && !IsParked && LeavingFor is null && !(ArrivesAt > now) && !AwaitsEntry && !this.IsOnBreak(now);

    /// <summary>The crane with a grant that news has changed. The rest of what we know follows suit.</summary>
    public YardCrane Holding(Grant grant)
    {
        var crane = this with { Grant = grant, Slot = grant.Slots.Nearest(Slot) };
        return grant.Row == Row
            ? crane with { Version = Version + (grant.Elsewhere.SequenceEqual(Grant.Elsewhere) ? 0 : 1) }
            : crane.Relieved() with
            {
                Transfers = Transfers + 1,
                Version = 0,
                Zone = Stretch.None,
                Instruction = Instruction?.ToRow == grant.Row ? Instruction : null,
            };
    }

    /// <summary>The crane once its place is known, from the grant that says so.</summary>
    public YardCrane Found(Grant grant, int slot) => Holding(grant) with { Slot = slot, Doubt = null };

    public YardCrane Doubted(DoubtCause cause, DateTimeOffset now) =>
        this with { Doubt = Doubt?.Cause >= cause ? Doubt : new(cause, now) };

    public YardCrane Relieved() =>
        this with { LeavingFor = null, Passage = null, ArrivesAt = null, LeftFrom = null, Lifting = null, Pin = null };
}
