using System.Diagnostics.Metrics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;
using static YcActors.App.Tests.Vehicles.Lanes;

namespace YcActors.App.Tests.Vehicles;

public class VehicleEventTests(LanesNode node) : IClassFixture<LanesNode>
{
    private readonly YardClient _yard = node.Client;

    [Fact]
    public async Task A_gate_pass_is_in_the_job_when_acknowledged_whichever_came_first()
    {
        await _yard.Accept(Announce("early", "T1"), Gate("T1", at: 30), Gate("T2", at: 40), Announce("late", "T2", at: 50));

        Assert.Equal((130, "gate"), await _yard.Arrival("early"));
        Assert.Equal((140, "gate"), await _yard.Arrival("late"));
    }

    [Fact]
    public async Task Fixes_predict_the_arrival_and_a_closed_job_leaves_its_vehicle()
    {
        await _yard.Accept(Announce("first", "T3"), Announce("second", "T3", slot: 31), Located("T3", at: 100, east: -200));
        Assert.Equal(((160, "gps"), (320, "gps")), (await _yard.Arrival("first"), await _yard.Arrival("second")));
        Assert.Equal(["first", "second"], await _yard.JobsOf("T3"));

        await _yard.Send("job.cancelled", new { jobId = "first" });

        Assert.Equal(["second"], await _yard.JobsOf("T3"));
        await Eventually.Until(() => _yard.Arrival("second"), arrival => arrival == (200, "gps"));
    }

    [Fact]
    public async Task A_job_given_to_another_vehicle_follows_only_that_one()
    {
        await _yard.Accept(Announce("swapped", "T4"), Gate("T5", at: 10));
        await _yard.Accept(Announce("swapped", "T5", at: 20));
        await _yard.Accept(Located("T4", at: 100, east: 0));

        Assert.Empty(await _yard.JobsOf("T4"));
        Assert.Equal((110, "gate"), await _yard.Arrival("swapped"));
    }

    [Fact]
    public async Task A_truck_that_is_lifted_in_another_row_is_expected_again_where_it_had_arrived()
    {
        await _yard.Accept(Announce("left", "T11"));
        await _yard.Send("job.announced", new { jobId = "across", vehicleId = "T11", block = "B1", slot = 5 });
        await _yard.Send("vehicle.arrived", new { jobId = "left" }, SetClock.At(100));

        await _yard.Send("lift.started", new { jobId = "across", craneId = "RTG/2+#" });

        await Eventually.Until(() => _yard.Job("left"), job => (string?)job["state"] == "expected");
    }

    [Fact]
    public async Task An_event_delivered_twice_is_a_duplicate_even_without_a_time()
    {
        var (first, second) = (Located("T6", at: null, east: 0), Located("T6", at: null, east: 20));

        Assert.Equal(["accepted", "accepted", "duplicate"], await _yard.Statuses(new JsonArray(first, second, first.DeepClone())));
        Assert.Equal(LonAt(20), (double)(await _yard.Get("/v1/vehicles/T6"))["fix"]!["lon"]!);
    }

    [Fact]
    public async Task A_bad_fix_is_counted_with_its_reason_and_changes_no_job()
    {
        var counted = 0L;
        using var meter = new MeterListener { InstrumentPublished = (instrument, listener) => listener.EnableMeasurementEvents(instrument) };
        meter.SetMeasurementEventCallback<long>((instrument, count, tags, _) =>
            Interlocked.Add(ref counted, instrument.Name == "fixes_dropped_total" && tags[0].Value is "zero_zero" ? count : 0));
        meter.Start();
        await _yard.Accept(Announce("steady", "T7"));

        using var response = await _yard.Post(YardClient.Event("vehicle.located", new { vehicleId = "T7", lat = 0, lon = 0 }));

        Assert.Equal("the fix was not used: zero_zero", (string?)(await response.Content.ReadFromJsonAsync<JsonNode>())!["results"]![0]!["reason"]);
        Assert.Equal((1, (900, "announced")), (counted, await _yard.Arrival("steady")));
    }

    [Fact]
    public async Task A_long_batch_of_one_vehicles_fixes_is_used_in_its_order()
    {
        await _yard.Accept(Announce("logged", "T8"));

        using var response = await _yard.Post(new JsonArray([.. Enumerable.Range(0, 600).Select(step => Located("T8", at: step / 4.0, east: -800 + (step * 1.25)))]));

        var results = (await response.Content.ReadFromJsonAsync<JsonNode>())!["results"]!.AsArray();
        Assert.Equal(Enumerable.Repeat<(string?, string?)>(("accepted", null), 600), results.Select(result => ((string?)result!["status"], (string?)result["reason"])));
        Assert.Equal((180, "gps"), await _yard.Arrival("logged")); // 900 m at 5 m/s
    }

    [Theory]
    [InlineData("trackers/osmand?lat=53.5&lon=9.93", "", 400, "id")]
    [InlineData("trackers/traccar", "{", 400, "body")]
    [InlineData("trackers/nmea", "$GPGGA,", 400, "vehicle")]
    [InlineData("events", """{"specversion":"1.0","source":"/g","id":"1","type":"yard.gate.passed","data":{"vehicleId":"T9","gate":"side"}}""", 422, "gate")]
    public async Task A_bad_message_is_refused_with_its_field(string route, string body, int status, string field)
    {
        using var response = await _yard.Http.PostAsync($"/v1/{route}", new StringContent(body));

        Assert.Equal((status, field), ((int)response.StatusCode, (string?)(await response.Content.ReadFromJsonAsync<JsonNode>())!["field"]));
        Assert.Equal(HttpStatusCode.NotFound, (await _yard.Http.GetAsync("/v1/vehicles/T9")).StatusCode);
    }

    [Fact]
    public async Task The_stream_shows_where_the_vehicles_with_a_job_are()
    {
        await _yard.Accept(Announce("shown", "T10"), Located("T10", at: 150, east: 0), Located("jobless", at: 150, east: 0));

        var vehicles = "";
        await foreach (var (name, data) in _yard.Stream())
        {
            vehicles = name == "vehicles" ? data.ToJsonString() : "";
            if (vehicles.Contains("T10", StringComparison.Ordinal))
                break;
        }

        Assert.Contains("""{"id":"T10","jobId":"shown","lat":53.5,"lon":9.93,"time":"2026-03-02T09:02:30.000Z"}""", vehicles, StringComparison.Ordinal);
        Assert.DoesNotContain("jobless", vehicles, StringComparison.Ordinal);
    }
}
