using System.Collections.Immutable;

namespace YcActors.Yard.Cranes;

/// <summary>A crane as its row knows it.</summary>
/// <param name="Id">As in the terminal file.</param>
/// <param name="Row">The row that it works in, or is on its way to.</param>
/// <param name="HomeRow">The row in which the terminal file had it. When the file says otherwise, this record is void.</param>
/// <param name="Slot">The rail slot last reported. Below 1 for a crane that has yet to enter the row.</param>
internal sealed record YardCrane(string Id, string Row, string HomeRow, int Slot)
{
    /// <summary>How often it has changed rows, so that of two copies the newer is known.</summary>
    public int Transfers { get; init; }

    public DateTimeOffset SlotAsOf { get; init; }

    public Stretch Zone { get; init; } = Stretch.None;

    public bool Stopped { get; init; }

    /// <summary>The operator who stopped it. Null when it reported the stop itself.</summary>
    public string? StoppedBy { get; init; }

    public DateTimeOffset StoppedAsOf { get; init; }

    /// <summary>The job under its spreader.</summary>
    public string? Lifting { get; init; }

    public DateTimeOffset LiftAsOf { get; init; }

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

    /// <summary>Replaced instructions that the driver may still be following: told to stop is not stopped.</summary>
    public ImmutableArray<Instruction> Withdrawn { get; init; } = [];

    /// <summary>The row that it has been sent to, until it has left this one.</summary>
    public string? LeavingFor { get; init; }

    /// <summary>When it should reach this row from another.</summary>
    public DateTimeOffset? ArrivesAt { get; init; }

    public bool IsOnRail => Slot >= 1;

    /// <summary>Everywhere that it may be, now or by following an instruction that it has been given.</summary>
    public Stretch Claim => Withdrawn.Aggregate(
        new Stretch(Slot, Slot).Including(Instruction?.Slot ?? Slot),
        (claim, withdrawn) => claim.Including(withdrawn.Slot ?? claim.From));

    public bool IsInService(DateTimeOffset now) => !Stopped && LeavingFor is null && !(ArrivesAt > now);
}
