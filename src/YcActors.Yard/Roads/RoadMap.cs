using System.Collections.Frozen;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Roads;

/// <summary>Somewhere to drive to: its point, the direction of its lane, and where it meets the roads.</summary>
internal sealed record Stop(Point Point, Point Lane, List<Snap> Roads)
{
    /// <summary>The roads to try when the nearest cannot be reached. Threads that race find the same.</summary>
    public List<Snap>? OtherRoads { get; set; }
}

/// <summary>How far it is to a stop, and whether all by road or some way across the yard.</summary>
internal readonly record struct Drive(double Metres, bool ByRoad);

/// <summary>The terminal in metres, and the ways between its gates and slots. Build it once; threads may share it.</summary>
internal sealed class RoadMap
{
    /// <summary>A gate or a slot this near to a road is beside it.</summary>
    public const double BesideMetres = 30;

    private const double ExactMetres = 0.2;

    /// <summary>How much further off a road may lie, and be used because the nearest leads nowhere.</summary>
    private const double DetourMetres = 100;

    private readonly EdgeIndex _index;

    // Gates and slots are on the ground, whatever bridge or tunnel passes nearer.
    private readonly EdgeIndex _ground;
    private readonly FrozenDictionary<Place, Stop> _slots;
    private readonly FrozenDictionary<string, Stop> _gates;
    private readonly double? _radiusMetres;

    public RoadMap(Terminal terminal)
    {
        GeoPoint[] known =
        [
            .. terminal.Rows.Select(row => row.Start).OfType<GeoPoint>(),
            .. terminal.GatesOnMap.Select(gate => gate.Location!.Value),
            .. terminal.Roads.SelectMany(road => road.Points),
        ];
        Projection = new Projection(known.FirstOrDefault());
        var pieces = Junctions.Cut(terminal.Roads, Projection);
        Graph = new RoadGraph(Barriers.Shut(pieces, terminal.Barriers.Select(Projection.ToMetres)));
        _index = new EdgeIndex(Graph.Edges);
        _ground = new EdgeIndex([.. Graph.Edges.Where(edge => edge.Line.Level == 0)]);
        _slots = terminal.Rows.SelectMany(LaneOf).ToFrozenDictionary();
        var mainLane = Point.Towards(terminal.Rows.FirstOrDefault()?.BearingDegrees ?? 90);
        _gates = terminal.GatesOnMap.ToFrozenDictionary(
            gate => gate.Id, gate => StopAt(Projection.ToMetres(gate.Location!.Value), mainLane));
        _radiusMetres = known.Select(Projection.ToMetres).Concat(_slots.Values.Select(stop => stop.Point)).Max(point => (double?)point.Length);
    }

    public Projection Projection { get; }

    public RoadGraph Graph { get; }

    /// <summary>The truck lane beside a slot. Null if the terminal file does not say where its row lies.</summary>
    public Stop? Slot(Place place) => _slots.GetValueOrDefault(place);

    public Stop? Gate(string id) => _gates.GetValueOrDefault(id);

    /// <summary>How far a point is beyond everything on the map. Zero on a map without coordinates.</summary>
    public double MetresOutside(Point point) => Math.Max(0, point.Length - _radiusMetres ?? 0);

    /// <summary>
    /// The drive from a measured position. A fix is a few metres out, so the vehicle is taken to be on whichever
    /// road nearby is best: otherwise noise at a junction would send it round a one-way block.
    /// </summary>
    public double MetresFromFix(Point fix, Stop to) => Shortest(fix, to, _index, EdgeIndex.MaxSlackMetres).Metres;

    /// <summary>The drive from a point that is known exactly.</summary>
    public double Metres(Point from, Stop to) => DriveTo(from, to).Metres;

    public Drive DriveTo(Point from, Stop to)
    {
        var way = Shortest(from, to, _ground, ExactMetres);
        return new Drive(way.Metres, ByRoad: way is { Roads: not null, CutsAcross: false });
    }

    /// <summary>The nearest road, and those a few metres further off.</summary>
    public List<Snap> RoadsNear(Point point) => _index.Near(point, EdgeIndex.MaxSlackMetres);

    public RoadPath RouteTo(Point from, Stop to) => new(Shortest(from, to, _ground, ExactMetres) switch
    {
        { Roads: var (on, off), Nodes: var (first, last) } =>
            [from, on.Point, .. Graph.Path(first, last), off.Point, to.Point],
        { Roads: var (on, off) } => [from, on.Point, off.Point, to.Point],
        _ => [from, CornerOfGrid(from, to), to.Point],
    });

    private static Point CornerOfGrid(Point from, Stop to) => to.Point + (to.Lane * (from - to.Point).Dot(to.Lane));

    private Way Shortest(Point from, Stop to, EdgeIndex roads, double slackMetres)
    {
        var corner = CornerOfGrid(from, to);
        var grid = new Way(from.MetresTo(corner) + corner.MetresTo(to.Point));
        var best = new Way(double.PositiveInfinity);
        foreach (var on in roads.Near(from, slackMetres))
        {
            foreach (var off in to.Roads)
            {
                // On a lane that the roads leave out, the slot may be nearer than the road is.
                if (grid.Metres <= on.Off + off.Off)
                    return grid;
                best = Shorter(best, ByRoad(on, off, slackMetres));
            }
        }

        return double.IsFinite(best.Metres) ? best : ByOtherRoads(from, to, roads, grid);
    }

    // The nearest line at either end may be a loose scrap, or a one-way exit. Then the drive is over the pair of
    // roads that is joined and leaves the least to be driven off the road.
    private Way ByOtherRoads(Point from, Stop to, EdgeIndex roads, Way grid)
    {
        var (best, leastOffRoad, starts) = (grid, grid.Metres, roads.Around(from, DetourMetres));
        foreach (var off in to.OtherRoads ??= WaysInto(to))
        {
            foreach (var on in starts.TakeWhile(on => on.Off + off.Off < leastOffRoad))
            {
                if (ByRoad(on, off, ExactMetres) is { Metres: < double.PositiveInfinity } way)
                    (best, leastOffRoad) = (way, on.Off + off.Off);
            }
        }

        return best with { CutsAcross = leastOffRoad > BesideMetres };
    }

    // A road that leads on to a nearer one offers nothing that the nearer one does not.
    private List<Snap> WaysInto(Stop stop)
    {
        var ways = new List<Snap>();
        foreach (var snap in _ground.Around(stop.Point, DetourMetres))
        {
            if (!ways.Exists(nearer => double.IsFinite(ByRoad(snap, nearer, ExactMetres).Metres)))
                ways.Add(snap);
        }

        return ways;
    }

    private Way ByRoad(Snap on, Snap off, double slackMetres)
    {
        var offRoad = on.Off + off.Off;
        if (ReferenceEquals(on.Edge, off.Edge) && (!on.Edge.Line.OneWay || on.Along <= off.Along + slackMetres))
            return new Way(offRoad + Math.Abs(off.Along - on.Along), (on, off));

        var best = Via(on.Edge.To, off.Edge.From);
        if (!on.Edge.Line.OneWay)
            best = Shorter(best, Via(on.Edge.From, off.Edge.From));
        if (!off.Edge.Line.OneWay)
            best = Shorter(best, Via(on.Edge.To, off.Edge.To));
        return on.Edge.Line.OneWay || off.Edge.Line.OneWay ? best : Shorter(best, Via(on.Edge.From, off.Edge.To));

        Way Via(int first, int last) => new(
            offRoad + MetresToEnd(on, first) + Graph.Metres(first, last) + MetresToEnd(off, last),
            (on, off),
            (first, last));
    }

    private static double MetresToEnd(Snap snap, int node) => node == snap.Edge.From ? snap.Along : snap.Edge.Line.Metres - snap.Along;

    private static Way Shorter(Way a, Way b) => b.Metres < a.Metres ? b : a;

    private IEnumerable<KeyValuePair<Place, Stop>> LaneOf(Row row)
    {
        if (row.Start is not { } start)
            return [];
        var (first, lane) = (Projection.ToMetres(start), Point.Towards(row.BearingDegrees));
        return Enumerable.Range(1, row.Slots).Select(slot => KeyValuePair.Create(row.PlaceOf(slot), StopAt(first + (lane * row.MetresAt(slot)), lane)));
    }

    private Stop StopAt(Point point, Point lane) => new(point, lane, _ground.Near(point, ExactMetres));

    /// <summary>Without roads it is the way over the grid; without nodes it stays on one edge.</summary>
    private readonly record struct Way(
        double Metres, (Snap On, Snap Off)? Roads = null, (int First, int Last)? Nodes = null)
    {
        public bool CutsAcross { get; init; }
    }
}
