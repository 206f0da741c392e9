using YcActors.Formats.Roads;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.Roads;

public class RoadsFileTests
{
    [Theory]
    [InlineData("true", true, 53)]
    [InlineData("\"yes\"", true, 53)]
    [InlineData("1", true, 53)]
    [InlineData("-1", true, 54)]
    [InlineData("\"-1\"", true, 54)]
    [InlineData("\"no\"", false, 53)]
    [InlineData("null", false, 53)]
    public void A_road_is_one_way_by_its_property(string value, bool oneWay, double firstLat)
    {
        var road = Assert.Single(Parse(Feature($"\"oneway\": {value}", "[[9, 53, 4.5], [9, 54]]")));

        Assert.Equal((oneWay, new GeoPoint(firstLat, 9)), (road.OneWay, road.Points[0]));
    }

    [Fact]
    public void Each_part_of_a_multiple_line_is_a_road_and_other_shapes_are_none()
    {
        var roads = Parse("""
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": null, "geometry": {"type": "Point", "coordinates": [1, 2]}},
              {"type": "Feature", "properties": {}, "geometry": null},
              {"type": "Feature", "properties": {"OneWay": true},
               "geometry": {"type": "MultiLineString", "coordinates": [[[1, 2], [3, 4]], [[5, 6], [7, 8]]]}}]}
            """);

        Assert.Equal([(2.0, true), (6.0, true)], roads.Select(road => (road.Points[0].Lat, road.OneWay)));
    }

    [Theory]
    [InlineData("", "[[561000, 5928000], [561100, 5928000]]", "WGS 84")]
    [InlineData("", "[[9, 53]]", "two points")]
    [InlineData("\"oneway\": \"north\"", "[[9, 53], [9, 54]]", "not a direction")]
    public void A_faulty_road_names_its_remedy(string properties, string line, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<BadInputException>(() => Parse(Feature(properties, line))).Message);

    private static Road[] Parse(string json) => [.. RoadsFile.AddTo(new([], []), json, "r").Roads];

    private static string Feature(string properties, string line) =>
        $$"""{"type": "Feature", "properties": { {{properties}} }, "geometry": {"type": "LineString", "coordinates": {{line}} } }""";
}
