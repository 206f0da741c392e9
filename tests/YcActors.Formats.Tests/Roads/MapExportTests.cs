using System.Text.Json.Nodes;
using YcActors.Formats.Roads;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.Formats.Tests.Roads;

/// <summary>
/// The slot is at (0, 0), and the gate 100 m south of it. The road between them goes 500 m east and back, which at
/// 20 km/h takes 198 s. A short cut straight north takes 18 s.
/// </summary>
public class MapExportTests
{
    private const int ByTheRoad = 198;
    private const int ByTheShortCut = 18;

    private static readonly Projection Flat = new(new GeoPoint(53.5, 9.93));
    private static readonly (double, double)[] Loop = [(0, -100), (500, -100), (500, 0), (0, 0)];
    private static readonly (double, double)[] North = [(0, -100), (0, -50), (0, 0)];

    private static readonly Terminal Yard = new([new Row("A", [new Block("A1", 1)]) { Start = Geo((0, 0)) }], [])
    {
        Gates = [new Gate("main", Geo((0, -100)))],
    };

    [Theory]
    [InlineData("barrier=fence")]
    [InlineData("railway=rail")]
    [InlineData("waterway=ditch")]
    [InlineData("man_made=quay")]
    [InlineData("power=line")]
    [InlineData("route=ferry")]
    [InlineData("disused:highway=service")]
    [InlineData("highway=steps")]
    [InlineData("highway=footway access=yes")]
    [InlineData("highway=construction")]
    [InlineData("fclass=cycleway oneway=B")]
    [InlineData("highway=footway oneway=sometimes")]
    [InlineData("access=no highway=service")]
    [InlineData("hgv=no highway=service access=yes")]
    [InlineData("motor_vehicle=agricultural;forestry highway=track")]
    [InlineData("service=emergency_access highway=service")]
    [InlineData("area=yes highway=service")]
    [InlineData("maxheight=3.2 highway=service")]
    [InlineData("maxheight=12'6\" highway=service")]
    [InlineData("maxwidth=2,2 highway=service")]
    [InlineData("maxweight=7500kg highway=service")]
    public void A_line_that_no_truck_can_drive_is_left_out_and_counted_by_its_tag(string tags)
    {
        var terminal = Read(Line(Loop), Line(North, tags));

        Assert.Equal(ByTheRoad, Seconds(terminal));
        Assert.Equal(new LeftOutShapes(tags.Split(' ')[0], 1), Assert.Single(terminal.LeftOutOfRoads));
    }

    [Theory]
    [InlineData("")]
    [InlineData("name=Lane route=7 layer=3")]
    [InlineData("highway=service access=private")]
    [InlineData("highway=service access=no hgv=designated")]
    [InlineData("highway=pedestrian motor_vehicle=delivery")]
    [InlineData("highway=service railway=rail")]
    [InlineData("highway=service maxheight=default maxweight=44 maxwidth=10'")]
    [InlineData("highway=service maxheight=14ft")]
    [InlineData("highway=service oneway=-1 oneway:hgv=no")]
    [InlineData("highway=service barrier=no waterway=")]
    public void A_line_that_a_terminals_truck_may_drive_is_a_road(string tags) =>
        Assert.Equal(ByTheShortCut, Seconds(Read(Line(Loop), Line(North, tags))));

    [Theory]
    [InlineData("oneway=F", true, false)]
    [InlineData("oneway=T", false, true)]
    [InlineData("oneway=B", true, true)]
    [InlineData("junction=roundabout", true, false)]
    [InlineData("junction=circular oneway=no", true, true)]
    [InlineData("highway=motorway", true, false)]
    [InlineData("oneway_hgv=yes", true, false)]
    [InlineData("oneway:bicycle=yes", true, true)]
    [InlineData("hgv:forward=no", false, true)]
    [InlineData("vehicle:backward=no", true, false)]
    public void A_road_is_driven_only_as_its_tags_allow(string tags, bool forward, bool backward)
    {
        bool IsUsed((double, double)[] points) => Seconds(Read(Line(Loop), Line(points, tags))) == ByTheShortCut;

        Assert.Equal((forward, backward), (IsUsed(North), IsUsed([.. North.Reverse()])));
    }

    [Theory]
    [InlineData("""{"highway":"service","barrier":null,"other_tags":"\"name\"=>\"A \\\"B\",\"oneway\"=>\"-1\""}""")]
    [InlineData("""{"other_tags":"{\"oneway\":\"-1\"}"}""")]
    [InlineData("""{"other_tags":{"hgv":"no"}}""")]
    [InlineData("""{"type":"way","tags":{"barrier":"fence"}}""")]
    [InlineData("""{"highway":["service","steps"]}""")]
    public void Tags_are_found_wherever_the_exporter_put_them(string properties)
    {
        var shortCut = Line(North);
        shortCut["properties"] = JsonNode.Parse(properties);

        Assert.Equal(ByTheRoad, Seconds(Read(Line(Loop), shortCut)));
    }

    [Fact]
    public void A_way_from_OpenStreetMap_that_is_no_highway_is_no_road() => Assert.Equal(
        ByTheRoad, Seconds(Read(Line(Loop, "@id=way/1 highway=service"), Line(North, "@id=way/2 source=survey"))));

    [Theory]
    [InlineData("barrier=bollard", ByTheRoad)]
    [InlineData("barrier=gate access=no", ByTheRoad)]
    [InlineData("barrier=height_restrictor maxheight=2.1", ByTheRoad)]
    [InlineData("barrier=lift_gate access=private", ByTheShortCut)]
    [InlineData("barrier=bollard bollard=rising", ByTheShortCut)]
    [InlineData("highway=crossing", ByTheShortCut)]
    public void A_barrier_that_does_not_open_shuts_its_road(string tags, int seconds) =>
        Assert.Equal(seconds, Seconds(Read(Line(Loop), Line(North), Feature("Point", Pair(Geo((0, -50))), tags))));

    [Theory]
    [InlineData("highway=primary bridge=yes layer=1", ByTheRoad)]
    [InlineData("highway=motorway_link tunnel=yes", ByTheRoad)]
    [InlineData("fclass=primary bridge=T tunnel=F layer=0", ByTheRoad)]
    [InlineData("fclass=primary bridge=F tunnel=F layer=0", 54)]
    [InlineData("highway=service tunnel=building_passage", 54)]
    public void A_bridge_or_tunnel_does_not_meet_the_roads_that_it_crosses(string tags, int seconds) =>
        Assert.Equal(seconds, Seconds(Read(Line(Loop), Line([(100, -200), (100, 100)], tags))));

    [Fact]
    public void A_bridge_meets_the_roads_at_its_ends() => Assert.Equal(
        ByTheRoad, Seconds(Read(Line(Loop[..2]), Line([(500, -100), (500, -0.5)], "bridge=yes"), Line(Loop[2..]))));

    [Theory]
    [InlineData(53.5, 9.93)]
    [InlineData(1.26, 103.8)]
    [InlineData(-33.97, 18.44)]
    public void Coordinates_with_the_latitude_first_are_refused_in_one_line_that_says_so(double lat, double lon)
    {
        var yard = Yard with { Rows = [], Gates = [new Gate("main", new GeoPoint(lat, lon))] };
        var json = Feature("LineString", new JsonArray(Pair(new(lon, lat)), Pair(new(lon, lat + 0.001))), "");

        var message = Assert.Throws<BadInputException>(() => RoadsFile.AddTo(yard, json.ToJsonString(), "r")).Message;

        Assert.Contains("they are [latitude, longitude]", Assert.Single(message.Split('\n')));
    }

    [Theory]
    [InlineData("""{"version":0.6,"elements":[]}""", "Export and then GeoJSON")]
    [InlineData("""<?xml version="1.0"?><osm/>""", "Export the roads as GeoJSON")]
    [InlineData("""{"type":"Polygon","coordinates":[]}""", "Left out: a polygon (1)")]
    public void A_file_with_no_roads_in_GeoJSON_says_what_it_has(string text, string said) =>
        Assert.Contains(said, Assert.Throws<BadInputException>(() => RoadsFile.AddTo(Yard, text, "r")).Message);

    private static GeoPoint Geo((double East, double North) point) => Flat.ToGeo(new Point(point.East, point.North));

    private static JsonArray Pair(GeoPoint point) => [point.Lon, point.Lat];

    private static JsonObject Line((double, double)[] points, string tags = "") =>
        Feature("LineString", new JsonArray([.. points.Select(Geo).Select(Pair)]), tags);

    private static JsonObject Feature(string type, JsonArray coordinates, string tags) => new()
    {
        ["type"] = "Feature",
        ["geometry"] = new JsonObject { ["type"] = type, ["coordinates"] = coordinates },
        ["properties"] = new JsonObject(tags.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(tag => tag.Split('='))
            .Select(tag => KeyValuePair.Create(tag[0], (JsonNode?)tag[1]))),
    };

    private static Terminal Read(params JsonNode[] features) => RoadsFile.AddTo(
        Yard, $$"""{"type": "FeatureCollection", "features": {{new JsonArray(features)}} }""", "r");

    private static double Seconds(Terminal terminal)
    {
        var map = new RoadMap(terminal);
        return Math.Round(map.Metres(map.Gate("main")!.Point, map.Slot(new Place("A1", 1))!) * 3.6 / 20);
    }
}
