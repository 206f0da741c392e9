using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;
using static YcActors.App.Tests.Vehicles.Lanes;

namespace YcActors.App.Tests.Vehicles;

public class TrackerRouteTests(LanesNode node) : IClassFixture<LanesNode>
{
    private const long Unix = 1_772_442_100; // 100 s after the start

    private readonly YardClient _yard = node.Client;

    [Theory]
    [InlineData("osmand?id=O1&lat=53.5&lon=9.93&timestamp=1772442100&speed=10", "", "O1", "")]
    [InlineData("osmand?key=k", "id=O2&lat=53.5&lon=9.93&timestamp=1772442100&speed=10", "O2", "")]
    [InlineData("osmand", """{"device_id":"O3","location":{"timestamp":"2026-03-02T09:01:40Z","coords":{"latitude":53.5,"longitude":9.93,"speed":5.144444}}}""", "O3", "")]
    [InlineData("traccar", """{"device":{"uniqueId":"O4"},"position":{"fixTime":"2026-03-02T09:01:40Z","latitude":53.5,"longitude":9.93,"speed":10}}""", "O4", "")]
    [InlineData("owntracks?u=yard&d=O5", """{"_type":"location","lat":53.5,"lon":9.93,"tst":1772442100,"vel":18.52}""", "O5", "[]")]
    [InlineData(
        "nmea?vehicle=O6",
        "$GPRMC,090140,A,5330.0000,N,00955.8000,E,10.0,90.0,020326,,*18\r\n$GPRMC,090140,A,5330.0000,N,00955.8000,E,10.0,90.0,020325,,*1B",
        "O6",
        """{"fixes":[{"time":"2026-03-02T09:01:40.000Z","lat":53.5,"lon":9.93,"speedKmh":18.52,"used":true},{"time":"2025-03-02T09:01:40.000Z","lat":53.5,"lon":9.93,"speedKmh":18.52,"used":false}]}""")]
    public async Task Every_tracker_moves_its_vehicles_job_and_gets_the_reply_that_it_expects(string route, string body, string vehicle, string reply)
    {
        await _yard.Accept(Announce($"for-{vehicle}", vehicle));

        using var response = await (body.Length == 0 ? _yard.Http.GetAsync($"/v1/trackers/{route}") : _yard.Http.PostAsync($"/v1/trackers/{route}", new StringContent(body)));

        Assert.Equal((HttpStatusCode.OK, reply), (response.StatusCode, await response.Content.ReadAsStringAsync()));
        Assert.Equal((120, "gps"), await _yard.Arrival($"for-{vehicle}"));
        var fix = (await _yard.Get($"/v1/vehicles/{vehicle}"))["fix"]!;
        Assert.Equal((Unix, 18.52), (((DateTimeOffset)fix["time"]!).ToUnixTimeSeconds(), Math.Round((double)fix["speedKmh"]!, 3)));
    }

    [Theory]
    [InlineData("osmand?id=B1&lat=53.5&lon=9.93&valid=false", "", "B1")]
    [InlineData("osmand?id=B2&lat=53.5&lon=9.93&timestamp=2027-03-02T09:00:00Z", "", "B2")]
    [InlineData("osmand?id=B3&batt=80", "", "B3")]
    [InlineData("traccar", """{"device":{"uniqueId":"B4"},"position":{"fixTime":"2026-03-02T09:01:40Z","latitude":0,"longitude":0}}""", "B4")]
    [InlineData("owntracks?d=B5", """{"_type":"lwt"}""", "B5")]
    [InlineData("owntracks?d=B6", "", "B6")]
    [InlineData("nmea?vehicle=B7", "$GPRMC,090140,V,5330.0000,N,00955.8000,E,10.0,90.0,020326,,*0F", "B7")]
    public async Task A_message_with_no_usable_fix_gets_200_so_that_it_is_not_sent_again_and_changes_nothing(string route, string body, string vehicle)
    {
        await _yard.Accept(Announce($"for-{vehicle}", vehicle));

        using var response = await _yard.Http.PostAsync($"/v1/trackers/{route}", new StringContent(body));

        Assert.Equal((HttpStatusCode.OK, (900, "announced")), (response.StatusCode, await _yard.Arrival($"for-{vehicle}")));
        Assert.Null((await _yard.Get($"/v1/vehicles/{vehicle}"))["fix"]);
    }

    [Fact]
    public async Task OwnTracks_may_name_its_device_in_a_header()
    {
        using var body = new StringContent("""{"_type":"location","lat":53.5,"lon":9.93,"tst":1772442100,"tid":"07"}""") { Headers = { { "X-Limit-D", "H1" } } };

        (await _yard.Http.PostAsync("/v1/trackers/owntracks", body)).EnsureSuccessStatusCode();

        Assert.Equal(9.93, (double)(await _yard.Get("/v1/vehicles/H1"))["fix"]!["lon"]!);
    }

    [Fact]
    public async Task A_name_in_the_address_outranks_the_phones_model_in_the_header()
    {
        using var body = new StringContent("""{"_type":"location","lat":53.5,"lon":9.93,"tst":1772442100}""");
        body.Headers.Add("X-Limit-D", "bluejay");

        (await _yard.Http.PostAsync("/v1/trackers/owntracks?d=H2", body)).EnsureSuccessStatusCode();

        Assert.Equal(HttpStatusCode.OK, await _yard.StatusOf("GET /v1/vehicles/H2"));
        Assert.Equal(HttpStatusCode.NotFound, await _yard.StatusOf("GET /v1/vehicles/bluejay"));
    }

    [Fact]
    public async Task A_phone_that_falls_silent_at_its_slot_has_arrived()
    {
        await _yard.Accept(Announce("silent", "S1"));
        using var body = JsonContent.Create(new { _type = "location", lat = 53.5, lon = LonAt(100), tst = Unix });

        (await _yard.Http.PostAsync("/v1/trackers/owntracks?d=S1", body)).EnsureSuccessStatusCode();

        await Eventually.Until(() => _yard.Arrival("silent"), arrival => arrival == (100, "observed"));
    }

    [SkippableFact]
    public async Task A_real_receivers_old_log_is_listed_and_not_used()
    {
        using var body = new ByteArrayContent(await File.ReadAllBytesAsync(Paths.InReferenceData("nmea/haicom-305N.log")));

        using var response = await _yard.Http.PostAsync("/v1/trackers/nmea?vehicle=N1", body);

        var fixes = (await response.Content.ReadFromJsonAsync<JsonNode>())!["fixes"]!.AsArray();
        Assert.Equal(Enumerable.Repeat(false, 68), fixes.Select(fix => (bool)fix!["used"]!));
    }
}
