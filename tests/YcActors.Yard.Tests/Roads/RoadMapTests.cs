using YcActors.Yard.Layout;
using YcActors.Yard.Roads;
using static YcActors.Yard.Tests.Roads.Maps;

namespace YcActors.Yard.Tests.Roads;

public class RoadMapTests
{
    private static readonly Place Slot11 = new("A1", 11); // at (100, 0)
    private static readonly Road RoundTheBlock = OneWay((0, 0), (400, 0), (400, 100), (0, 100), (0, 0));

    [Theory]
    [InlineData(0, 110_574, 111_319)]
    [InlineData(60, 111_412, 55_800)]
    public void A_degree_has_its_length_on_the_ellipsoid(double lat, double north, double east)
    {
        var step = new Projection(new GeoPoint(lat, 179.9995)).ToMetres(new GeoPoint(lat + 0.001, -179.9995)) * 1000;

        Assert.Equal(north, step.North, tolerance: 1);
        Assert.Equal(east, step.East, tolerance: 1);
    }

    [Fact]
    public void A_lane_follows_its_rows_bearing_and_gaps()
    {
        var row = new Row("A", [new Block("A1", 4), new Block("A2", 4, GapBeforeMetres: 26)]) { Start = Geo(0, 0), BearingDegrees = 180 };

        var stop = new RoadMap(new Terminal([row], [])).Slot(new Place("A2", 1));

        Assert.Equal(0, stop!.Point.MetresTo(new Point(0, -52)), tolerance: 0.001); // 4 slots × 6.5 + 26
    }

    [Fact]
    public void A_row_without_coordinates_has_no_lane()
    {
        var map = new RoadMap(new Terminal([new Row("A", [new Block("A1", 36)])], []));

        Assert.Null(map.Slot(Slot11));
        Assert.Equal(0, map.MetresOutside(new Point(1e6, 1e6)));
    }

    [Fact]
    public void Without_roads_a_vehicle_drives_across_the_rows_and_then_along_the_lane()
    {
        var map = new RoadMap(With());

        var route = map.RouteTo(map.Gate("main")!.Point, map.Slot(Slot11)!);

        Assert.Equal(500, route.Metres, tolerance: 0.001);
        Assert.Equal(0, route.At(350).MetresTo(new Point(-50, 0)), tolerance: 0.001);
        Assert.Equal(route.Points[^1], route.At(9000));
    }

    [Theory]
    [InlineData(40, 60)]
    [InlineData(150, 950)]
    public void A_one_way_lane_is_driven_one_way(double east, double metres) =>
        Assert.Equal(metres, Drive(east, 0, RoundTheBlock), tolerance: 0.01);

    [Fact]
    public void A_densely_drawn_one_way_lane_is_still_one_way() =>
        Assert.Equal(950, Drive(150, 0, OneWay([.. Enumerable.Range(0, 801).Select(i => (i / 2.0, 0.0)), (400, 100), (0, 100), (0, 0)])), tolerance: 0.01);

    [Fact]
    public void Lines_that_cross_are_joined() =>
        Assert.Equal(300, Drive(300, -100, TwoWay((0, 0), (400, 0)), TwoWay((300, -200), (300, 50))), tolerance: 0.01);

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1)]
    public void A_line_that_ends_on_or_just_beside_another_is_joined(double end) =>
        Assert.Equal(700, Drive(100, -100, TwoWay((0, 0), (500, 0)), TwoWay((100, -100), (400, -100), (400, end))), tolerance: 0.01);

    [Fact]
    public void A_slot_that_no_road_leads_to_is_reached_over_the_grid() =>
        Assert.Equal(50, Drive(150, 0, OneWay((0, 0), (400, 0))), tolerance: 0.01);

    // The road is 1,094 m long, and begins and ends 3 m from the vehicle and the slot.
    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void A_loose_line_or_a_dead_end_beside_either_end_does_not_hide_the_roads(bool atStart, bool atSlot)
    {
        var road = TwoWay((103, -100), (600, -100), (600, 0), (103, 0));
        Road[] loose = [TwoWay((100, -108), (100, -93)), TwoWay((100, -7), (100, 8))];
        Road[] wrongWay = [OneWay((120, -100), (100, -110), (100, -93)), OneWay((100, -7), (100, 10), (120, 0))];

        foreach (var lines in new[] { loose, wrongWay })
        {
            var metres = Drive(100, -100, [road, .. lines.Where((_, end) => end == 0 ? atStart : atSlot)]);
            Assert.Equal(1100, metres, tolerance: 0.01);
        }
    }

    [Fact]
    public void A_slot_is_not_reached_through_the_tunnel_beneath_it() => Assert.Equal(
        305,
        Drive(400, 5, TwoWay((400, 5), (0, 5)), TwoWay((400, 5), (900, 0), (0, 0)) with { Level = -1 }),
        tolerance: 0.01);

    [Fact]
    public void A_vehicle_in_a_lane_that_is_not_drawn_does_not_go_back_to_the_road() =>
        Assert.Equal(30, Drive(70, 0, TwoWay((-100, -300), (-100, 300))), tolerance: 0.01);

    [Theory]
    [InlineData(103, 2)] // just past the slot
    [InlineData(1, -4)] // nearest to a one-way exit
    public void A_fix_a_few_metres_out_does_not_send_the_vehicle_round_the_block(double east, double north)
    {
        var map = new RoadMap(With(RoundTheBlock, OneWay((0, 0), (0, -500), (400, -500), (400, 0))));

        Assert.Equal(Math.Abs(100 - east), map.MetresFromFix(new Point(east, north), map.Slot(Slot11)!), tolerance: 5);
    }

    [Fact]
    public void On_a_grid_of_crossing_streets_every_route_is_as_long_as_the_way_along_and_across()
    {
        var steps = Enumerable.Range(-4, 10).Select(i => i * 100.0).ToArray();
        var map = new RoadMap(With([.. steps.SelectMany(at => new[] { TwoWay((at, -450), (at, 550)), TwoWay((-450, at), (550, at)) })]));

        var random = new Random(3);
        for (var trip = 0; trip < 500; trip++)
        {
            var from = new Point(random.Next(-4, 6) * 100, random.Next(-450, 550));
            var to = map.Slot(new Place("A1", random.Next(1, 41)))!;
            var metres = Math.Abs(from.East - to.Point.East) + Math.Abs(from.North);
            Assert.Equal(metres, map.Metres(from, to), tolerance: 0.01);
            Assert.Equal(metres, map.RouteTo(from, to).Metres, tolerance: 0.01);
        }
    }

    [Fact]
    public void The_index_finds_the_same_roads_as_trying_them_all()
    {
        var random = new Random(7);
        Point Anywhere(double spread) => new((random.NextDouble() - 0.5) * spread, (random.NextDouble() - 0.5) * spread);
        var edges = new RoadGraph(Enumerable.Range(0, 200).Select(_ => Anywhere(3000)).Select(at => new Segment(at, at + Anywhere(300), false))).Edges;
        var index = new EdgeIndex(edges);

        foreach (var point in Enumerable.Range(0, 1000).Select(_ => Anywhere(4000)))
        {
            var reach = edges.Min(edge => edge.Line.MetresFrom(point)) + EdgeIndex.MaxSlackMetres;
            Assert.Equal(edges.Where(edge => edge.Line.MetresFrom(point) <= reach), index.Near(point, EdgeIndex.MaxSlackMetres).Select(snap => snap.Edge));
        }
    }

    private static double Drive(double east, double north, params Road[] roads)
    {
        var map = new RoadMap(With(roads));
        return map.RouteTo(new Point(east, north), map.Slot(Slot11)!).Metres;
    }
}
