using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>A container. One whose spot has no stack is somewhere in that bay, and nobody has said where.</summary>
/// <param name="AsOf">When it was last reported or lifted, so that a late event cannot undo a newer one.</param>
internal sealed record Box(string Id, Spot Spot, DateTimeOffset AsOf)
{
    /// <summary>A box that comes back later than this has been out of the terminal, and may hold anything.</summary>
    private static readonly TimeSpan SameVisit = TimeSpan.FromHours(12);

    public Leaving? Leaves { get; init; }

    public Cargo? Cargo { get; init; }

    /// <summary>It is no longer in this row.</summary>
    public bool HasLeft { get; init; }

    /// <summary>Whether <see cref="AsOf"/> is from a container event, and so from the same clock as the next.</summary>
    public bool IsReported { get; init; }

    /// <summary>Whether it is only a block's list that has the box, or no longer has it.</summary>
    public bool IsListed { get; init; }

    public Cargo? CargoAt(DateTimeOffset time) => HasLeft && time - AsOf > SameVisit ? null : Cargo;

    public bool Outranks(DateTimeOffset at) => at < AsOf - (IsReported ? TimeSpan.Zero : TimedCommand.Tolerance);

    /// <summary>Of two rows' copies, exactly one is the newer.</summary>
    public bool IsNewerThan(Box other) =>
        (AsOf, !HasLeft).CompareTo((other.AsOf, !other.HasLeft)) is not 0 and var order
            ? order > 0
            : string.CompareOrdinal(Spot.Place.Block, other.Spot.Place.Block) > 0;
}

internal enum BoxDoubtKind
{
    /// <summary>It stands where, as far as we know, nothing holds it up.</summary>
    Unsupported,

    /// <summary>Another box was reported in its place, or it was set down with no word of where.</summary>
    Astray,

    /// <summary>A box has gone from under it.</summary>
    Lowered,

    /// <summary>A job has named another place for it than the one that we knew.</summary>
    Moved,

    /// <summary>Its place does not exist, so it is taken to be in the nearest bay that does.</summary>
    Outside,

    /// <summary>A list with no time has undone a recent lift.</summary>
    Relisted,

    /// <summary>It was stored in two places, under two spellings of its number.</summary>
    Respelt,
}

/// <summary>A contradiction about a box. It lasts until the box is reported again or lifted.</summary>
internal sealed record BoxDoubt(string ContainerId, BoxDoubtKind Kind, Spot Spot, DateTimeOffset Since);
