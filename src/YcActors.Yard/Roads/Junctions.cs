namespace YcActors.Yard.Roads;

/// <summary>Cuts drawn lines where they cross or touch, so that every junction is the end of a segment.</summary>
internal static class Junctions
{
    /// <summary>A line drawn over an aerial picture seldom ends exactly on the next.</summary>
    private const double TouchMetres = 1.5;

    /// <summary>What six decimals of a degree may be out by.</summary>
    private const double RoundingMetres = 0.15;

    /// <summary>The pieces of the roads, and short links across the gaps at their ends.</summary>
    public static List<Segment> Cut(IReadOnlyCollection<(Point[] Points, bool OneWay)> roads)
    {
        var roadEnds = roads.SelectMany(road => road.Points.Take(1).Concat(road.Points.TakeLast(1))).ToHashSet();
        var drawn = roads.SelectMany(road => road.Points.Zip(road.Points.Skip(1), (from, to) => new Segment(from, to, road.OneWay)));
        var lines = drawn.Where(line => line.Metres > 0).OrderBy(WestEdge).ToArray();
        var cuts = Array.ConvertAll(lines, line => new List<Point> { line.From, line.To });
        var pieces = new List<Segment>();
        for (var a = 0; a < lines.Length; a++)
        {
            var eastEdge = Math.Max(lines[a].From.East, lines[a].To.East) + TouchMetres;
            for (var b = a + 1; b < lines.Length && WestEdge(lines[b]) <= eastEdge; b++)
            {
                if (lines[a].Crossing(lines[b]) is { } crossing)
                {
                    cuts[a].Add(crossing);
                    cuts[b].Add(crossing);
                }

                Join(lines[a], b);
                Join(lines[b], a);
            }

            var stops = cuts[a].OrderBy(lines[a].MetresAlong).ToArray();
            pieces.AddRange(stops.Zip(stops.Skip(1), (from, to) => new Segment(from, to, lines[a].OneWay)));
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
                cuts[other].Add(touch);
                pieces.Add(new Segment(point, touch, OneWay: false));
            }
        }
    }

    private static double WestEdge(Segment line) => Math.Min(line.From.East, line.To.East);
}
