namespace YcActors.Cluster.Tests.Storage;

/// <summary>
/// Format2/ is from release 0.2.0. There YC1 was sent to A1/39 and called off by hold 3, so YC2 cannot get to A2/1.
/// YC4 is stopped, and YC6 has been told to leave for row A by instruction 1.
/// </summary>
public sealed class StoredClaimTests() : EarlierDatabase(format: 2)
{
    [Fact]
    public async Task Its_cranes_can_still_answer_the_numbers_that_they_have_and_then_get_numbers_of_their_own()
    {
        await using var node = await Open();
        var client = node.Client;

        await client.Send("crane.moved", new { craneId = "YC1", block = "A1", slot = 9, instruction = 2 });
        Assert.Equal(39, (int)(await client.Crane("YC1"))["claim"]!["to"]!["slot"]!);
        await client.Send("crane.moved", new { craneId = "YC1", block = "A1", slot = 12, instruction = 3 });
        await client.Send("crane.moved", new { craneId = "YC6", block = "C1", slot = 30, instruction = 1 });
        await client.Send("crane.resumed", new { craneId = "YC4" });

        Assert.Equal(10_002, (long)(await client.ToldToServe("YC2", "wanted"))["instruction"]!["number"]!);
        Assert.Equal("A", (string?)(await client.Crane("YC6"))["row"]);
        Assert.Equal("idle", (string?)(await client.Crane("YC4"))["state"]);
    }
}
