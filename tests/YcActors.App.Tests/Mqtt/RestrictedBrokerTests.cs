using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MQTTnet;
using MQTTnet.Protocol;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Vehicles;
using YcActors.Server.Hosting;

namespace YcActors.App.Tests.Mqtt;

/// <summary>The dispatcher has a listener of its own, with its limits, and the tests use the open one.</summary>
[Trait("Runs", "long")]
public sealed class RestrictedBrokerTests : IDisposable
{
    private const string Instruction = "yc/cranes/007/instruction";
    private const string Fix = """{"_type":"location","lat":53.5,"lon":9.93,"tst":1772442000}""";

    private readonly Mosquitto _broker = new();
    private readonly TempFolder _folder = new();
    private readonly SetClock _clock = new();
    private readonly int _port = Mosquitto.FreePort();

    private string Url => $"mqtt://127.0.0.1:{_port}";

    [SkippableFact]
    public async Task A_filter_whose_last_levels_may_be_left_out_goes_on_bringing_fixes()
    {
        await StartBroker();
        await using var node = await Start(owntracks: "owntracks/+/+/#");

        foreach (var topic in (string[])["owntracks/yard/T1", "owntracks/yard/T2", "owntracks/yard/east/T3"])
        {
            await _broker.Publish(topic, Fix);
            await Located(node, topic[^2..]);
        }
    }

    [SkippableFact]
    public async Task Without_retaining_or_QoS_1_a_late_cab_is_still_told_and_the_log_says_once_what_is_lost()
    {
        await StartBroker("max_qos 0\nretain_available false");
        using var yc = Serve();
        using var yard = await yc.Connect();
        await Has(yard, "noRetain", "noAcknowledgements");

        var early = await _broker.Listen(Instruction);
        await _broker.Publish("yc/events", MqttTests.Stream(0, 1));
        await early.One(Instruction, "\"jobId\":\"J0\"");

        await (await _broker.Listen(Instruction)).One(Instruction, "\"jobId\":\"J0\"");
        string[] lines = ["Subscribed at", "No connection", "retains no messages", "gives only QoS 0"];
        Assert.Equal([2, 0, 1, 1], lines.Select(line => Regex.Count(yc.Log, line)));
        Assert.Contains("yc_mqtt_trouble{kind=\"noRetain\"} 1", await yard.Http.GetStringAsync("/metrics"));
    }

    [SkippableTheory]
    [InlineData("max_packet_size 600", "publishRefused smallPackets")]
    [InlineData("message_size_limit 600", "publishRefused")]
    public async Task A_plan_that_is_too_long_withdraws_the_last_and_stops_no_instruction(string limit, string troubles)
    {
        await StartBroker(limit);
        await using var node = await Start();
        await Retains(retained => retained.ContainsKey("yc/cranes/007/plan"));

        await node.Client.Accept([.. MqttTests.Stream(0, 12)]);

        Assert.Contains("yc/cranes/+/plan", (await Has(node.Client, troubles.Split(' ')))[0]);
        await Retains(retained => retained.ContainsKey(Instruction) && !retained.ContainsKey("yc/cranes/007/plan"));
    }

    [SkippableFact]
    public async Task An_earlier_filter_is_dropped_in_packets_that_fit_at_a_broker_that_names_no_receive_maximum()
    {
        await StartBroker("max_packet_size 600\nmax_inflight_messages 0");
        await (await Start(owntracks: "fleet/of/the/east/yard/+")).DisposeAsync();
        await _broker.Publish("fleet/of/the/east/yard/T1", Fix);

        await using var node = await Start();
        await _broker.Publish("owntracks/yard/T2", Fix);

        await Located(node, "T2");
        await Retains(retained => retained.ContainsKey("yc/cranes/007/plan"));
    }

    [SkippableFact]
    public async Task A_refused_instruction_goes_out_once_the_access_list_is_mended()
    {
        await StartBroker($"acl_file {_folder.Write("acl", "topic read #")}");
        await using var node = await Start();
        await _broker.Publish("yc/events", MqttTests.Stream(0, 1));
        await node.Client.ToldToServe("007", "J0");
        Assert.All(
            await Has(node.Client, "publishRefused", "publishRefused"),
            message => Assert.EndsWith("give the dispatcher write access.", message));

        _folder.Write("acl", "topic readwrite #");
        await _broker.Signal("HUP");

        await Retains(retained => retained.GetValueOrDefault(Instruction, "").Contains("\"jobId\":\"J0\""));
        await Has(node.Client);
    }

    [SkippableFact]
    public async Task A_refused_subscription_is_named_and_the_others_work()
    {
        await StartBroker(Mosquitto.Refusing("owntracks/#", _folder));
        await using var node = await Start();

        await _broker.Publish(
            "positions",
            """
            {"device":{"uniqueId":"T3"},"position":{"fixTime":"2026-03-02T09:00:00Z","latitude":53.5,"longitude":9.93}}
            """);

        await Located(node, "T3");
        Assert.Contains("owntracks/+/+ (NotAuthorized)", (await Has(node.Client, "subscriptionRefused"))[0]);
    }

    [SkippableFact]
    public async Task Wildcards_are_left_out_and_pings_sent_as_the_broker_says_and_a_short_session_is_reported()
    {
        await _broker.Start();
        using var proxy = new TermsProxy(
            _broker.Port,
            [
                (byte)MqttPropertyId.WildcardSubscriptionAvailable, 0, (byte)MqttPropertyId.ServerKeepAlive, 0, 1,
                (byte)MqttPropertyId.SessionExpiryInterval, 0, 0, 0, 0,
            ]);
        await using var node = await Start(proxy.Url);

        await _broker.Publish("yc/events", MqttTests.Stream(0, 1));

        await MqttTests.AllArrived(node.Client, 1);
        Assert.Contains("only 0 s", (await Has(node.Client, "shortSession", "noWildcards", "noWildcards"))[0]);
        const int Subscribe = 8, Unsubscribe = 10, Ping = 12;
        Assert.DoesNotContain(
            proxy.Sent, sent => sent.Type is Subscribe or Unsubscribe && sent.Body.AsSpan(2).ContainsAny("+#"u8));

        // At their own interval, the connections would not get this far before the test gives up.
        await Eventually.Until(() => Task.FromResult(proxy.Sent.Count(sent => sent.Type == Ping)), pings => pings > 18);
    }

    [SkippableFact]
    public async Task A_dead_broker_shows_from_the_start_and_a_lost_session_is_told_from_the_first()
    {
        await using (var first = await Start())
        {
            await Has(first.Client, "disconnected");
            Assert.Contains("yc_mqtt_connected{} 0", await first.Client.Http.GetStringAsync("/metrics"));

            await StartBroker();
            await Retains(retained => retained.Count > 0);
            await Has(first.Client);
            Assert.Contains("yc_mqtt_connected{} 1", await first.Client.Http.GetStringAsync("/metrics"));

            await _broker.Stop();
            await Has(first.Client, "disconnected");
            await StartBroker();
            await Has(first.Client);
        }

        await _broker.Stop();
        await StartBroker("persistence false");
        await using var second = await Start();

        await Has(second.Client, "sessionLost");
        _clock.Advance(TimeSpan.FromMinutes(15));
        await Has(second.Client);
    }

    [SkippableFact]
    public async Task A_session_that_is_taken_again_and_again_is_reported_and_then_no_longer_logged()
    {
        await StartBroker();
        using var yc = Serve();
        using var yard = await yc.Connect();
        var asRival = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", _broker.Port).WithClientId("yc")
            .WithCleanStart(false).WithSessionExpiryInterval(60).Build();

        foreach (var taken in Enumerable.Range(1, 3))
        {
            using var rival = new MqttClientFactory().CreateMqttClient();
            await rival.ConnectAsync(asRival);
            await Eventually.Until(() => Task.FromResult(rival.IsConnected), isConnected => !isConnected);
            await Has(yard, taken < 3 ? [] : ["unsteady"]);
        }

        string[] lines = ["Subscribed at .*events", "keeps ending the connection"];
        Assert.Equal([3, 1], lines.Select(line => Regex.Count(yc.Log, line)));
    }

    public void Dispose()
    {
        _broker.Dispose();
        _folder.Dispose();
    }

    /// <summary>Waits for just these troubles, and returns their messages.</summary>
    private static async Task<string[]> Has(YardClient yard, params string[] kinds)
    {
        var broker = JsonNode.Parse(await Eventually.Until(
            async () => (await yard.Get("/v1/status"))["broker"]!.ToJsonString(),
            seen => Each(JsonNode.Parse(seen)!, "kind").SequenceEqual(kinds)))!;
        Assert.Equal(!kinds.Contains("disconnected"), (bool)broker["connected"]!);
        return Each(broker, "message");

        static string[] Each(JsonNode broker, string field) =>
            [.. broker["troubles"]!.AsArray().Select(trouble => (string)trouble![field]!)];
    }

    private static async Task Located(TestNode node, string vehicle) => await Eventually.Until(
        () => node.Client.StatusOf($"GET /v1/vehicles/{vehicle}"), status => status == HttpStatusCode.OK);

    private async Task Retains(Func<Dictionary<string, string>, bool> holds) =>
        await Eventually.Until(() => _broker.Retained("yc/cranes/#"), holds);

    private Task StartBroker(string limits = "") =>
        _broker.Start($"listener {_port} 127.0.0.1\nallow_anonymous true\n{limits}");

    private YcProcess Serve() =>
        YcProcess.Serve(_folder.Write("terminal.json", Lanes.Terminal), _folder.PathOf("data"), "--mqtt", Url);

    private Task<TestNode> Start(string? url = null, string owntracks = "owntracks/+/+") => TestNode.Start(
        Lanes.Terminal,
        _clock,
        values => values.With(ServeSettings.Data, _folder.PathOf("data")).With(MqttSettings.Url, url ?? Url)
            .With(MqttSettings.OwnTracksTopic, owntracks));
}
