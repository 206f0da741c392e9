using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>Why a crane's place is in doubt, from the mildest cause to the gravest.</summary>
internal enum DoubtCause
{
    /// <summary>A report was too old, or dated too oddly, to say where the crane is now.</summary>
    Mistimed,

    /// <summary>A lift was reported that the crane may or may not be standing at.</summary>
    UnclearLift,

    /// <summary>It was reported in a row where it was not expected.</summary>
    OtherRow,

    /// <summary>It was reported away from its lift in progress.</summary>
    AwayFromLift,

    /// <summary>A report put it where another crane is, or beyond that crane.</summary>
    Crossing,

    /// <summary>The database has gone back in time, so the crane may be anywhere.</summary>
    Restored,
}

/// <summary>The places where a crane may be, besides the one that we believe. It claims them all.</summary>
/// <param name="Since">When the doubt last grew, by our clock.</param>
internal sealed record Doubt(DoubtCause Cause, DateTimeOffset Since)
{
    /// <summary>The time on the newest position that was not believed, as its sender wrote it.</summary>
    public DateTimeOffset Dated { get; init; }

    /// <summary>In its own row.</summary>
    public Stretch? Slots { get; init; }

    /// <summary>In other rows: the two ends of a stretch in each.</summary>
    public ImmutableArray<Place> Elsewhere { get; init; } = [];

    /// <summary>The stretch of another row that it covers, if any.</summary>
    public Stretch? In(Row row) => Elsewhere.Where(row.Contains).Select(row.SlotOf).ToList() is [_, ..] slots
        ? new Stretch(slots.Min(), slots.Max())
        : null;
}
