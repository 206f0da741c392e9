using System.Net;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Zones;

public sealed class LiveTransferTests
{
    private readonly SetClock _clock = new();

    [Fact]
    public async Task An_accepted_crane_is_out_of_service_on_its_way_and_then_shares_the_rush()
    {
        await using var node = await TwoRows.Start(_clock);
        var client = node.Client;
        var (id, crane) = await Propose(client);
        Assert.Null((await client.Crane(crane))["instruction"]);

        var accepted = await client.Press($"/v1/transfers/{id}/accept");

        Assert.Equal(("accepted", "local"), ((string?)accepted["state"], (string?)accepted["by"]));
        Assert.Equal(accepted.ToJsonString(), (await client.Press($"/v1/transfers/{id}/accept")).ToJsonString());
        var leaving = await client.Crane(crane);
        Assert.Equal(("transferring", "transfer", "B"), ((string?)leaving["state"], (string?)leaving["instruction"]!["kind"], (string?)leaving["instruction"]!["row"]));

        await client.Send("crane.moved", new { craneId = crane, block = "A1", slot = leaving["position"]!["slot"], instruction = leaving["instruction"]!["number"] });
        await client.CraneOnce(crane, seen => (string?)seen["row"] == "B");
        await client.Replan();
        Assert.Equal("YC3", (string?)(await client.Job("B1-0"))["crane"]);

        _clock.Advance(TimeSpan.FromMinutes(10));
        await Eventually.Until(() => client.Job("B1-0"), job => (string?)job["crane"] == crane);
        Assert.Equal("YC3", (string?)(await client.Job("B1-1"))["crane"]);
    }

    [Fact]
    public async Task A_declined_crane_stays_and_is_not_proposed_again()
    {
        await using var node = await TwoRows.Start(_clock);
        var (id, crane) = await Propose(node.Client);

        Assert.Equal("declined", (string?)(await node.Client.Press($"/v1/transfers/{id}/decline"))["state"]);
        var remembered = Assert.Single((await node.Client.Get("/v1/history/events")).AsArray())!;
        Assert.StartsWith("declined to send crane", (string?)remembered["what"]);

        var about = Transfers(await node.Client.Replan()).Where(transfer => (string?)transfer["craneId"] == crane);
        Assert.Equal("declined", (string?)Assert.Single(about)["state"]);
        Assert.Equal("idle", (string?)(await node.Client.Crane(crane))["state"]);
        await node.Client.Press("/v1/transfers/T99/accept", HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task With_the_setting_a_crane_is_sent_without_anyone_asking()
    {
        await using var node = await TwoRows.Start(_clock, automaticTransfers: true);
        await node.Client.Rush("B1", jobs: 20, fromSeconds: 900);

        _clock.Advance(TimeSpan.FromMinutes(5));

        var transfer = Assert.Single(await Eventually.Until(async () => Transfers(await node.Client.Get("/v1/zones")), transfers => transfers.Count > 0));
        Assert.Equal(("accepted", null), ((string?)transfer["state"], (string?)transfer["by"]));
        await node.Client.CraneOnce((string)transfer["craneId"]!, crane => (string?)crane["state"] == "transferring");
    }

    private static List<JsonNode> Transfers(JsonNode zones) => [.. zones["planner"]?["transfers"]!.AsArray().OfType<JsonNode>() ?? []];

    private static async Task<(string Id, string Crane)> Propose(YardClient client)
    {
        await client.Rush("B1", jobs: 20, fromSeconds: 900);
        var proposal = Assert.Single(Transfers(await client.Replan()));
        Assert.Equal(("proposed", "A", "B"), ((string?)proposal["state"], (string?)proposal["fromRow"], (string?)proposal["toRow"]));
        Assert.True((double)proposal["savingSeconds"]! > 600);
        return ((string)proposal["id"]!, (string)proposal["craneId"]!);
    }
}
