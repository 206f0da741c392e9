using YcActors.Formats.Times;
using YcActors.Scheduling;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.JobLists;

/// <summary>One row of a job list. Times count from when the crane is free, and the slot is within the block.</summary>
internal sealed record ListedJob(string Id, string? Block, int Slot, TimeSpan Arrival)
{
    /// <summary>The moment that its times count from, where the list has dates.</summary>
    public DateTimeOffset? Zero { get; init; }

    public TimeSpan? Service { get; init; }

    public double? Weight { get; init; }

    public Work? Work { get; init; }

    public string? Vessel { get; init; }

    /// <summary>Only for a discharge or a load.</summary>
    public string? QuayCrane { get; init; }

    public double? Sequence { get; init; }

    /// <summary>When work on its vessel begins, where the list gives that in place of arrivals.</summary>
    public TimeSpan? VesselStart { get; init; }

    public TimeSpan? Due { get; init; }

    /// <summary>The id of another job in the list. There is no cycle.</summary>
    public string? After { get; init; }

    public LiftKind? Kind { get; init; }

    /// <summary>The terminal's own bay number, where the list gave a position. An even bay is not its slot's.</summary>
    public int? Bay { get; init; }

    public int? Stack { get; init; }

    public int? Tier { get; init; }

    public string? Container { get; init; }

    public string? Vehicle { get; init; }

    /// <summary>The crane that really made this lift.</summary>
    public string? RecordedCrane { get; init; }

    /// <summary>When it really finished.</summary>
    public TimeSpan? RecordedFinish { get; init; }

    /// <summary>When its quay crane really put it on a tractor, or took it off one.</summary>
    public TimeSpan? HandedOverAt { get; init; }

    /// <summary>A real shift's box that no yard crane lifted. It has no place, and matters only to the quay.</summary>
    public bool IsByOtherMachine => Slot == 0;

    /// <summary>Null where the arrival is a fact, and no estimate.</summary>
    public ArrivalBasis? ArrivalBasis { get; init; }

    public Job ToJob(int railSlot, TimeSpan usualService) =>
        new(Id, railSlot, Arrival, Service ?? usualService) { Weight = Weight ?? 1, Due = Due, After = After };

    /// <summary>Its place as the terminal writes it. The list must have been read with that terminal.</summary>
    public string PlaceIn(Terminal terminal) => terminal.Positions is { } pattern
        ? pattern.Write(new YardPosition(Block!, Bay ?? pattern.BayOf(Slot), Stack, Tier))
        : terminal.NameOf(new(Block!, Slot));
}

internal sealed record JobListOptions : ReadingOptions
{
    /// <summary>With one, every job has a block of it and a slot in that block.</summary>
    public Terminal? Terminal { get; init; }

    /// <summary>The slots that the travel times cover, where those are measured.</summary>
    public int? MeasuredSlots { get; init; }

    /// <summary>Whether to keep the boxes that other machines lifted.</summary>
    public bool WithOtherMachines { get; init; }

    /// <summary>When the crane is free. By default, at the first arrival.</summary>
    public WrittenTime? Now { get; init; }
}
