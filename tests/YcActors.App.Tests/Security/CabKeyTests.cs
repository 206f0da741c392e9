using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Controls;
using YcActors.Formats.Terminals;
using YcActors.Server.Security;
using static YcActors.App.Tests.Harness.YardClient;

namespace YcActors.App.Tests.Security;

public sealed class CabKeyTests
{
    [Fact]
    public async Task A_cab_sends_only_crane_and_lift_events_and_only_its_own_if_it_is_named_after_a_crane()
    {
        await using var yard = await ControlledYard.Open(keys: true);
        await yard.Arrive("theirs", "A1", 3);
        await yard.Arrive("mine", "B1", 1);
        await yard.Client.ToldToServe("YC1", "theirs");
        var described = (await yard.Client.Get("/openapi/v1.json"))["paths"]!["/v1/events"]!["post"]!["description"];
        Assert.Matches("feed or operator or cab.*only yard.crane", (string?)described);

        Use(yard, ControlledYard.KeyOfYC2);
        JsonNode[] forbidden =
        [
            Event("job.cancelled", new { jobId = "mine" }),
            Event("container.removed", new { containerId = "BOX" }),
            Event("vehicle.located", new { vehicleId = "T1", lat = 53.5, lon = 9.9 }),
            Event("crane.stopped", new { craneId = "YC1" }),
            Event("lift.started", new { craneId = "YC1", jobId = "mine" }),
            new JsonArray(
                Event("crane.stopped", new { craneId = "YC2" }), Event("crane.stopped", new { craneId = "YC3" })),
        ];
        foreach (var body in forbidden)
            Assert.Equal(HttpStatusCode.Forbidden, await Status(yard, body));
        Assert.Equal(HttpStatusCode.Forbidden, await InBinaryMode(yard, "YC1"));
        Assert.Equal(HttpStatusCode.BadRequest, await Status(yard, Event("lift.completed", new { jobId = "theirs" })));
        var cranes = (await yard.Client.Get("/v1/cranes")).AsArray();
        Assert.DoesNotContain(cranes, crane => (string?)crane!["state"] == "stopped");

        await yard.Client.Send("lift.started", new { craneId = "YC2", jobId = "mine" });
        Assert.Equal(HttpStatusCode.OK, await InBinaryMode(yard, "YC2"));

        Use(yard, ControlledYard.CabKey);
        Assert.Equal(HttpStatusCode.OK, await InBinaryMode(yard, "YC1"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(yard, forbidden[0]));
    }

    [Fact]
    public async Task A_late_report_is_taken_although_its_job_has_since_gone_to_a_neighbour()
    {
        await using var yard = await ControlledYard.Open(keys: true);
        await yard.Arrive("job", "B1", 20);
        await yard.Client.ToldToServe("YC2", "job");
        await yard.Do("PUT /v1/cranes/YC2/position", """{"parked":true}""");
        await yard.Client.ToldToServe("YC3", "job");

        Use(yard, ControlledYard.KeyOfYC2);
        await yard.Client.Send("lift.completed", new { craneId = "YC2", jobId = "job" });

        Assert.Equal("done", (string?)(await yard.Client.Job("job"))["state"]);
    }

    [Theory]
    [InlineData("YC1:cab", "YC1")]
    [InlineData("yc1:cab", "YC1")]
    [InlineData("spare:cab", null)]
    [InlineData("YC1:feed", null)]
    public void Only_a_cabs_key_is_tied_to_the_crane_of_its_name(string key, string? crane)
    {
        using var folder = new TempFolder();
        var file = TerminalSource.Read(folder.Write("terminal.json", Zones.TwoRows.Terminal()));
        var caller = ApiKeys.Parse($"{key}:{ControlledYard.CabKey}").Find(ControlledYard.CabKey)!;

        Assert.Equal(crane, caller.CraneIn(file.Terminal));
    }

    private static void Use(ControlledYard yard, string key) =>
        yard.Client.Http.DefaultRequestHeaders.Authorization = new("Bearer", key);

    private static async Task<HttpStatusCode> Status(ControlledYard yard, JsonNode body)
    {
        using var response = await yard.Client.Post(body);
        return response.StatusCode;
    }

    private static async Task<HttpStatusCode> InBinaryMode(ControlledYard yard, string craneId)
    {
        using var body = JsonContent.Create(new { craneId });
        body.Headers.Add("ce-specversion", "1.0");
        body.Headers.Add("ce-source", "/tests");
        body.Headers.Add("ce-id", craneId);
        body.Headers.Add("ce-type", "yard.crane.stopped");
        using var response = await yard.Client.Http.PostAsync("/v1/events", body);
        return response.StatusCode;
    }
}
