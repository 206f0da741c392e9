using System.Text.Json;
using Json.Schema;

namespace YcActors.Formats.Tests.Sources;

public class TicTests
{
    [SkippableFact]
    public void The_example_message_is_valid_TIC_4_0()
    {
        var schema = JsonSchema.FromText(File.ReadAllText(Paths.InReferenceData("tic40/schema.json")));
        var example = File.ReadAllText(Paths.InRepository("config/recipes/tic40.json"));

        Assert.True(schema.Evaluate(JsonElement.Parse(example)).IsValid);
        Assert.False(schema.Evaluate(JsonElement.Parse(example.Replace("\"013\"", "13"))).IsValid);
    }
}
