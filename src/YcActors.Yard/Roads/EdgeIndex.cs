namespace YcActors.Yard.Roads;

/// <summary>Where a point meets a road: how far along the edge, and how far the point is off it.</summary>
internal readonly record struct Snap(Edge Edge, double Along, double Off)
{
    public Point Point => Edge.Line.At(Along);
}

/// <summary>Finds the roads nearest to a point without trying them all. Safe to share between threads.</summary>
internal sealed class EdgeIndex
{
    /// <summary>The most by which a road may be further off than the nearest, and still be found.</summary>
    public const double MaxSlackMetres = 8;

    private const int CellsASide = 128;
    private const double MarginMetres = 200;

    private readonly Edge[] _edges;
    private readonly Edge[]?[] _cells = new Edge[CellsASide * CellsASide][];
    private readonly Point _corner;
    private readonly double _cellMetres;

    public EdgeIndex(Edge[] edges)
    {
        var ends = edges.SelectMany(edge => new[] { edge.Line.From, edge.Line.To }).DefaultIfEmpty().ToArray();
        _edges = edges;
        _corner = new Point(ends.Min(end => end.East) - MarginMetres, ends.Min(end => end.North) - MarginMetres);
        _cellMetres = (ends.Max(end => Math.Max(end.East - _corner.East, end.North - _corner.North)) + MarginMetres) / CellsASide;
    }

    /// <summary>The nearest road, and those no more than the slack further off.</summary>
    public List<Snap> Near(Point point, double slackMetres) => Nearest(CandidatesFor(point), point, slackMetres);

    /// <summary>The same for any slack, nearest first. This tries every road.</summary>
    public List<Snap> Around(Point point, double slackMetres) =>
        [.. Nearest(_edges, point, slackMetres).OrderBy(snap => snap.Off)];

    private Edge[] CandidatesFor(Point point)
    {
        var (column, line) = (Math.Floor((point.East - _corner.East) / _cellMetres), Math.Floor((point.North - _corner.North) / _cellMetres));
        if (column is not (>= 0 and < CellsASide) || line is not (>= 0 and < CellsASide))
            return _edges;

        // No point of a cell is more than half a diagonal from its centre, so a whole diagonal of slack misses no road.
        var centre = _corner + (new Point(column + 0.5, line + 0.5) * _cellMetres);
        return _cells[(int)((line * CellsASide) + column)] ??=
            [.. Nearest(_edges, centre, MaxSlackMetres + (_cellMetres * Math.Sqrt(2))).Select(snap => snap.Edge)];
    }

    private static List<Snap> Nearest(Edge[] edges, Point point, double slackMetres)
    {
        var nearest = double.PositiveInfinity;
        foreach (var edge in edges)
            nearest = Math.Min(nearest, edge.Line.MetresFrom(point));

        var snaps = new List<Snap>();
        foreach (var edge in edges)
        {
            var off = edge.Line.MetresFrom(point);
            if (off <= nearest + slackMetres)
                snaps.Add(new Snap(edge, edge.Line.MetresAlong(point), off));
        }

        return snaps;
    }
}
