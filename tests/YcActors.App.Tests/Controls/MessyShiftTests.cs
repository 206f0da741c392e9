using System.Net;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Controls;

/// <summary>Reports that take more than one actor to get right. YC1 works in row A, and YC2 and YC3 in row B.</summary>
public sealed class MessyShiftTests
{
    [Fact]
    public async Task A_crane_that_is_reported_in_another_row_is_there_and_its_old_row_keeps_clear_until_it_confirms()
    {
        await using var yard = await ControlledYard.Open();
        await yard.Arrive("there", "A1", 20);
        await yard.Arrive("left behind", "B1", 1);

        Assert.Contains("now taken to be in row 'A'", await Warning(yard, "crane.moved", At("YC2", "A1", 20)));
        Assert.Equal("blocked", (string?)(await yard.Client.Job("left behind"))["state"]);
        Assert.Contains("contradictoryReports", await AlertKinds(yard));

        await yard.Client.Send("lift.started", new { craneId = "YC2", jobId = "there" });
        var crane = await yard.Client.Crane("YC2");
        Assert.Equal(("A", "there"), ((string?)crane["row"], (string?)crane["lifting"]));

        yard.Clock.Advance(TimeSpan.FromSeconds(1));
        await yard.Client.Send("crane.moved", At("YC2", "A1", 20));
        await yard.Client.ToldToServe("YC3", "left behind");
    }

    [Fact]
    public async Task A_lift_by_another_rows_crane_counts_and_brings_the_crane_with_it()
    {
        await using var yard = await ControlledYard.Open();
        await yard.Arrive("J", "A1", 20);

        await yard.Client.Send("lift.started", new { craneId = "YC3", jobId = "J" });
        var crane = await yard.Client.Crane("YC3");
        await yard.Client.Send("lift.completed", new { craneId = "YC3", jobId = "J" });

        Assert.Equal(
            ("A", 20, "J"), ((string?)crane["row"], (int?)crane["position"]!["slot"], (string?)crane["lifting"]));
        Assert.Equal("done", (string?)(await yard.Client.Job("J"))["state"]);
    }

    [Fact]
    public async Task Events_wait_for_their_announcement_through_a_restart_and_the_job_is_never_dispatched()
    {
        await using var yard = await ControlledYard.Open();
        Assert.Contains("announced yet", await Warning(yard, "job.cancelled", new { jobId = "off" }));
        await yard.Client.Send("lift.completed", new { craneId = "YC1", jobId = "over" });
        Assert.Equal(HttpStatusCode.NotFound, await yard.Client.StatusOf("GET /v1/jobs/off"));
        await yard.Stop();
        await yard.Start();

        yard.Clock.Advance(TimeSpan.FromSeconds(1));
        await yard.Arrive("off", "A1", 9);
        await yard.Arrive("over", "A1", 1);

        Assert.Equal("cancelled", (string?)(await yard.Client.Job("off"))["state"]);
        Assert.Equal("done", (string?)(await yard.Client.Job("over"))["state"]);
        Assert.Null((await yard.Client.Crane("YC1"))["instruction"]);
    }

    [Fact]
    public async Task A_forgotten_tap_shows_in_the_alerts_the_stream_and_the_metrics_and_its_remedy_ends_it()
    {
        await using var yard = await ControlledYard.Open();
        await yard.Arrive("J", "A1", 1);
        await yard.Client.Send("lift.started", new { craneId = "YC1", jobId = "J" });
        yard.Clock.Advance(TimeSpan.FromMinutes(10));

        JsonNode streamed = new JsonArray();
        await foreach (var news in yard.Client.Stream())
        {
            if (news is ("alerts", JsonArray { Count: 1 }))
            {
                streamed = news.Data;
                break;
            }
        }

        var alert = Assert.Single((await yard.Client.Get("/v1/alerts")).AsArray())!;
        Assert.Equal(("overlongLift", alert.ToJsonString()), ((string?)alert["kind"], streamed[0]!.ToJsonString()));
        Assert.Contains("yc_alerts{kind=\"overlongLift\"} 1", await yard.Client.Http.GetStringAsync("/metrics"));

        var remedy = alert["remedies"]![0]!;
        Assert.Equal("done", (string?)(await yard.Do($"{remedy["method"]} {remedy["path"]}"))["state"]);
        Assert.Empty(await AlertKinds(yard));
        Assert.Equal("waiting", (string?)(await yard.Do("POST /v1/jobs/J/reopen"))["state"]);
        await yard.Client.ToldToServe("YC1", "J");
    }

    [Fact]
    public async Task An_operator_parks_a_crane_and_puts_it_into_another_row()
    {
        await using var yard = await ControlledYard.Open();
        const string request = "PUT /v1/cranes/YC2/position";

        var parked = await yard.Do(request, """{"parked":true}""");
        var placed = await yard.Do(request, """{"block":"A1","slot":30}""");

        Assert.Equal(("parked", null), ((string?)parked["state"], parked["position"]));
        Assert.Equal(("A", 30), ((string?)placed["row"], (int?)placed["position"]!["slot"]));
        Assert.Equal(HttpStatusCode.BadRequest, (await yard.Ask(request, """{"block":"A1","slot":99}""")).Status);
        Assert.Empty(await AlertKinds(yard));
    }

    [Fact]
    public async Task A_stop_counts_however_far_ahead_its_clock_is()
    {
        await using var yard = await ControlledYard.Open();

        await yard.Client.Send("crane.stopped", new { craneId = "YC1" }, yard.Clock.GetUtcNow().AddHours(7));

        Assert.Equal("stopped", (string?)(await yard.Client.Crane("YC1"))["state"]);
    }

    private static object At(string craneId, string block, int slot) => new { craneId, block, slot };

    private static async Task<string?[]> AlertKinds(ControlledYard yard) =>
        [.. (await yard.Client.Get("/v1/alerts")).AsArray().Select(alert => (string?)alert!["kind"])];

    private static async Task<string?> Warning(ControlledYard yard, string type, object data)
    {
        using var response = await yard.Client.Post(YardClient.Event(type, data));
        return (string?)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["results"]![0]!["warning"];
    }
}
