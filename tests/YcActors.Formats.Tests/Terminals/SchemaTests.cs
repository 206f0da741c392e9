using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using YcActors.Formats.Terminals;

namespace YcActors.Formats.Tests.Terminals;

/// <summary>The schema that editors use says what the reader does.</summary>
public class SchemaTests
{
    private static readonly string SchemaText = Config("terminal.schema.json");

    public static TheoryData<string> Sections =>
        ["", "positions", "rows", "rows.start", "rows.blocks", "cranes", "gates", "dispatch"];

    [Fact]
    public void The_example_is_valid_and_a_misspelt_one_is_not()
    {
        var schema = JsonSchema.FromText(SchemaText);

        Assert.True(schema.Evaluate(JsonElement.Parse(Config("terminal.json"))).IsValid);
        Assert.False(schema.Evaluate(JsonElement.Parse(Config("terminal.json").Replace("slots", "slts"))).IsValid);
    }

    [Theory]
    [MemberData(nameof(Sections))]
    public void It_has_the_keys_that_the_reader_knows(string section)
    {
        var known = FaultWith(section, "zzzzzz", 1).Split("Use one of: ")[1].TrimEnd('.').Split(", ");

        Assert.Equal(known.Order(), SchemaOf(section)["properties"]!.AsObject().Select(property => property.Key).Order());
    }

    [Theory]
    [MemberData(nameof(Sections))]
    public void It_has_the_bounds_and_the_required_keys_of_the_reader(string section)
    {
        // The example takes the first of any alternatives.
        var required = new[] { SchemaOf(section), SchemaOf(section)["anyOf"]?[0] }
            .SelectMany(schema => schema?["required"]?.AsArray().GetValues<string>() ?? []).ToList();
        foreach (var (key, rule) in SchemaOf(section)["properties"]!.AsObject())
        {
            Assert.Equal(required.Contains(key), FaultWith(section, key, null).Contains("This is required"));
            if (rule!["maximum"] is { } most)
                Assert.Contains($"from {rule["minimum"]} to {most}.", FaultWith(section, key, (double)most + 1));
        }
    }

    private static string Config(string file) => File.ReadAllText(Paths.InRepository($"config/{file}"));

    private static string[] Keys(string section) => section.Split('.', StringSplitOptions.RemoveEmptyEntries);

    private static JsonNode SchemaOf(string section) =>
        Keys(section).Aggregate(JsonNode.Parse(SchemaText)!, (schema, key) => schema["properties"]![key]!["items"] ?? schema["properties"]![key]!);

    private static string FaultWith(string section, string key, double? value)
    {
        var example = JsonNode.Parse(Config("terminal.json"))!;
        example["positions"] = new JsonObject { ["pattern"] = "{block}-{bay}" };
        Keys(section).Aggregate(example, (node, name) => node[name] is JsonArray list ? list[0]! : node[name]!)[key] = value;
        return Record.Exception(() => TerminalFile.Parse(example.ToJsonString(), "terminal.json", Config))?.Message ?? "";
    }
}
