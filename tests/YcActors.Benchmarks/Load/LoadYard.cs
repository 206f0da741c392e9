using System.Text.Json;
using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.Benchmarks.Load;

/// <summary>Rows of four blocks with a crane each, one-way lanes between two side roads, and a long road to the gate.</summary>
internal sealed class LoadYard
{
    public const int SlotsABlock = 36;

    private const int BlocksARow = 4;
    private const double RowMetresApart = 30;
    private const double GateMetresOut = 300;
    private const double ApproachMetres = 16_000;

    private static readonly Projection Projection = new(new GeoPoint(53.5, 9.93));

    private readonly string _terminalJson;
    private readonly string _roadsJson;
    private readonly RoadMap _map;

    public LoadYard(int cranes)
    {
        Cranes = cranes;
        var rows = Enumerable.Range(0, cranes / BlocksARow).ToList();
        var gate = ToGeo(new Point(-GateMetresOut, 0));
        _terminalJson = JsonSerializer.Serialize(new
        {
            rows = rows.Select(row => new
            {
                id = $"R{row}",
                start = ToGeo(new Point(0, row * RowMetresApart)),
                blocks = Enumerable.Range(row * BlocksARow, BlocksARow).Select(crane => new { id = BlockOf(crane), slots = SlotsABlock }),
            }),
            cranes = Enumerable.Range(0, cranes).Select(crane => new { id = CraneId(crane), block = BlockOf(crane), slot = SlotsABlock / 2 }),
            gates = new[] { new { id = "main", gate.Lat, gate.Lon } },
            roads = "roads.geojson",
        }, JsonSerializerOptions.Web);

        var north = rows.Count * RowMetresApart;
        object[] features =
        [
            Line(oneway: false, (-ApproachMetres, 0), (-30, 0), (-30, north)),
            Line(oneway: false, (1000, 0), (1000, north), (-30, north)),
            .. rows.Select(row => Line(oneway: true, (-30, row * RowMetresApart), (1000, row * RowMetresApart))),
        ];
        _roadsJson = JsonSerializer.Serialize(new { type = "FeatureCollection", features });
        _map = new RoadMap(TerminalFile.Parse(_terminalJson, "terminal.json", _ => _roadsJson));
    }

    public int Cranes { get; }

    public static string CraneId(int crane) => $"YC{crane}";

    public static string BlockOf(int crane) => $"B{crane}";

    public static GeoPoint ToGeo(Point point) => Projection.ToGeo(point);

    public static double MetresFromGate(RoadPath route) => route.Metres - (ApproachMetres - GateMetresOut);

    /// <summary>From the far end of the road to a slot.</summary>
    public RoadPath RouteTo(Place place) => _map.RouteTo(new Point(-ApproachMetres, 0), _map.Slot(place)!);

    /// <summary>Returns the terminal file's path.</summary>
    public string WriteTo(string folder)
    {
        File.WriteAllText(Path.Combine(folder, "roads.geojson"), _roadsJson);
        File.WriteAllText(Path.Combine(folder, "terminal.json"), _terminalJson);
        return Path.Combine(folder, "terminal.json");
    }

    private static object Line(bool oneway, params (double East, double North)[] points) => new
    {
        type = "Feature",
        properties = new { oneway },
        geometry = new { type = "LineString", coordinates = points.Select(point => ToGeo(new Point(point.East, point.North))).Select(point => new[] { point.Lon, point.Lat }) },
    };
}
