using System.Text.Json.Nodes;

namespace YcActors.Tests;

internal static class JsonWithin
{
    /// <summary>A later release may add properties, but may not lose or change any.</summary>
    public static void Check(JsonNode? then, JsonNode? now, string where)
    {
        if (then is JsonObject properties && now is JsonObject)
        {
            Assert.All(properties, property => Check(property.Value, now[property.Key], $"{where}.{property.Key}"));
        }
        else if (then is JsonArray items && now is JsonArray same && items.Count == same.Count)
        {
            Assert.All(items, (item, index) => Check(item, same[index], $"{where}[{index}]"));
        }
        else
        {
            Assert.True(
                JsonNode.DeepEquals(then, now), $"{where} was {then?.ToJsonString()}, and is {now?.ToJsonString()}");
        }
    }
}
