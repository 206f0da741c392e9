using System.Text;
using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.Terminals;

public class TerminalFileTests
{
    private const string Rows = """ "rows": [{"id": "A", "blocks": [{"id": "A1", "slots": 36}, {"id": "A2", "slots": 10, "gapBeforeMetres": 26}]}] """;
    private const string Cranes = """ "cranes": [{"id": "YC1", "block": "A1", "slot": 1}] """;

    [Fact]
    public void Rows_and_cranes_are_enough()
    {
        var terminal = Parse($"{Rows}, {Cranes}");

        Assert.Equal(new CraneStart("YC1", new Place("A1", 1)), Assert.Single(terminal.Cranes));
        Assert.Equal(TimeSpan.FromSeconds(120), terminal.Rows[0].Gantry.Between(1, 37)); // 36 slots × 3 s, and 12 s for the gap
        Assert.Equal(new DispatchSettings(), terminal.Dispatch);
    }

    [Fact]
    public void Every_setting_reaches_its_field()
    {
        var terminal = Parse("""
            "name": "North", "slotLengthMetres": 10, "gantrySpeedKmh": 3.6, "serviceSeconds": 90.5, "separationSlots": 0,
            "rowTransferSeconds": 300, "vehicleSpeedKmh": 25, "gates": [{"id": "main", "lat": 1, "lon": 2}],
            "rows": [{"id": 7, "start": {"lat": 53.5, "lon": 9.93}, "bearingDegrees": 45, "blocks": [{"id": "A1", "slots": 5}]}],
            "cranes": [{"id": "YC1", "block": "A1", "slot": 2}],
            "dispatch": {"horizonSeconds": 1, "searchSeconds": 0.2, "overtakeLimitSeconds": 3, "switchThresholdSeconds": 4,
              "zoneWindowSeconds": 5, "automaticTransfers": true, "noShowSeconds": 6, "abortHoldOffSeconds": 7, "latenessFactor": 8}
            """);

        var (row, dispatch) = (terminal.Rows[0], terminal.Dispatch);
        Assert.Equal(("North", 90.5, 0, 300.0, 25.0), (terminal.Name, terminal.Service.TotalSeconds, terminal.SeparationSlots, terminal.RowTransfer.TotalSeconds, terminal.VehicleSpeedKmh));
        Assert.Equal(("7", new GeoPoint(53.5, 9.93), 45.0, 10.0), (row.Id, row.Start, row.BearingDegrees, row.Gantry.Between(1, 2).TotalSeconds));
        Assert.Equal(new Gate("main", new GeoPoint(1, 2)), Assert.Single(terminal.Gates));
        TimeSpan[] times = [dispatch.Horizon, dispatch.Search, dispatch.OvertakeLimit!.Value, dispatch.SwitchThreshold, dispatch.ZoneWindow, dispatch.NoShow, dispatch.AbortHoldOff];
        Assert.Equal([1, 0.2, 3, 4, 5, 6, 7], times.Select(time => time.TotalSeconds));
        Assert.Equal((true, 8.0), (dispatch.AutomaticTransfers, dispatch.LatenessFactor));
    }

    [Fact]
    public void Null_turns_the_overtake_limit_off() =>
        Assert.Null(Parse($$"""{{Rows}}, {{Cranes}}, "dispatch": {"overtakeLimitSeconds": null}""").Dispatch.OvertakeLimit);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_byte_order_mark_comments_and_trailing_commas_change_nothing(string encoding)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("t.json"), $"// Yard\r{{ \"name\": \"Süd\", /* rails */ {Rows},\r\n{Cranes}, }}", Encoding.GetEncoding(encoding));

        Assert.Equal("Süd", TerminalFile.Read(folder.PathOf("t.json")).Name);
    }

    [Theory]
    [InlineData("\"slotLengthMeters\": 6", "slotLengthMetres")]
    [InlineData("\"gantrySpeed\": 6", "gantrySpeedKmh")]
    [InlineData("\"Name\": \"x\"", "name")]
    [InlineData("\"dispatch\": {\"horizonSecs\": 6}", "horizonSeconds")]
    [InlineData("\"gates\": [{\"id\": \"g\", \"latitude\": 1, \"lon\": 2}]", "lat")]
    [InlineData("\"gates\": [{\"id\": \"g\", \"lat\": 1, \"lng\": 2}]", "lon")]
    public void A_misspelt_key_at_any_depth_is_one_fault_that_suggests_the_right_one(string member, string right) =>
        Assert.EndsWith($"Did you mean \"{right}\"?", Assert.Single(Faults($"{Rows}, {Cranes}, {member}")));

    [Fact]
    public void All_faults_come_at_once_with_their_places() => Assert.Equal(
        [
            "t.json, line 2, column 15 (rows[0].blocks[1].id): \"A1\" is already used on line 1. Give each its own id.",
            "t.json, line 2, column 27 (rows[0].blocks[1].slots): \"2.5\" is not allowed. Write a whole number from 1 to 100000.",
            "t.json, line 3, column 41 (cranes[0].slot): Slot 37 is outside block A1. Write a slot from 1 to 36.",
            "t.json, line 4, column 26 (cranes[1].block): The terminal has no block \"a1\". Did you mean \"A1\"?",
            "t.json, line 5, column 12 (cranes[2].id): This is required. Write it as in \"id\": \"YC1\"",
            "t.json, line 6, column 14 (name): This key is given twice. Keep one.",
        ],
        Faults("""
            "rows": [{"id": "A", "blocks": [{"id": "A1", "slots": 36},
                         {"id": "A1", "slots": 2.5}]}],
            "cranes": [{"id": "YC1", "block": "A1", "slot": 37},
                       {"id": "YC2", "block": "a1"},
                       {"block": "A1"}],
            "name": "a", "name": "b"
            """));

    [Fact]
    public void Broken_JSON_names_its_line() =>
        Assert.StartsWith("t.json, line 2, column 2: This is not valid JSON.", Assert.Single(Faults($"{Rows}\n{Cranes}")));

    [Fact]
    public void A_terminal_needs_a_crane() => Assert.Contains("(cranes): This is required", Assert.Single(Faults($"{Rows}, \"cranes\": []")));

    [Fact]
    public void Close_cranes_and_a_row_with_none_are_allowed()
    {
        var terminal = Parse("""
            "rows": [{"blocks": [{"id": "A1", "slots": 9}]}, {"blocks": [{"id": "B1", "slots": 9}]}],
            "cranes": [{"id": "YC1", "block": "A1"}, {"id": "YC2", "block": "A1", "slot": 2}]
            """);

        Assert.Equal(["A1", "B1"], terminal.Rows.Select(row => row.Id));
        Assert.Equal([1, 2], terminal.Cranes.Select(crane => crane.Place.Slot));
    }

    [Fact]
    public void Roads_are_looked_for_beside_the_terminal_file()
    {
        using var folder = new TempFolder();
        var path = folder.Write("t.json", $$"""{{{Rows}}, {{Cranes}}, "roads": "r.geojson"}""");

        Assert.Contains($"(roads): {folder.PathOf("r.geojson")}: There is no such file", Assert.Throws<BadInputException>(() => TerminalFile.Read(path)).Message);
        folder.Write("r.geojson", """{"type": "LineString", "coordinates": [[1, 2], [3, 4]]}""");
        Assert.Single(TerminalFile.Read(path).Roads);
    }

    private static Terminal Parse(string members) => TerminalFile.Parse($"{{{members}}}", "t.json");

    private static string[] Faults(string members) => Assert.Throws<BadInputException>(() => Parse(members)).Message.Split('\n');
}
