using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using YcActors.App.Tests.Harness;
using YcActors.Connectors.Ingest;
using static YcActors.App.Tests.Harness.YardClient;

namespace YcActors.App.Tests.Dispatch;

/// <summary>What a sender is promised.</summary>
public sealed class IngestTests(SharedYard yard) : IClassFixture<SharedYard>
{
    private readonly string _block = yard.TakeRow().Block;

    private YardClient Client => yard.Client;

    [Fact]
    public async Task The_same_source_and_id_again_changes_nothing_whatever_it_says()
    {
        Assert.Equal(["accepted"], await Client.Statuses(Announcement("once", slot: 4, id: "e1")));

        Assert.Equal(["duplicate", "duplicate"], await Client.Statuses(new JsonArray(Announcement("once", slot: 9, id: "e1"), Announcement("other", slot: 9, id: "e1"))));

        Assert.Equal(4, (int)(await Client.Job("once"))["slot"]!);
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Http.GetAsync("/v1/jobs/other")).StatusCode);
    }

    [Fact]
    public async Task Of_copies_sent_at_the_same_moment_one_is_accepted()
    {
        var statuses = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Client.Statuses(Announcement("raced", slot: 4, id: "e2"))));

        Assert.Equal(["accepted", .. Enumerable.Repeat("duplicate", 19)], statuses.SelectMany(one => one).Order());
    }

    [Fact]
    public async Task Yesterdays_end_of_an_unknown_job_does_not_end_todays_job_with_that_id()
    {
        await Client.Send("job.cancelled", new { jobId = "daily" }, yard.In(-90_000));
        await Client.Send("lift.completed", new { jobId = "daily", craneId = "YC1" }, yard.In(-90_000));

        await Client.Send("job.announced", new { jobId = "daily", block = _block, slot = 20 });
        await Client.Send("vehicle.arrived", new { jobId = "daily" });

        Assert.Equal("waiting", (string?)(await Client.Job("daily"))["state"]);
    }

    [Theory]
    [InlineData(".", "T1", "C1", "jobId")]
    [InlineData("J", "..", "C1", "vehicleId")]
    [InlineData("J", "T1", ".", "containerId")]
    public async Task An_id_that_no_URL_can_name_is_refused(
        string jobId, string vehicleId, string containerId, string field)
    {
        using var response =
            await Client.Post(Event("job.announced", new { jobId, vehicleId, containerId, block = _block, slot = 1 }));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Equal(field, (string?)(await response.Content.ReadFromJsonAsync<JsonNode>())!["field"]);
    }

    [Fact]
    public async Task A_late_event_never_overwrites_a_newer_one()
    {
        await Client.Send("job.announced", new { jobId = "late", block = _block, slot = 4 }, yard.In(-60));
        await Client.Send("arrival.predicted", new { jobId = "late", arrival = yard.In(500) }, yard.In(-10));

        await Client.Send("arrival.predicted", new { jobId = "late", arrival = yard.In(100) }, yard.In(-20));
        await Client.Send("job.announced", new { jobId = "late", block = "B24", slot = 9 }, yard.In(-70));

        var job = await Client.Job("late");
        Assert.Equal((yard.In(500), _block), ((DateTimeOffset)job["arrival"]!, (string?)job["block"]));
    }

    [Theory]
    [InlineData("job.announced", """{"jobId":"bad","block":"Z9","slot":1}""", 422, "block")]
    [InlineData("job.announced", """{"jobId":"bad","block":"B1","slot":37}""", 400, "slot")]
    [InlineData("job.announced", """{"jobId":"bad","block":"B1","slot":1,"arrival":"soon"}""", 400, "arrival")]
    [InlineData("job.announced", """{"jobId":"bad","block":"B1","slot":1,"after":"nobody"}""", 422, "after")]
    [InlineData("lift.started", """{"jobId":"known","craneId":"YC99"}""", 422, "craneId")]
    [InlineData("crane.stopped", """{"craneId":"YC99"}""", 422, "craneId")]
    public async Task A_bad_event_gets_a_problem_that_names_the_field_and_changes_nothing(string type, string data, int status, string field)
    {
        await Client.Send("job.announced", new { jobId = "known", block = "B24", slot = 1 });
        var before = await Client.Get("/v1/jobs");

        using var response = await Client.Post(Event(type, JsonNode.Parse(data)!));

        Assert.Equal((status, "application/problem+json"), ((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        Assert.StartsWith($"{field}: ", (string?)(await response.Content.ReadFromJsonAsync<JsonNode>())!["detail"]);
        Assert.Equal(before.ToJsonString(), (await Client.Get("/v1/jobs")).ToJsonString());
    }

    [Fact]
    public async Task A_batch_applies_in_order_for_each_job_and_a_rejected_event_can_be_sent_again()
    {
        var tooEarly = Event("job.announced", new { jobId = "follower", block = _block, slot = 1, after = "ordered" });
        JsonArray batch = [tooEarly.DeepClone(), .. Enumerable.Range(1, 30).Select(slot => Announcement("ordered", slot))];

        var statuses = await Client.Statuses(batch);

        Assert.Equal(["rejected", .. Enumerable.Repeat("accepted", 30)], statuses);

        Assert.Equal(["accepted"], await Client.Statuses(tooEarly));
        Assert.Equal(30, (int)(await Client.Job("ordered"))["slot"]!);
        Assert.Empty(await Client.Statuses(new JsonArray()));
    }

    [Fact]
    public async Task A_binary_event_is_the_same_event_as_its_structured_twin()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/events") { Content = JsonContent.Create(new { jobId = "binary", block = _block, slot = 2 }) };
        foreach (var (name, value) in new[] { ("specversion", "1.0"), ("id", "\"caf%C3%A9\""), ("source", "/tests"), ("type", "yard.job.announced"), ("time", "2026-03-02T09:59:00+01:00") })
            request.Headers.Add($"ce-{name}", value);

        (await Client.Http.SendAsync(request)).EnsureSuccessStatusCode();

        Assert.Equal(["duplicate"], await Client.Statuses(Announcement("binary", slot: 2, id: "café")));
    }

    [Fact]
    public async Task Open_jobs_come_in_pages_that_link_to_the_next()
    {
        await Client.Statuses(new JsonArray([.. Enumerable.Range(1, 5).Select(number => Announcement($"~{number}", slot: 1))]));
        await Client.Send("job.cancelled", new { jobId = "~3" }, yard.In(1));

        var pages = new List<string>();
        for (var path = "/v1/jobs?limit=3&after=~"; path is not null;)
        {
            using var response = await Client.Http.GetAsync(path);
            pages.Add(string.Concat((await response.Content.ReadFromJsonAsync<JsonArray>())!.Select(job => (string?)job!["id"])));
            path = response.Headers.TryGetValues("Link", out var links) ? links.Single().Split('<', '>')[1] : null;
        }

        Assert.Equal(["~1~2~4", "~5"], pages);
    }

    [Fact]
    public async Task A_full_dispatcher_says_to_send_it_again()
    {
        using (yard.Node.Node.Services.GetRequiredService<Admission>().Enter(Admission.MostUnderWay))
        {
            using var response = await Client.Post(Announcement("squeezed", slot: 1, id: "e3"));
            Assert.Equal((HttpStatusCode.TooManyRequests, TimeSpan.FromSeconds(1)), (response.StatusCode, response.Headers.RetryAfter?.Delta));
        }

        Assert.Equal(["accepted"], await Client.Statuses(Announcement("squeezed", slot: 1, id: "e3")));
    }

    private JsonObject Announcement(string jobId, int slot, string? id = null) => Event("job.announced", new { jobId, block = _block, slot }, id: id);
}
