using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Authority;

/// <summary>The slots to which one instruction may take a crane.</summary>
internal sealed record Course(long Number, Stretch Targets);

/// <summary>
/// The rail that one crane holds. The crane is within it, and stays there whichever instruction it may still follow.
/// Nothing in this folder sees a job or a clock. docs/safety.md has the guarantee and its assumptions.
/// </summary>
/// <param name="Row">The row that instructs the crane.</param>
/// <param name="Slots">In that row. A crane that is off the rail has a slot below 1, in the queue to get on.</param>
internal sealed record Grant(string Row, Stretch Slots)
{
    /// <summary>In other rows where the crane may be: the two ends of a stretch in each.</summary>
    public ImmutableArray<Place> Elsewhere { get; init; } = [];

    /// <summary>The instructions with a target that the crane may still follow, oldest first.</summary>
    public ImmutableArray<Course> Courses { get; init; } = [];

    /// <summary>The row for which its last instruction tells it to leave.</summary>
    public string? ToRow { get; init; }

    /// <summary>How its instructions' numbers end. No other crane has the same mark.</summary>
    public int Mark { get; init; }

    /// <summary>The numbers up to this one were stored without a mark.</summary>
    public long Unmarked { get; init; }

    /// <summary>The highest number in the yard when it got its mark. Its marked numbers all lie above.</summary>
    public long MarkedAt { get; init; }

    /// <summary>No instruction has had a higher number.</summary>
    public long Last { get; init; }

    /// <summary>The highest number that it has acknowledged. A report that names a lower one is old news.</summary>
    public long Confirmed { get; init; }

    /// <summary>An acknowledgement proves nothing unless it names at least this number.</summary>
    public long Floor { get; init; }

    /// <summary>While it is stopped, the least number that a resumption must name.</summary>
    public long? Latch { get; init; }

    /// <summary>All that we knew of its place is void, and it has yet to say where it is.</summary>
    public bool IsLost { get; init; }

    /// <summary>What it holds of a row, if anything. A place that a shortened block has lost is its end.</summary>
    public Stretch? In(Row row)
    {
        Stretch? held = row.Id == Row ? Slots : null;
        foreach (var (id, slot) in Elsewhere)
        {
            if (row.FindBlock(id) is { } block && row.SlotOf(new(id, Math.Min(slot, block.Slots))) is var end)
                held = held?.Including(end) ?? Stretch.At(end);
        }

        return held;
    }
}
