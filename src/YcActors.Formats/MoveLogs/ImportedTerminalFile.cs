using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using YcActors.Formats.MoveLogs.Estimates;
using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs;

/// <summary>Writes an imported yard's terminal file, as plain JSON with a block or a crane on each line.</summary>
internal static class ImportedTerminalFile
{
    // A history has no gate times. This lets gate events in, and the drive is then learnt.
    private const string Gates = """
        "gates": [{"id": "main", "driveSeconds": 180}]
        """;

    private static readonly Terminal Defaults = new([], []);
    private static readonly JsonSerializerOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(ImportedYard yard, TextWriter output)
    {
        List<Row> rows = [.. yard.Survey.Rows.Select(blocks => new Row(IdOf(blocks, yard.Survey), [.. blocks]))
            .OrderBy(row => row.Id, BlockNaming.Order)];
        var settings = Members(Settings(yard));
        var rowLines = rows.Select(row => $"{{\"id\": {JsonValue.Create(row.Id).ToJsonString(Readable)}, \"blocks\": "
            + Lines(row.Blocks.Select(block => Line(BlockOf(block, yard.BaySize))), 2, "[]") + "}");
        var places = new WrittenPlaces(yard.Positions, rows.SelectMany(row => row.Blocks).ToDictionary(at => at.Id));
        var cranes = Starts(yard, rows).Select(crane => Line(CraneOf(crane, yard.Positions, places)));
        string[] lists = [$"\"rows\": {Lines(rowLines, 1, "[]")}", $"\"cranes\": {Lines(cranes, 1, "[]")}"];
        output.Write(Lines(settings.Append(Gates).Concat(lists), 0, "{}") + '\n');
    }

    private static JsonObject Settings(ImportedYard yard)
    {
        var pace = yard.Survey.Pace;
        var (pick, drop) = (pace.SecondsOf(LiftKind.Pick), pace.SecondsOf(LiftKind.Drop));
        return new()
        {
            ["name"] = yard.Positions.Text.Split('{')[0].Split('-') is ["Y", [_, ..] code, ""] ? code : Defaults.Name,
            ["timeZone"] = yard.TimeZone?.Id,
            ["positions"] = new JsonObject
            {
                ["pattern"] = yard.Positions.Text,
                ["bays"] = yard.Positions.Bays == BayNumbering.OddEven ? "odd-even" : "consecutive",
            },
            ["otherMachines"] = yard.OtherMachines is [] ? null : JsonSerializer.SerializeToNode(yard.OtherMachines),
            ["slotLengthMetres"] = Row.DefaultSlotLengthMetres,
            ["gantrySpeedKmh"] = pace.SpeedKmh,
            ["gantryStartSeconds"] = pace.StartSeconds,
            ["serviceSeconds"] = Math.Round((pick + drop) / 2),
            ["pickSeconds"] = pick,
            ["dropSeconds"] = drop,
            ["shiftSeconds"] = pace.SecondsOf(LiftKind.Shift),
            ["rowTransferSeconds"] = yard.Survey.RowChangeSeconds ?? Defaults.RowTransfer.TotalSeconds,
            ["separationSlots"] = Defaults.SeparationSlots,
            ["quay"] = yard.Quay is not { HasQueues: true, Log.Fitted: var quay } ? null : new JsonObject
            {
                ["cycleSeconds"] = quay.Cycle.TotalSeconds,
                ["driveSeconds"] = quay.Drive.TotalSeconds,
                ["tractors"] = quay.Tractors,
            },
        };
    }

    private static string IdOf(List<Block> blocks, YardSurvey survey) =>
        survey.Groups.Naming?.Split(blocks[0].Id).Row is { } name && !string.IsNullOrWhiteSpace(name)
            ? name
            : blocks[0].Id;

    private static JsonObject BlockOf(Block block, BaySize size)
    {
        (string Key, double? Value)[] numbers =
        [
            ("slots", block.Slots), ("stacks", size.Stacks), ("tiers", size.Tiers),
            ("gapBeforeMetres", block.GapBeforeMetres),
        ];
        var json = new JsonObject { ["id"] = block.Id };
        foreach (var (key, value) in numbers.Where(number => number.Value > 0))
            json[key] = value;
        return json;
    }

    // A pattern with no widths may not read back: A15 could be bay 15 of block A, or bay 5 of block A1.
    private static JsonObject CraneOf(CraneStart crane, PositionPattern pattern, WrittenPlaces places) => new()
    {
        ["id"] = crane.Id,
        ["position"] = pattern.Write(crane.Place) is var text && places.Read(text).Position is { } read
            && pattern.PlaceOf(read) == crane.Place ? text : null,
        ["block"] = crane.Place.Block,
        ["slot"] = crane.Place.Slot,
    };

    // A crane starts at its first lift. If one that worked sooner stands there, it starts as near as it may.
    private static IEnumerable<CraneStart> Starts(ImportedYard yard, List<Row> rows)
    {
        var starts = new List<(string Crane, Row Row, int Slot)>();
        foreach (var first in yard.Lifts.DistinctBy(lift => lift.Crane))
        {
            var row = rows.Find(each => each.FindBlock(first.At.Block) is not null)!;
            var wanted = row.SlotOf(yard.Positions.PlaceOf(first.At));
            var taken = starts.FindAll(other => other.Row == row);
            var free = Enumerable.Range(1, row.Slots)
                .Where(slot => taken.TrueForAll(other => Math.Abs(other.Slot - slot) >= Defaults.SeparationSlots));
            starts.Add((first.Crane, row, free.DefaultIfEmpty(wanted).MinBy(slot => Math.Abs(slot - wanted))));
        }

        return starts.OrderBy(start => start.Crane, BlockNaming.Order)
            .Select(start => new CraneStart(start.Crane, start.Row.PlaceOf(start.Slot)));
    }

    private static string Line(JsonObject json) => $"{{{string.Join(", ", Members(json))}}}";

    private static IEnumerable<string> Members(JsonObject json) => json.Where(each => each.Value is not null)
        .Select(each =>
            $"\"{each.Key}\": {(each.Value is JsonObject inner ? Line(inner) : each.Value!.ToJsonString(Readable))}");

    private static string Lines(IEnumerable<string> items, int depth, string brackets)
    {
        var margin = '\n' + new string(' ', 2 * depth);
        return $"{brackets[0]}{margin}  {string.Join($",{margin}  ", items)}{margin}{brackets[1]}";
    }
}
