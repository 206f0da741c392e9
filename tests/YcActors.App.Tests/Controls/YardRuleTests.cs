using System.Net;
using System.Text.Json.Nodes;

namespace YcActors.App.Tests.Controls;

public sealed class YardRuleTests
{
    private const string Terminal = """
        {"positions":{"pattern":"Y-PORT-{block}{bay:2}{stack}.{tier}","bays":"odd-even"},"otherMachines":["RS*"],
         "rows":[{"id":"A","blocks":[{"id":"3A","slots":20,"stacks":4,"tiers":4,"reefers":true}]},
                 {"id":"B","blocks":[{"id":"3B","slots":20,"stacks":4,"tiers":4}]}],
         "cranes":[{"id":"YC1","block":"3A","slot":4},{"id":"YC2","block":"3B","slot":1}]}
        """;

    [Fact]
    public async Task A_closure_and_a_stop_of_all_cranes_outlast_a_restart_and_end_when_asked()
    {
        await using var yard = await ControlledYard.Open(terminal: Terminal);
        await yard.Do("PUT /v1/closures/works", """{"block":"3B"}""");
        await yard.Do("PUT /v1/closures/works", """{"block":"3A","fromSlot":10,"toSlot":13,"reason":"paving"}""");
        await yard.Do("POST /v1/cranes/YC2/stop");
        await yard.Do("POST /v1/yard/stop", """{"reason":"wind"}""");
        await yard.Arrive("J", "3A", 12);

        await yard.Stop();
        await yard.Start();

        Assert.Equal(["3A19 to 3A25"], (await yard.Do("GET /v1/closures")).AsArray().Select(Field("place")));
        Assert.Equal("stopped", (string?)(await yard.Client.Crane("YC1"))["state"]);
        Assert.Equal("""["YC2"]""", (await yard.Do("POST /v1/yard/resume"))["stopped"]!.ToJsonString());
        Assert.Equal("3A19 to 3A25 is closed (paving)", (string?)(await yard.Client.Job("J"))["reason"]);
        Assert.Equal(HttpStatusCode.NoContent, await yard.Client.StatusOf("DELETE /v1/closures/works"));
        await yard.Client.ToldToServe("YC1", "J");
        Assert.Equal(HttpStatusCode.NotFound, await yard.Client.StatusOf("DELETE /v1/closures/works"));
        var actions = (await yard.Do("GET /v1/actions")).AsArray();
        Assert.Single(actions.Select(Field("action")), "stopped all cranes (wind)");

        foreach (var (body, detail) in new[]
        {
            ("""{"block":"9Z"}""", "block: the terminal has no block '9Z'"),
            ("""{"block":"3A","toSlot":21}""", "toSlot: block '3A' has bays 1 to 39"),
            ("""{"block":"3A","to_slot":2}""", "body: \"to_slot\" is not a known field. Did you mean \"toSlot\"?"),
            ($$"""{"block":"3A","reason":"{{new string('x', 201)}}"}""", "reason: must be at most 200 characters long"),
        })
        {
            Assert.Equal(detail, (string?)(await yard.Ask("PUT /v1/closures/bad", body)).Body["detail"]);
        }
    }

    [Fact]
    public async Task A_box_keeps_its_cargo_when_a_tractor_or_a_reach_stacker_takes_it_to_another_row()
    {
        await using var yard = await ControlledYard.Open(terminal: Terminal);
        var client = yard.Client;
        await yard.Do("PUT /v1/blocks/3A/containers", "container,position,isoType\nCOLD,Y-PORT-3A08A.1,45R1");
        await yard.Do("PUT /v1/blocks/3B/containers", "container,position\nPLAIN,Y-PORT-3B07A.1");
        await client.Send("container.placed", new { containerId = "FUEL", position = "Y-PORT-3A11A.1", imdg = 3 });

        await client.Send("job.announced", new { jobId = "out", kind = "pick", containerId = "COLD" });
        await client.Send("lift.completed", new { jobId = "out", craneId = "YC1" });
        await client.Send(
            "job.announced", new { jobId = "in", kind = "drop", containerId = "COLD", position = "Y-PORT-3B12A.1" });
        await client.Send("lift.completed", new { jobId = "in", craneId = "YC2" });
        await client.Send("lift.completed", new { jobId = "far", craneId = "RS1", to = "Y-PORT-3B07A.2" });
        await client.Send("job.announced", new { jobId = "far", kind = "shift", containerId = "FUEL" });
        await client.Send("crane.moved", new { craneId = "RS1", block = "3B", slot = 1 });

        Assert.Equal(
            [("Y-PORT-3B07A.1", null), ("Y-PORT-3B07A.2", "dangerous goods, class 3"), ("Y-PORT-3B12A.1", "reefer")],
            (await yard.Do("GET /v1/blocks/3B/containers")).AsArray()
                .Select(box => (Field("position")(box), Field("care")(box))));
        Assert.Empty((await yard.Do("GET /v1/blocks/3A/containers")).AsArray());
    }

    private static Func<JsonNode?, string?> Field(string name) => node => (string?)node![name];
}
