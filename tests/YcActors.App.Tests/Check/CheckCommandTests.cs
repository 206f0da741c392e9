using System.Xml.Linq;
using YcActors.App.Check;
using YcActors.App.Tests.Cli;

namespace YcActors.App.Tests.Check;

public sealed class CheckCommandTests : IDisposable
{
    // The gate is 111 m south of the first slot, where a fence runs too. The road goes 66 m west first, and back.
    private const string Terminal = """
        {"rows": [{"id": "A", "start": {"lat": 53.5, "lon": 9.93}, "blocks": [{"id": "<A&1>", "slots": 11}]}],
         "cranes": [{"id": "YC1", "block": "<A&1>"}], "vehicleSpeedKmh": 3.6,
         "gates": [{"id": "main", "lat": 53.499, "lon": 9.93}], "roads": "roads.geojson"}
        """;

    private const string Roads = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"oneway": "yes"}, "geometry":
            {"type": "LineString", "coordinates": [[9.93, 53.499], [9.929, 53.499], [9.929, 53.5], [9.932, 53.5]]}},
          {"type": "Feature", "properties": {"barrier": "fence"}, "geometry":
            {"type": "LineString", "coordinates": [[9.93, 53.499], [9.93, 53.5]]}},
          {"type": "Feature", "properties": {}, "geometry":
            {"type": "LineString", "coordinates": [[9.931, 53.4995], [9.932, 53.4995]]}}]}
        """;

    private readonly TempFolder _folder = new();

    [Fact]
    public async Task The_example_terminal_has_a_drive_to_each_block_and_no_warning()
    {
        var run = await CommandRun.Of(CheckCommand.Create(), "--terminal", Paths.InRepository("config/terminal.json"));

        Assert.Equal((0, "", "No warnings."), (run.ExitCode, run.Error, run.Lines[^1]));
        Assert.Equal(10, run.Lines.Count(line => line.StartsWith("main ", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task It_gives_the_drives_what_was_left_out_and_the_warnings()
    {
        var (text, json, csv) = (await Check(), (await Check("--format", "json")).Json, await Check("--format", "csv"));

        Assert.Contains("     1  barrier=fence", text.Lines);
        Assert.StartsWith("Warning 1: 66 m of road at lat 53.4995, lon 9.931 is not joined", text.Error);
        Assert.Equal("""[{"reason":"barrier=fence","shapes":1}]""", json.GetProperty("leftOut").GetRawText());
        Assert.Equal(244, json.GetProperty("drives")[0].GetProperty("firstSlotSeconds").GetInt32());
        Assert.Equal("main,<A&1>,244,309,244,road", csv.Lines[1]);
    }

    [Fact]
    public async Task The_map_is_an_svg_in_which_names_stay_text()
    {
        await Check("--svg", _folder.PathOf("map.svg"));

        var shapes = XDocument.Load(_folder.PathOf("map.svg")).Descendants().ToList();
        Assert.Contains(shapes, shape => shape is { Name.LocalName: "text", Value: "<A&1>" });
        Assert.Single(shapes, shape => (string?)shape.Attribute("class") == "warning");
    }

    public void Dispose() => _folder.Dispose();

    private Task<CommandRun> Check(params string[] flags)
    {
        _folder.Write("roads.geojson", Roads);
        return CommandRun.Of(CheckCommand.Create(), ["--terminal", _folder.Write("terminal.json", Terminal), .. flags]);
    }
}
