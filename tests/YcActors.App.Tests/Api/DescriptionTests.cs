using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.OpenApi;
using YcActors.App.Tests.Dispatch;
using YcActors.App.Tests.Harness;
using YcActors.Formats.Events;
using YcActors.Formats.Trackers;

namespace YcActors.App.Tests.Api;

public sealed class DescriptionTests(SharedYard yard) : IClassFixture<SharedYard>
{
    private static readonly string[] Lenient =
    [
        .. "block slot position kind stack tier to size leaves isoType reefer imdg outOfGauge".Split(' '),
        .. "work vessel quayCrane sequence".Split(' '),
    ];

    [Fact]
    public async Task The_description_is_valid_and_shows_times_as_strings()
    {
        var text = await yard.Client.Http.GetStringAsync("/openapi/v1.json");
        var (document, diagnostic) = OpenApiDocument.Parse(text);

        Assert.Empty(diagnostic!.Errors);
        Assert.Contains("/v1/cranes/{id}/pin", document!.Paths.Keys);
        Assert.Equal("string", (string?)JsonNode.Parse(text)!["components"]!["schemas"]!["PlannedLiftView"]!["properties"]!["start"]!["type"]);
    }

    [Fact]
    public async Task The_described_events_are_the_ones_that_the_reader_takes()
    {
        var shapes = (await yard.Client.Get("/openapi/v1.json"))["components"]!["schemas"]!["Event"]!["oneOf"]!.AsArray().Select(shape => shape!["properties"]!);
        var described = shapes.SelectMany(shape => shape["type"]!["enum"]!.AsArray().Select(type => (Type: (string)type!, Data: shape["data"]!))).ToList();

        Assert.Equal(Read("yard.unknown", []).Refusal!.Reason.Split(": ")[^1].Split(", ").Order(), described.Select(one => one.Type).Order());
        foreach (var (type, data) in described)
        {
            var fields = data["properties"]!.AsObject().Select(field => KeyValuePair.Create(field.Key, Example(field.Key, field.Value!))).ToList();
            Assert.Null(Read(type, fields).Refusal);
            foreach (var (name, _) in fields)
            {
                var others = fields.Where(field => field.Key != name).ToList();
                if (Lenient.Contains(name))
                {
                    // These stand in for each other, and a value that means nothing may get only a warning.
                    var odd = Read(type, [.. others, new(name, Array.Empty<int>())]);
                    Assert.True(odd.Refusal?.Field == name || odd.Warning?.Contains($"\"{name}\"") == true, name);
                    continue;
                }

                Assert.Equal(data["required"]!.AsArray().Any(required => (string?)required == name) ? name : null, Read(type, others).Refusal?.Field);
                var mayBeNull = data["properties"]![name]!["type"] is JsonArray;
                Assert.Equal(mayBeNull, Read(type, [.. others, new(name, null!)]).Refusal is null);
                Assert.Equal(name, Read(type, [.. others, new(name, true)]).Refusal?.Field);
            }
        }
    }

    [Theory]
    [InlineData("osmand", "application/json")]
    [InlineData("traccar", "application/json")]
    [InlineData("owntracks", "application/json")]
    [InlineData("nmea", "text/plain")]
    public async Task Each_trackers_described_body_gives_a_fix(string tracker, string mediaType)
    {
        var route = (await yard.Client.Get("/openapi/v1.json"))["paths"]![$"/v1/trackers/{tracker}"]!["post"]!;
        var body = route["requestBody"]!["content"]![mediaType]!["example"]!.ToString();

        var fix = tracker switch
        {
            "osmand" => OsmAnd.ReadJson(body)!.Fix,
            "traccar" => Traccar.Read(body)!.Fix,
            "owntracks" => OwnTracks.Read(body, null)!.Fix,
            _ => Nmea.Read(body).Fixes.Single(),
        };

        Assert.Equal((SetClock.Start, 53.5), (fix.Time, fix.Point.Lat));
    }

    [Fact]
    public async Task Metrics_show_waits_plans_and_rejections()
    {
        var (_, block, crane) = yard.TakeRow();
        await yard.Client.Send("job.announced", new { jobId = "J1", block, slot = 5, arrival = yard.In(-100) }, yard.In(-200));
        await yard.Client.Send("vehicle.arrived", new { jobId = "J1" }, yard.In(-100));
        await yard.Client.ToldToServe(crane, "J1");
        await yard.Client.Send("lift.started", new { jobId = "J1", craneId = crane }, yard.In(-50));
        await yard.Client.Send("lift.completed", new { jobId = "J1", craneId = crane });
        (await yard.Client.Post(YardClient.Event("crane.stopped", new { craneId = "unheard-of" }))).Dispose();

        var metrics = await yard.Client.Http.GetStringAsync("/metrics");

        string[] counted =
        [
            "yc_vehicle_wait_seconds_bucket{le=\"60\"}", "yc_event_to_plan_seconds_count{}", "yc_event_acknowledged_seconds_count{}", "yc_final_plans_total{proven=\"true\"}",
            "yc_events_total{field=\"craneId\",status=\"rejected\"}", "yc_requests_refused_total{status=\"422\"}",
        ];
        Assert.All(counted, name => Assert.Matches($"(?m)^{Regex.Escape(name)} [1-9]", metrics));
        Assert.Contains("yc_open_jobs{state=\"waiting\"}", metrics);
    }

    private static object Example(string name, JsonNode schema) =>
        name == "size" ? 40
        : (string?)schema["format"] == "date-time" ? SetClock.Start
        : schema["type"]!.ToJsonString().Contains("integer") ? 1
        : schema["type"]!.ToJsonString().Contains("string") ? name
        : 1;

    private static YardEvent Read(string type, List<KeyValuePair<string, object>> data) =>
        CloudEvents.ReadStructured(Encoding.UTF8.GetBytes(YardClient.Event(type["yard.".Length..], data.ToDictionary()).ToJsonString()), SetClock.Start).Events[0];
}
