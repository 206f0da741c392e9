using System.Collections.Frozen;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Roads;

/// <summary>Somewhere to drive to: its point, the direction of its lane, and where it meets the roads.</summary>
internal sealed record Stop(Point Point, Point Lane, List<Snap> Roads);

/// <summary>The terminal in metres, and the ways between its gates and slots. Build it once; threads may share it.</summary>
internal sealed class RoadMap
{
    private const double ExactMetres = 0.2;

    private readonly RoadGraph _graph;
    private readonly EdgeIndex _index;
    private readonly FrozenDictionary<Place, Stop> _slots;
    private readonly FrozenDictionary<string, Stop> _gates;
    private readonly double? _radiusMetres;

    public RoadMap(Terminal terminal)
    {
        GeoPoint[] known =
        [
            .. terminal.Rows.Select(row => row.Start).OfType<GeoPoint>(),
            .. terminal.Gates.Select(gate => gate.Location),
            .. terminal.Roads.SelectMany(road => road.Points),
        ];
        Projection = new Projection(known.FirstOrDefault());
        _graph = new RoadGraph(Junctions.Cut([.. terminal.Roads.Select(road => (road.Points.Select(Projection.ToMetres).ToArray(), road.OneWay))]));
        _index = new EdgeIndex(_graph.Edges);
        _slots = terminal.Rows.SelectMany(LaneOf).ToFrozenDictionary();
        var mainLane = Point.Towards(terminal.Rows.FirstOrDefault()?.BearingDegrees ?? 90);
        _gates = terminal.Gates.ToFrozenDictionary(gate => gate.Id, gate => StopAt(Projection.ToMetres(gate.Location), mainLane));
        _radiusMetres = known.Select(Projection.ToMetres).Concat(_slots.Values.Select(stop => stop.Point)).Max(point => (double?)point.Length);
    }

    public Projection Projection { get; }

    /// <summary>The truck lane beside a slot. Null if the terminal file does not say where its row lies.</summary>
    public Stop? Slot(Place place) => _slots.GetValueOrDefault(place);

    public Stop? Gate(string id) => _gates.GetValueOrDefault(id);

    /// <summary>How far a point is beyond everything on the map. Zero on a map without coordinates.</summary>
    public double MetresOutside(Point point) => Math.Max(0, point.Length - _radiusMetres ?? 0);

    /// <summary>
    /// The drive from a measured position. A fix is a few metres out, so the vehicle is taken to be on whichever
    /// road nearby is best: otherwise noise at a junction would send it round a one-way block.
    /// </summary>
    public double MetresFromFix(Point fix, Stop to) => Shortest(fix, to, EdgeIndex.MaxSlackMetres).Metres;

    /// <summary>The drive from a point that is known exactly.</summary>
    public double Metres(Point from, Stop to) => Shortest(from, to, ExactMetres).Metres;

    public RoadPath RouteTo(Point from, Stop to) => new(Shortest(from, to, ExactMetres) switch
    {
        { Roads: var (on, off), Nodes: var (first, last) } => [from, on.Point, .. _graph.Path(first, last), off.Point, to.Point],
        { Roads: var (on, off) } => [from, on.Point, off.Point, to.Point],
        _ => [from, CornerOfGrid(from, to), to.Point],
    });

    private static Point CornerOfGrid(Point from, Stop to) => to.Point + (to.Lane * (from - to.Point).Dot(to.Lane));

    private Way Shortest(Point from, Stop to, double slackMetres)
    {
        var corner = CornerOfGrid(from, to);
        var grid = new Way(from.MetresTo(corner) + corner.MetresTo(to.Point));
        var best = new Way(double.PositiveInfinity);
        foreach (var on in _index.Near(from, slackMetres))
        {
            foreach (var off in to.Roads)
            {
                // On a lane that the roads leave out, the slot may be nearer than the road is.
                if (grid.Metres <= on.Off + off.Off)
                    return grid;
                best = Shorter(best, ByRoad(on, off, slackMetres));
            }
        }

        return double.IsFinite(best.Metres) ? best : grid;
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

        Way Via(int first, int last) =>
            new(offRoad + MetresToEnd(on, first) + _graph.Metres(first, last) + MetresToEnd(off, last), (on, off), (first, last));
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

    private Stop StopAt(Point point, Point lane) => new(point, lane, _index.Near(point, ExactMetres));

    /// <summary>Without roads it is the way over the grid; without nodes it stays on one edge.</summary>
    private readonly record struct Way(double Metres, (Snap On, Snap Off)? Roads = null, (int First, int Last)? Nodes = null);
}
