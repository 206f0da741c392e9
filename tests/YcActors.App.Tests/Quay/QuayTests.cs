using System.Net;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Quay;

public sealed class QuayTests
{
    [Fact]
    public async Task A_queue_times_its_jobs_follows_the_quays_events_and_outlives_a_restart()
    {
        await using var yard = await ControlledYard.Open();
        var now = yard.Clock.GetUtcNow();
        async Task<double> Seconds(string job, string field = "arrival") =>
            ((DateTimeOffset)(await yard.Client.Job(job))[field]! - now).TotalSeconds;
        await yard.Client.Send("vessel.expected", new { vessel = "Aurora", start = now.AddSeconds(1000) });
        await yard.Client.Statuses(
            new JsonArray(Box(1, "discharge", "A1"), Box(2, "discharge", "B1"), Box(3, "LOAD", "A1")));

        Assert.Equal((1150, 1260, 1070), (await Seconds("J1"), await Seconds("J2"), await Seconds("J3", "due")));
        var load = await yard.Client.Job("J3");
        Assert.Equal("quay load pick 3", $"{load["arrivalSource"]} {load["work"]} {load["kind"]} {load["weight"]}");

        await yard.Client.Send("quay.moved", new { quayCrane = "QC 1", jobId = "J1", vehicleId = "TT1" });
        await yard.Client.Send("quay.stopped", new { quayCrane = "QC 1", until = now.AddSeconds(600) });
        Assert.Equal((150, 750), (await Seconds("J1"), await Seconds("J2")));
        var told = await yard.Client.ToldToServe("YC1", "J1");
        Assert.Equal("QC 1", (string?)told["instruction"]!["lift"]!["quayCrane"]);

        yard.Clock.Advance(TimeSpan.FromSeconds(170));
        await yard.Client.Send("vehicle.arrived", new { jobId = "J1" });
        var errors = await Eventually.Until(
            () => yard.Client.Get("/v1/predictions"), seen => seen["errors"]!.AsArray().Count > 0);
        var near = errors["errors"]!.AsArray().Single(error => (int)error!["leadFromSeconds"]! == 120)!;
        Assert.Equal(("quay", 20), ((string?)near["source"], (double)near["meanErrorSeconds"]!));

        await yard.Stop();
        await yard.Start();
        var crane = await yard.Client.Get("/v1/quay-cranes/QC%201");
        Assert.Equal("stopped Aurora 3", $"{crane["state"]} {crane["vessel"]} {crane["openJobs"]}");
        await yard.Client.Send("quay.resumed", new { quayCrane = "QC 1" });
        Assert.Equal(320, await Seconds("J2"));
        Assert.Equal(HttpStatusCode.NotFound, await yard.Client.StatusOf("GET /v1/quay-cranes/QC2"));
    }

    [Fact]
    public async Task The_stream_and_the_list_name_the_yard_crane_that_starves_a_quay_crane()
    {
        await using var yard = await ControlledYard.Open();
        await yard.Client.Statuses(Box(1, "load", "A1"));
        await yard.Do("POST /v1/cranes/YC1/stop");

        var listed = Assert.Single((await yard.Client.Get("/v1/quay-cranes")).AsArray())!["starving"]!;
        JsonNode? streamed = null;
        await foreach (var (name, data) in yard.Client.Stream())
        {
            if (name == "quay" && (streamed = data[0]!["starving"]) is not null)
                break;
        }

        Assert.Equal("J1 YC1", $"{listed["jobId"]} {listed["crane"]}");
        Assert.True(JsonNode.DeepEquals(listed, streamed));
    }

    [Fact]
    public async Task A_senders_own_work_vessel_and_sequence_get_a_warning_and_do_no_harm()
    {
        await using var yard = await ControlledYard.Open();
        var data =
            new { jobId = "J", block = "A1", slot = 3, kind = "drop", work = "load", vessel = new { }, sequence = "x" };

        using var response = await yard.Client.Post(YardClient.Event("job.announced", data));

        var warning = (string)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["results"]![0]!["warning"]!;
        Assert.All(["work", "vessel", "sequence"], name => Assert.Contains($"\"{name}\"", warning));
        Assert.Equal("drop", $"{(await yard.Client.Job("J"))["kind"]}{(await yard.Client.Job("J"))["work"]}");
    }

    private static JsonObject Box(int sequence, string work, string block) => YardClient.Event(
        "job.announced",
        new { jobId = $"J{sequence}", block, slot = 3, work, vessel = "Aurora", quayCrane = "QC 1", sequence });
}
