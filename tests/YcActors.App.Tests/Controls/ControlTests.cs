using System.Net;

namespace YcActors.App.Tests.Controls;

public class ControlTests
{
    [Fact]
    public async Task A_pin_and_a_weight_each_overrule_the_best_order_until_they_are_taken_back()
    {
        await using var yard = await ControlledYard.Open();
        await yard.FarThenNear();

        Assert.Equal("far", (string?)(await yard.Do("PUT /v1/cranes/YC1/pin", """{"jobId":"far"}"""))["instruction"]!["jobId"]);
        Assert.Equal(397, (double)(await yard.Planned("YC1", "far", "near"))["plan"]!["cost"]!);

        Assert.Null((await yard.Do("DELETE /v1/cranes/YC1/pin"))["pin"]);
        Assert.Equal(223, (double)(await yard.Planned("YC1", "near", "far"))["plan"]!["cost"]!);

        Assert.Equal(5, (double)(await yard.Do("PUT /v1/jobs/far/weight", """{"weight":5}"""))["weight"]!);
        Assert.Equal((5 * 100) + 297, (double)(await yard.Planned("YC1", "far", "near"))["plan"]!["cost"]!);
    }

    [Fact]
    public async Task Every_control_survives_a_restart_with_the_name_of_who_used_it()
    {
        await using var yard = await ControlledYard.Open(keys: true);
        await yard.FarThenNear();
        await yard.Arrive("VSL/042", "A1", 9);
        await yard.Arrive("end", "B1", 72);
        (string, string?)[] requests =
        [
            ("PUT /v1/cranes/YC1/pin", """{"jobId":"far"}"""), ("PUT /v1/jobs/near/weight", """{"weight":2.5}"""),
            ("POST /v1/jobs/VSL%2F042/cancel", null), ("POST /v1/cranes/YC3/stop", null),
        ];
        foreach (var (request, body) in requests)
        {
            yard.Clock.Advance(TimeSpan.FromSeconds(1));
            await yard.Do(request, body);
        }

        await yard.Stop();
        await yard.Start();

        Assert.Equal("far", (string?)(await yard.Planned("YC1", "far", "near"))["pin"]);
        Assert.Equal(2.5, (double)(await yard.Client.Job("near"))["weight"]!);
        Assert.Equal("cancelled", (string?)(await yard.Client.Job("VSL/042"))["state"]);
        Assert.Equal("crane 'YC3' is stopped, and no other crane can get there", (string?)(await yard.Client.Job("end"))["reason"]);
        Assert.Equal(
            [
                "night-shift stopped crane 'YC3'", "night-shift cancelled job 'VSL/042'",
                "night-shift set the weight of job 'near' to 2.5", "night-shift pinned job 'far' as next for crane 'YC1'",
            ],
            (await yard.Client.Get("/v1/actions")).AsArray().Select(action => $"{action!["by"]} {action["action"]}"));

        await yard.Do("POST /v1/cranes/YC3/resume");
        await yard.Client.ToldToServe("YC3", "end");
    }

    [Fact]
    public async Task A_cranes_own_report_does_not_undo_an_operators_stop()
    {
        await using var yard = await ControlledYard.Open();
        await yard.Do("POST /v1/cranes/YC1/stop");

        yard.Clock.Advance(TimeSpan.FromSeconds(1));
        await yard.Client.Send("crane.stopped", new { craneId = "YC1" });
        await yard.Client.Send("crane.resumed", new { craneId = "YC1" });

        Assert.Equal("stopped", (string?)(await yard.Client.Crane("YC1"))["state"]);
        Assert.Equal("idle", (string?)(await yard.Do("POST /v1/cranes/YC1/resume"))["state"]);
    }

    [Fact]
    public async Task An_aborted_lift_goes_back_into_the_plan_after_the_hold_off()
    {
        await using var yard = await ControlledYard.Open();
        await yard.FarThenNear();
        await yard.Client.Send("lift.started", new { craneId = "YC1", jobId = "near" });
        await yard.Client.Send("lift.aborted", new { craneId = "YC1", jobId = "near" });

        await yard.Planned("YC1", "far");
        Assert.Equal("heldOff", (string?)(await yard.Client.Job("near"))["deferred"]);

        yard.Clock.Advance(TimeSpan.FromMinutes(2));
        await yard.Planned("YC1", "near", "far");
    }

    [Fact]
    public async Task Why_prices_the_other_first_job_and_first_come_first_served()
    {
        await using var yard = await ControlledYard.Open();
        await yard.FarThenNear();

        var why = await yard.Client.Get("/v1/cranes/YC1/why");

        Assert.Equal("""{"jobId":"near","cost":223,"totalWaitSeconds":223,"optimal":true,"overtakes":false}""", why["next"]!.ToJsonString());
        Assert.Equal("""[{"jobId":"far","cost":397,"totalWaitSeconds":397,"optimal":true,"overtakes":false}]""", why["others"]!.ToJsonString());
        Assert.Equal(397, (double)why["fcfs"]!["cost"]!);
        Assert.Equal("""{"cost":223,"lowerBound":223}""", why["progress"]!.AsArray()[^1]!.ToJsonString());
        Assert.Equal(HttpStatusCode.NoContent, await yard.Client.StatusOf("GET /v1/cranes/YC2/why"));
    }
}
