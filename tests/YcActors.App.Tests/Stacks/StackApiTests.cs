using System.Net;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Stacks;

[Trait("Runs", "long")]
public sealed class StackApiTests
{
    [Fact]
    public async Task A_buried_pick_is_dug_out_by_the_usual_events_across_a_restart()
    {
        await using var yard = await StackedYard.Open();
        await yard.Pick("LOW");

        var first = await Told("TOP");
        JsonWithin.Check(
            JsonNode.Parse("""
                {"kind":"shift","for":"pick","position":"Y-PORT-3A07A.3","to":{"stack":3,"position":"Y-PORT-3A07C.2"}}
                """),
            await yard.Client.Job(first),
            first);
        await Lift(first);
        await yard.Stop();
        await yard.Start();
        await Lift(await Told("MID"), to: "B");
        await Lift(await Told("LOW"));

        Assert.Equal(
            ("Y-PORT-3A07C.2", "Y-PORT-3A07B.2"), (await yard.PositionOf("TOP"), await yard.PositionOf("MID")));
        Assert.Equal(HttpStatusCode.NotFound, await yard.Client.StatusOf("GET /v1/containers/LOW"));
        Assert.Equal("done", (string?)(await yard.Client.Job(first))["state"]);
        Assert.Equal("[0,0,0,5,1,0]", new JsonArray([.. (await yard.Client.Get("/v1/blocks"))[0]!["containers"]!
            .AsArray().Take(6).Select(count => count!.DeepClone())]).ToJsonString());

        async Task<string> Told(string box) => (string)(await yard.Client.CraneOnce(
            "YC1", crane => (string?)crane["instruction"]?["lift"]?["containerId"] == box))["instruction"]!["jobId"]!;

        async Task Lift(string jobId, string? to = null)
        {
            await yard.Client.Send("lift.started", new { craneId = "YC1", jobId });
            await yard.Client.Send("lift.completed", new { craneId = "YC1", jobId, to });
        }
    }

    [Fact]
    public async Task A_box_that_is_reported_in_another_row_leaves_its_old_one_and_its_pick_follows()
    {
        await using var yard = await StackedYard.Open();
        await yard.Pick("MID");

        await yard.Client.Send("container.placed", new { containerId = "MID", position = "Y-PORT-3B01A.1" });

        await yard.Client.ToldToServe("YC2", "pick");
        var moved = await yard.Client.Get("/v1/containers/MID");
        Assert.Equal(("3B", "2026-03-05T08:00:00Z"), ((string?)moved["block"], (string?)moved["leaves"]));
        Assert.Equal(5, (await yard.Client.Get("/v1/blocks/3A/containers")).AsArray().Count);

        var alert = Assert.Single((await yard.Client.Get("/v1/alerts")).AsArray())!;
        Assert.Equal(("unsureStack", "TOP"), ((string?)alert["kind"], (string?)alert["container"]));
        await yard.Do($"PUT {alert["remedies"]![0]!["path"]}", """{"position":"Y-PORT-3A07A.2"}""");
        Assert.Empty((await yard.Client.Get("/v1/alerts")).AsArray());
    }

    [Fact]
    public async Task What_a_block_gives_can_be_put_back_and_what_cannot_be_true_changes_nothing()
    {
        await using var yard = await StackedYard.Open();
        var before = (await yard.Client.Get("/v1/blocks/3A/containers")).ToJsonString();

        await yard.Do("PUT /v1/blocks/3A/containers", before);
        var floating = await yard.Ask("PUT /v1/blocks/3A/containers", """[{"id":"X","slot":1,"stack":1,"tier":2}]""");
        using var unknown =
            await yard.Client.Post(YardClient.Event("job.announced", new { jobId = "J", containerId = "X" }));

        Assert.Equal(
            (HttpStatusCode.BadRequest, HttpStatusCode.UnprocessableEntity), (floating.Status, unknown.StatusCode));
        Assert.Contains("floats", (string?)floating.Body["detail"]);
        Assert.Equal(before, (await yard.Client.Get("/v1/blocks/3A/containers")).ToJsonString());
    }
}
