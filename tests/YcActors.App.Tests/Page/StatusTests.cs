using System.Net;
using System.Text.RegularExpressions;
using YcActors.App.Tests.Controls;

namespace YcActors.App.Tests.Page;

/// <summary>What the page gets from the dispatcher, seen without a browser.</summary>
public class StatusTests
{
    [Fact]
    public async Task Waits_count_for_an_hour_and_trackers_and_gates_are_missed_only_once_heard()
    {
        await using var yard = await ControlledYard.Open();
        await yard.Arrive("served", "A1", 5, waited: 100);
        await yard.Arrive("waiting", "A1", 6, waited: 20);
        await yard.Client.Send("lift.started", new { craneId = "YC1", jobId = "served" });
        await yard.Client.Send("lift.completed", new { craneId = "YC1", jobId = "served" });
        yard.Clock.Advance(TimeSpan.FromSeconds(10));
        await Status(yard, "waits", """{"vehicles":2,"meanSeconds":65,"worstSeconds":100}""");

        yard.Clock.Advance(TimeSpan.FromHours(1));
        await yard.Client.Send("crane.moved", new { craneId = "YC1", block = "A1", slot = 6 });

        await Status(yard, "waits", """{"vehicles":1,"meanSeconds":3630,"worstSeconds":3630}""");
        await Status(yard, "feeds", """[{"name":"jobs","lastHeard":"2026-03-02T09:00:00.000Z","quiet":true},{"name":"cranes","lastHeard":"2026-03-02T10:00:10.000Z","quiet":false}]""");
    }

    [Fact]
    public async Task A_feed_that_is_silent_since_a_restart_is_missed_for_a_week()
    {
        await using var yard = await ControlledYard.Open();
        Assert.Equal("jobs 0, gates 0, positions 0, cranes 0", await Quiet());
        await yard.Client.Send("vehicle.located", new { vehicleId = "T1", lat = 53.5, lon = 9.93 });

        await yard.Stop();
        await yard.Start();

        await Status(yard, "feeds", """[{"name":"positions","lastHeard":"2026-03-02T09:00:00.000Z","quiet":false}]""");
        yard.Clock.Advance(TimeSpan.FromMinutes(6));
        Assert.Equal("jobs 0, gates 0, positions 1, cranes 0", await Quiet());
        yard.Clock.Advance(TimeSpan.FromMinutes(10));
        Assert.Equal("jobs 1, gates 0, positions 1, cranes 1", await Quiet());
        yard.Clock.Advance(TimeSpan.FromDays(7));
        Assert.Equal(
            """[{"name":"jobs","lastHeard":null,"quiet":true},{"name":"cranes","lastHeard":null,"quiet":true}]""",
            (await yard.Client.Get("/v1/status"))["feeds"]!.ToJsonString());

        async Task<string> Quiet() => string.Join(", ", Regex
            .Matches(await yard.Client.Http.GetStringAsync("/metrics"), """yc_feed_quiet{feed="(\w+)"} (\d)""")
            .Select(series => series.Result("$1 $2")));
    }

    [Fact]
    public async Task The_pages_files_need_no_key_carry_the_content_policy_and_are_not_sent_twice()
    {
        await using var yard = await ControlledYard.Open(keys: true);
        yard.Client.Http.DefaultRequestHeaders.Authorization = null;

        using var script = await yard.Client.Http.GetAsync("/page/main.js");

        Assert.Equal("text/javascript", script.Content.Headers.ContentType?.MediaType);
        Assert.StartsWith("default-src 'none'", script.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal(HttpStatusCode.NotModified, await yard.Client.StatusOf("GET /page/main.js", ("If-None-Match", script.Headers.ETag!.Tag)));
        Assert.Equal(HttpStatusCode.NotFound, await yard.Client.StatusOf("GET /page/other.js"));
    }

    private static async Task Status(ControlledYard yard, string part, string expected)
    {
        await foreach (var (name, data) in yard.Client.Stream())
        {
            if (name == "status" && data[part]?.ToJsonString() == expected)
                return;
        }

        Assert.Fail("The stream ended first.");
    }
}
