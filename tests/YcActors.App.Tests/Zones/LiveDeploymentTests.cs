using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace YcActors.App.Tests.Zones;

public sealed class LiveDeploymentTests
{
    [Fact]
    public async Task An_operator_sends_a_crane_and_can_call_that_off_until_it_has_left()
    {
        await using var node = await TwoRows.Start(new SetClock());
        var client = node.Client;
        async Task<(HttpStatusCode Status, string? Id)> Send(string craneId, string toRow)
        {
            using var response = await client.Http.PostAsJsonAsync("/v1/transfers", new { craneId, toRow });
            return (response.StatusCode, (string?)(await response.Content.ReadFromJsonAsync<JsonNode>())!["id"]);
        }

        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await Send("YC2", "Z")).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await Send("YC2", "A")).Status);
        Assert.Equal(["T1", "T1"], [(await Send("YC2", "B")).Id!, (await Send("YC2", "B")).Id!]);

        Assert.Equal("declined", (string?)(await client.Press("/v1/transfers/T1/decline"))["state"]);
        Assert.Equal("idle", (string?)(await client.Crane("YC2"))["state"]);

        await Send("YC2", "B");
        var instruction = (await client.Crane("YC2"))["instruction"]!["number"];
        await client.Send("crane.moved", new { craneId = "YC2", block = "A1", slot = 40, instruction });
        await client.Press("/v1/transfers/T2/decline", HttpStatusCode.Conflict);
    }

    [Fact]
    public async Task The_outlook_shows_a_rush_and_counts_a_crane_less_for_its_break()
    {
        await using var node = await TwoRows.Start(new SetClock());
        var client = node.Client;
        await client.Rush("B1", jobs: 20);

        using var set = await client.Http.PutAsJsonAsync(
            "/v1/cranes/YC1/breaks", new[] { new { from = SetClock.At(600), to = SetClock.At(2400) } });
        using var bad = await client.Http.PutAsJsonAsync("/v1/cranes/YC1/breaks", new[] { new { from = "noon" } });
        var rows = (await client.Get("/v1/outlook"))["rows"]!;

        var (a, b) = (rows[0]!["hours"]![0]!, rows[1]!["hours"]![0]!);
        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.BadRequest), (set.StatusCode, bad.StatusCode));
        Assert.Equal((1.5, 20, 2400), ((double)a["cranes"]!, (int)b["announcedJobs"]!, (int)b["workSeconds"]!));
        Assert.InRange((double)b["expectedWaitSeconds"]!, 570, 1000); // With no gantry, each waits a minute more.
    }
}
