using System.Collections.Immutable;

namespace YcActors.Yard.Layout;

/// <summary>A one-way road is driven from its first point to its last.</summary>
internal sealed record Road(ImmutableArray<GeoPoint> Points, bool OneWay)
{
    /// <summary>Above 0 on a bridge, and below it in a tunnel. Different levels cross without meeting.</summary>
    public int Level { get; init; }
}

/// <summary>How many shapes of the roads file are no road for a truck, for one reason.</summary>
internal sealed record LeftOutShapes(string Reason, int Count);
