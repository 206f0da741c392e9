using System.Collections.Immutable;

namespace YcActors.Yard.Roads;

/// <summary>A way to drive, as straight lines from point to point.</summary>
internal sealed class RoadPath
{
    private readonly double[] _metresAt;

    public RoadPath(IEnumerable<Point> points)
    {
        var kept = new List<Point>();
        foreach (var point in points)
        {
            if (kept.Count == 0 || kept[^1].MetresTo(point) > 1e-6)
                kept.Add(point);
        }

        Points = [.. kept];
        _metresAt = new double[kept.Count];
        for (var i = 1; i < kept.Count; i++)
            _metresAt[i] = _metresAt[i - 1] + kept[i - 1].MetresTo(kept[i]);
    }

    public ImmutableArray<Point> Points { get; }

    public double Metres => _metresAt[^1];

    /// <summary>Where a vehicle is after driving so far. It stays at the route's end.</summary>
    public Point At(double metres)
    {
        var found = Array.BinarySearch(_metresAt, Math.Clamp(metres, 0, Metres));
        return found >= 0
            ? Points[found]
            : new Segment(Points[~found - 1], Points[~found], OneWay: true).At(metres - _metresAt[~found - 1]);
    }
}
