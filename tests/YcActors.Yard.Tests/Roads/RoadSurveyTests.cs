using YcActors.Yard.Layout;
using YcActors.Yard.Roads;
using static YcActors.Yard.Tests.Roads.Maps;

namespace YcActors.Yard.Tests.Roads;

public class RoadSurveyTests
{
    private static readonly Road FromGate = TwoWay((-100, -300), (-100, 100));
    private static readonly Road LaneA = OneWay((-100, 0), (400, 0));
    private static readonly Road LaneB = OneWay((-100, 100), (400, 100));

    [Fact]
    public void A_joined_up_map_has_a_drive_to_each_end_of_each_block_and_no_warning()
    {
        var survey = Survey(With(FromGate, OneWay((-103, 0), (400, 0)), LaneB));

        Assert.Equal(
            [("A1", 400, 790), ("B1", 500, 890)],
            survey.Drives().Select(to =>
                (to.Block, Math.Round(to.ToFirstSlot.Metres), Math.Round(to.ToLastSlot.Metres))));
        Assert.Empty(survey.Warnings());
    }

    [Fact]
    public void A_lane_that_stops_short_is_named_with_its_place() => Assert.Collection(
        Warnings(With(FromGate, LaneA, OneWay((-97, 100), (400, 100)))),
        warning => Assert.StartsWith("No road leads from gate main to B1,", warning),
        warning => Assert.Equal("497 m of road at lat 53.500899, lon 9.928538 is not joined to the rest.", warning),
        warning => Assert.StartsWith("A road stops 3 m short of another", warning),
        warning => Assert.StartsWith("A road stops 3 m short of another", warning));

    [Fact]
    public void A_lane_that_points_the_wrong_way_is_reported() => Assert.StartsWith(
        "No road leads from gate main to B1,",
        Assert.Single(Warnings(With(FromGate, LaneA, TwoWay((-100, 50), (400, 50)), OneWay((400, 100), (-100, 100))))));

    [Fact]
    public void A_block_without_a_lane_is_reported() =>
        Assert.Contains("Block B1 lies up to 100 m from a road.", Warnings(With(FromGate, LaneA))[0]);

    [Fact]
    public void Another_towns_roads_are_reported() => Assert.StartsWith(
        "The roads are far away: the nearest is 49.9 km off.", Warnings(With(TwoWay((0, 50_000), (400, 50_000))))[0]);

    [Fact]
    public void A_gate_with_its_latitude_and_longitude_swapped_is_reported() => Assert.EndsWith(
        "Check its lat and lon.", Assert.Single(Warnings(With() with { Gates = [new("main", new(9.93, 53.5))] })));

    private static RoadSurvey Survey(Terminal terminal) => new(terminal, new RoadMap(terminal));

    private static string[] Warnings(Terminal terminal) => [.. Survey(terminal).Warnings().Select(one => one.Message)];
}
