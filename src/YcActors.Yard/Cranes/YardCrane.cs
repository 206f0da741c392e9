using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>A crane as its row knows it.</summary>
/// <param name="Id">As in the terminal file.</param>
/// <param name="Row">The row that it works in, or is on its way to.</param>
/// <param name="HomeRow">The row in which the terminal file had it. When the file says otherwise, this record is void.</param>
/// <param name="Slot">The rail slot where we believe it is. Below 1 for a crane that is not on the rail.</param>
internal sealed record YardCrane(string Id, string Row, string HomeRow, int Slot)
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

    /// <summary>Rises with each change of the doubt, so that another row knows the newer of two copies.</summary>
    public int DoubtVersion { get; init; }

    /// <summary>The latest restore of the database that has been allowed for.</summary>
    public DateTimeOffset? RestoreSeen { get; init; }

    public Stretch Zone { get; init; } = Stretch.None;

    public bool Stopped { get; init; }

    /// <summary>The operator who stopped it. Null when it reported the stop itself.</summary>
    public string? StoppedBy { get; init; }

    public DateTimeOffset StoppedAsOf { get; init; }

    /// <summary>The time on its last stop, as the sender wrote it.</summary>
    public DateTimeOffset StopDated { get; init; }

    /// <summary>The same for its last resumption, by which a second copy of that is known.</summary>
    public DateTimeOffset ResumeDated { get; init; }

    /// <summary>It counts as stopped, although a report that may be newer says that it has resumed.</summary>
    public bool StopDisputed { get; init; }

    /// <summary>The job under its spreader.</summary>
    public string? Lifting { get; init; }

    public DateTimeOffset LiftAsOf { get; init; }

    /// <summary>When we heard that the lift had begun, by our own clock.</summary>
    public DateTimeOffset LiftHeardAt { get; init; }

    /// <summary>The job that its plan starts with.</summary>
    public string? Next { get; init; }

    /// <summary>The slot where it stood when it chose <see cref="Next"/>.</summary>
    public int NextChosenAt { get; init; }

    /// <summary>How often since its last lift it has set out for one job and then turned to another.</summary>
    public int Switches { get; init; }

    public string? Pin { get; init; }

    public Instruction? Instruction { get; init; }

    public long LastInstructionNumber { get; init; }

    /// <summary>Whether it has ever said which instruction it follows. For one that never does, lifts must show it.</summary>
    public bool NamesInstructions { get; init; }

    /// <summary>
    /// Replaced instructions that the driver may still be following, not having confirmed a later one.
    /// </summary>
    public ImmutableArray<Instruction> Withdrawn { get; init; } = [];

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

    public bool IsOnRail => Slot >= 1;

    public bool IsParked => Slot == Departures.ParkedSlot;

    /// <summary>The row that it has been sent to, whether or not it has been told to leave the rail yet.</summary>
    public string? BoundFor => LeavingFor ?? (AwaitsEntry ? null : Passage?.ToRow);

    /// <summary>It comes by a crossing, and must stay beside the rail until it is given its place.</summary>
    public bool AwaitsEntry => Passage?.ToRow == Row;

    /// <summary>Whether it has yet to say where it is after a restore.</summary>
    public bool AwaitsFirstPosition => Doubt?.Cause == DoubtCause.Restored;

    /// <summary>From where we believe it is to wherever an instruction may yet take it.</summary>
    public Stretch Way => Withdrawn.Aggregate(
        new Stretch(Slot, Slot).Including(Instruction?.Slot ?? Slot).Including(Instruction?.FarSlot ?? Slot),
        (way, withdrawn) => way.Including(withdrawn.Slot ?? way.From));

    /// <summary>Everywhere in its row that it may be, now or by following an instruction.</summary>
    public Stretch Claim => Doubt?.Slots is { } doubted ? Way.Including(doubted.From).Including(doubted.To) : Way;

    public bool IsInService(DateTimeOffset now) =>
        !Stopped && !IsParked && LeavingFor is null && !(ArrivesAt > now) && !AwaitsEntry && !this.IsOnBreak(now);
}
