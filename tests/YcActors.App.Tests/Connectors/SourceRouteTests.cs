using System.Net;
using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Mqtt;
using YcActors.Formats;
using YcActors.Server.Hosting;

namespace YcActors.App.Tests.Connectors;

public sealed class SourceRouteTests : IDisposable
{
    private const string Stops = """
        {"id": "plc", "http": {}, "events": [
          {"type": "yard.crane.stopped", "when": "state == 'off'", "id": "n", "data": {"craneId": "crane"}},
          {"type": "yard.crane.moved", "when": "slot", "data": {"craneId": "crane", "block": "'A1'", "slot": "slot"}}]}
        """;

    private readonly TempFolder _folder = new();

    [Fact]
    public async Task A_message_is_applied_once_and_a_bad_one_is_counted_with_its_cause()
    {
        await using var yard = await ControlledYard.Open(_folder.Sources(Stops));
        const string off = """{"n": 1, "crane": "YC2", "state": "off"}""";

        Assert.Equal("accepted", await yard.Post("plc", off));
        Assert.Equal("", await yard.Post("plc", """{"state": "warm"}"""));
        Assert.Equal("400 craneId: is missing (\"crane\" gives nothing)", await yard.Post("plc", """{"slot": 1}"""));
        Assert.Equal("rejected duplicate", await yard.Post("plc", $$"""[{"crane": "YC9", "slot": 1}, {{off}}]"""));
        Assert.StartsWith("404", await yard.Post("other", off));

        Assert.Equal("stopped", (string?)(await yard.Client.Crane("YC2"))["state"]);
        var source = await yard.Client.Source("plc", "rejected", 2);
        Assert.Equal((1, 1, 1), ((int)source["accepted"]!, (int)source["duplicates"]!, (int)source["unmatched"]!));
        Assert.Contains("no crane 'YC9'", source["problems"]!.AsArray()[0]!["reason"]!.ToString());
        var metrics = await yard.Client.Http.GetStringAsync("/metrics");
        Assert.Contains("yc_source_rejected_total{source=\"plc\"} 2", metrics);
        Assert.Contains("yc_source_up{source=\"plc\"} 1", metrics);
    }

    [Fact]
    public async Task With_no_id_and_no_time_a_retry_is_a_duplicate_but_the_same_news_later_is_not()
    {
        await using var yard = await ControlledYard.Open(_folder.Sources(Stops));
        Task<string> At(int slot) => yard.Post("plc", $$"""{"crane": "YC1", "slot": {{slot}}}""");

        Assert.Equal(
            ["accepted", "duplicate", "accepted", "accepted"], [await At(1), await At(1), await At(2), await At(1)]);
    }

    [Fact]
    public async Task Only_feeds_and_operators_may_post_and_only_viewers_and_operators_may_look()
    {
        await using var yard = await ControlledYard.Open(_folder.Sources(Stops), keys: true);
        yard.Client.Http.DefaultRequestHeaders.Authorization = null;
        string[] keys = [ControlledYard.FeedKey, ControlledYard.ViewerKey, ControlledYard.CabKey, "wrong"];
        async Task<HttpStatusCode[]> Statuses(string request) =>
            await Task.WhenAll(keys.Select(key => yard.Client.StatusOf(request, ("X-API-Key", key))));

        Assert.Equal([200, 403, 403, 401], (await Statuses("POST /v1/sources/plc")).Select(status => (int)status));
        Assert.Equal([403, 200, 403, 401], (await Statuses("GET /v1/sources")).Select(status => (int)status));
    }

    [SkippableFact]
    public async Task A_source_on_MQTT_misses_nothing_while_the_dispatcher_is_away_and_may_take_a_trackers_topic()
    {
        using var broker = new Mosquitto();
        await broker.Start();
        var heard = await broker.Listen("yc/rejected");
        await using var yard = await ControlledYard.Open(
            _folder.Sources($$$"""
                {"id": "tos", "mqtt": {"topic": "tos/#"}, "events": [{{{SourcedYard.Announcing}}}]},
                {"id": "gps", "mqtt": {"topic": "positions"}, "events": [
                  {"type": "yard.vehicle.located", "data": {"vehicleId": "id", "lat": "at[1]", "lon": "at[0]"}}]}
                """),
            more: (MqttSettings.Url, broker.Url));
        await broker.Publish("positions", """{"id": "T1", "at": [9.93, 53.5]}""");
        await yard.Client.Source("gps", "accepted", 1);

        await yard.Stop();
        await broker.Publish("tos/work", """{"WI": "J1", "Slot": 5}""", "{", """{"WI": "J2", "Slot": 7}""");
        await yard.Start();

        await yard.Client.Open("J1@5 J2@7");
        Assert.Equal([await heard.One("yc/rejected", "not valid JSON")], heard);

        await broker.Stop();
        await yard.Client.Troubled("tos", "no connection to the MQTT broker");
        await broker.Start();
        await yard.Client.Troubled("tos", null);
    }

    [Theory]
    [InlineData("\"kafka\": {\"topics\": [\"work\"]}", "--kafka")]
    [InlineData("\"mqtt\": {\"topic\": \"work\"}", "--mqtt")]
    public async Task A_source_without_its_broker_stops_the_start(string inlet, string flag)
    {
        var sources = _folder.Sources($$"""{"id": "tos", {{inlet}}, "events": [{{SourcedYard.Announcing}}]}""");

        var fault = await Assert.ThrowsAsync<BadInputException>(() => ControlledYard.Open(sources));

        Assert.Equal($"The source \"tos\" needs a broker. Add {flag}.", fault.Message);
    }

    public void Dispose() => _folder.Dispose();
}
