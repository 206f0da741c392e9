using System.Globalization;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Roads;

/// <summary>The truck lane beside a block, from its first slot to its last.</summary>
internal sealed record BlockLane(string Block, Stop First, Stop Last);

/// <summary>The drives from a gate to the two ends of a block.</summary>
internal sealed record BlockDrive(string Gate, string Block, Drive ToFirstSlot, Drive ToLastSlot)
{
    public bool ByRoad => ToFirstSlot.ByRoad && ToLastSlot.ByRoad;
}

/// <summary>Something on the map that would make predictions wrong, and where it is, if it has one place.</summary>
internal sealed record MapWarning(string Message, Point? At = null);

/// <summary>Goes over a terminal's map for what does not fit together.</summary>
internal sealed class RoadSurvey(Terminal terminal, RoadMap map)
{
    private const double NearMissMetres = 5;
    private const double AroundYardMetres = 3000;
    private const double AnotherTownMetres = 10_000;
    private const int MostNamed = 10;

    /// <summary>The blocks whose rows have a place on the map.</summary>
    public List<BlockLane> Lanes { get; } =
    [
        .. from row in terminal.Rows
           where row.Start is not null
           from block in row.Blocks
           select new BlockLane(block.Id, map.Slot(new(block.Id, 1))!, map.Slot(new(block.Id, block.Slots))!),
    ];

    public IEnumerable<BlockDrive> Drives() =>
        from gate in terminal.GatesOnMap
        from lane in Lanes
        let start = map.Gate(gate.Id)!.Point
        select new BlockDrive(gate.Id, lane.Block, map.DriveTo(start, lane.First), map.DriveTo(start, lane.Last));

    public List<MapWarning> Warnings() =>
        [.. Unplaced(), .. FarApart(), .. Unreached(), .. Few(LooseParts(), "parts"), .. Few(NearMisses(), "ends")];

    /// <summary>Gates and blocks that lie far from each other or from the roads. This searches no route.</summary>
    public List<MapWarning> FarApart() => [.. GatesElsewhere(), .. OffTheRoads()];

    private static double Off(Stop stop) => stop.Roads.Min(snap => (double?)snap.Off) ?? 0;

    private static string Length(double metres) => metres < 2000
        ? string.Create(CultureInfo.InvariantCulture, $"{metres:0} m")
        : string.Create(CultureInfo.InvariantCulture, $"{metres / 1000:0.#} km");

    private static string Named(List<string> ids) =>
        string.Join(", ", ids.Take(MostNamed)) + (ids.Count > MostNamed ? $" and {ids.Count - MostNamed} more" : "");

    private static List<MapWarning> Few(IEnumerable<MapWarning> warnings, string things) =>
        warnings.ToList() is var all && all.Count <= MostNamed
            ? all
            : [.. all.Take(MostNamed), new($"The same holds for {all.Count - MostNamed} more {things}.")];

    private IEnumerable<MapWarning> Unplaced()
    {
        if (terminal.Rows.Where(row => row.Start is null).Select(row => row.Id).ToList() is [_, ..] rows)
        {
            var what = terminal.Gates.Any(gate => gate.Drive is not null) ? "Trackers" : "Gates and trackers";
            yield return new($"{what} predict nothing in rows that have no \"start\": {Named(rows)}.");
        }
    }

    private IEnumerable<MapWarning> GatesElsewhere() =>
        from gate in terminal.GatesOnMap
        let at = map.Gate(gate.Id)!.Point
        let metres = Lanes.Min(lane => (double?)lane.First.Point.MetresTo(at)) ?? 0
        where metres > AnotherTownMetres
        select new MapWarning($"Gate {gate.Id} is {Length(metres)} from the nearest block. Check its lat and lon.", at);

    private List<MapWarning> OffTheRoads()
    {
        List<(string Name, Stop Stop)> places =
        [
            .. terminal.GatesOnMap.Select(gate => ($"Gate {gate.Id}", map.Gate(gate.Id)!)),
            .. Lanes.Select(lane => ($"Block {lane.Block}", Off(lane.Last) > Off(lane.First) ? lane.Last : lane.First)),
        ];
        if (places.Min(place => (double?)Off(place.Stop)) is > AroundYardMetres and { } nearest)
            return [new($"The roads are far away: the nearest is {Length(nearest)} off. Export this terminal's area.")];

        return Few(
            from place in places
            let off = Off(place.Stop)
            where off > RoadMap.BesideMetres
            select new MapWarning(
                $"{place.Name} lies up to {Length(off)} from a road. Draw one to it, or check its position.",
                place.Stop.Point),
            "gates and blocks");
    }

    private IEnumerable<MapWarning> Unreached() =>
        from drive in terminal.Roads.IsEmpty ? [] : Drives()
        where !drive.ByRoad
        group drive.Block by drive.Gate into blocks
        select new MapWarning(
            $"No road leads from gate {blocks.Key} to {Named([.. blocks])}, so vehicles are taken to cut "
            + "across the yard. Look for a gap, or a one-way road that points the wrong way.");

    // The main network is the one that serves the blocks, which in a wide export need not be the largest.
    private IEnumerable<MapWarning> LooseParts()
    {
        var served = Lanes.SelectMany(lane => lane.First.Roads.Concat(lane.Last.Roads)).ToLookup(snap => snap.Edge);
        var parts =
            from edges in map.Graph.Parts()
            let part = (
                Serves: edges.Sum(edge => served[edge].Count()),
                Metres: edges.Sum(edge => edge.Line.Metres),
                At: edges.Select(edge => edge.Line.From).MinBy(point => point.Length))
            orderby part.Serves descending, part.Metres descending
            select part;
        return
            from part in parts.Skip(1)
            where part.Serves > 0 || part.At.Length <= AroundYardMetres
            select new MapWarning(
                $"{Length(part.Metres)} of road at {Where(part.At)} is not joined to the rest.", part.At);
    }

    private IEnumerable<MapWarning> NearMisses() =>
        from road in terminal.Roads
        from end in new[] { road.Points[0], road.Points[^1] }.Distinct().Select(map.Projection.ToMetres)
        where end.Length <= AroundYardMetres
        let gap = GapAt(road, end)
        where gap <= NearMissMetres
        select new MapWarning($"A road stops {Length(gap)} short of another at {Where(end)}. Should they meet?", end);

    private double GapAt(Road road, Point end)
    {
        var near = map.RoadsNear(end).Where(snap => snap.Edge.Line.Road is not null).ToList();
        var (own, others) = (near.FindAll(IsOwn), near.FindAll(snap => !IsOwn(snap)));
        return others.Exists(other => own.Exists(mine => Touch(mine, other)))
            ? double.PositiveInfinity
            : others.Where(other => other.Edge.Line.Level == road.Level).Min(other => (double?)other.Off)
                ?? double.PositiveInfinity;

        bool IsOwn(Snap snap) => ReferenceEquals(snap.Edge.Line.Road, road);

        static bool Touch(Snap mine, Snap other) => mine.Edge.Line.MetresFrom(other.Point) <= Junctions.TouchMetres;
    }

    private string Where(Point point)
    {
        var (lat, lon) = map.Projection.ToGeo(point);
        return string.Create(CultureInfo.InvariantCulture, $"lat {lat:0.######}, lon {lon:0.######}");
    }
}
