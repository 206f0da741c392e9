using YcActors.Yard.Layout;

namespace YcActors.Yard.Roads;

/// <summary>Cuts drawn lines where they cross or touch, so that every junction is the end of a segment.</summary>
internal static class Junctions
{
    /// <summary>A line drawn over an aerial picture seldom ends exactly on the next.</summary>
    public const double TouchMetres = 1.5;

    /// <summary>What six decimals of a degree may be out by.</summary>
    private const double RoundingMetres = 0.15;

    /// <summary>The pieces of the roads, and short links across the gaps at their ends.</summary>
    public static List<Segment> Cut(IEnumerable<Road> roads, Projection projection)
    {
        var drawn = roads.Select(road => (Road: road, Points: road.Points.Select(projection.ToMetres).ToArray()))
            .ToList();
        var roadEnds = drawn.SelectMany(road => road.Points.Take(1).Concat(road.Points.TakeLast(1))).ToHashSet();
        var roadsAt = drawn.SelectMany(road => road.Points).CountBy(point => point).ToDictionary();
        var lines = drawn
            .SelectMany(road => road.Points.Zip(
                road.Points.Skip(1), (from, to) => new Segment(from, to, road.Road.OneWay, road.Road)))
            .Where(line => line.Metres > 0)
            .OrderBy(WestEdge)
            .ToArray();
        var cuts = Array.ConvertAll(lines, line => new List<Point> { line.From, line.To });
        var pieces = new List<Segment>();
        for (var a = 0; a < lines.Length; a++)
        {
            var eastEdge = Math.Max(lines[a].From.East, lines[a].To.East) + TouchMetres;
            for (var b = a + 1; b < lines.Length && WestEdge(lines[b]) <= eastEdge; b++)
            {
                if (LiesNorthOf(lines[a], lines[b]) || LiesNorthOf(lines[b], lines[a]))
                    continue;
                if (lines[a].Level == lines[b].Level && lines[a].Crossing(lines[b]) is { } crossing)
                {
                    cuts[a].Add(crossing);
                    cuts[b].Add(crossing);
                }

                Join(lines[a], b);
                Join(lines[b], a);
            }

            var stops = cuts[a].OrderBy(lines[a].MetresAlong).ToArray();
            pieces.AddRange(stops.Zip(stops.Skip(1), lines[a].Between));
        }

        return pieces;

        void Join(Segment line, int other)
        {
            foreach (var point in (ReadOnlySpan<Point>)[line.From, line.To])
            {
                // Only a road's ends reach over a gap, or a densely drawn one-way road could be driven backwards.
                var touch = lines[other].At(lines[other].MetresAlong(point));
                var gap = touch.MetresTo(point);
                if (gap > TouchMetres || (gap > RoundingMetres && !roadEnds.Contains(point)))
                    continue;

                // Levels meet at a point that both roads share, or where a bridge or tunnel would otherwise just stop.
                var comesDown = line.Level != 0 && roadEnds.Contains(point) && roadsAt[point] == 1;
                if (line.Level != lines[other].Level && !comesDown)
                    continue;
                cuts[other].Add(touch);
                pieces.Add(new Segment(point, touch, OneWay: false));
            }
        }
    }

    private static double WestEdge(Segment line) => Math.Min(line.From.East, line.To.East);

    private static bool LiesNorthOf(in Segment line, in Segment other) =>
        Math.Min(line.From.North, line.To.North) > Math.Max(other.From.North, other.To.North) + TouchMetres;
}
