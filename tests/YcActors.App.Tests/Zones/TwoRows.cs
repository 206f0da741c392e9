using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Zones;

/// <summary>Row A has two cranes and row B has one.</summary>
internal static class TwoRows
{
    public static string Terminal(bool automaticTransfers = false) => $$"""
        {"rows":[{"id":"A","blocks":[{"id":"A1","slots":72}]},{"id":"B","blocks":[{"id":"B1","slots":72}]}],
         "cranes":[{"id":"YC1","block":"A1","slot":1},{"id":"YC2","block":"A1","slot":40},{"id":"YC3","block":"B1","slot":1}],
         "dispatch":{"automaticTransfers":{{(automaticTransfers ? "true" : "false")}}} }
        """;

    /// <summary>Returns once the planner runs, which counts its windows from then.</summary>
    public static async Task<TestNode> Start(SetClock clock, bool automaticTransfers = false)
    {
        var node = await TestNode.Start(Terminal(automaticTransfers), clock);
        await Eventually.Until(() => node.Client.Get("/v1/zones"), zones => zones["planner"] is not null);
        return node;
    }

    /// <summary>Vehicles that come a minute apart, to slots 5 and 30 in turn: twice what one crane can serve.</summary>
    public static Task Rush(this YardClient client, string block, int jobs, double fromSeconds = 60) => client.Statuses(new JsonArray(
    [
        .. Enumerable.Range(0, jobs).Select(job => YardClient.Event(
            "job.announced", new { jobId = $"{block}-{job}", block, slot = job % 2 == 0 ? 5 : 30, arrival = SetClock.At(fromSeconds + (60 * job)) })),
    ]));

    public static async Task<JsonNode> Press(this YardClient client, string path, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await client.Http.PostAsync(path, null);
        var body = (await response.Content.ReadFromJsonAsync<JsonNode>())!;
        Assert.True(response.StatusCode == expected, body.ToJsonString());
        return body;
    }

    public static Task<JsonNode> Replan(this YardClient client) => client.Press("/v1/zones/replan");

    public static JsonNode? LastDecision(this JsonNode zones, string row = "A") =>
        zones["planner"]?["decisions"]!.AsArray().FirstOrDefault(decision => (string?)decision!["row"] == row);

    public static async Task<JsonNode> DecisionFor(this YardClient client, string cause) =>
        (await Eventually.Until(async () => (await client.Get("/v1/zones")).LastDecision(), decision => (string?)decision?["cause"] == cause))!;

    /// <summary>The last slot of YC1's zone.</summary>
    public static int Cut(this JsonNode zones) => (int)zones["zones"]![0]!["to"]!["slot"]!;
}
