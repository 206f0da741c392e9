using System.Text;
using System.Text.Json.Nodes;
using MQTTnet;
using MQTTnet.Protocol;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Vehicles;
using YcActors.Server.Hosting;
using static YcActors.App.Tests.Vehicles.Lanes;

namespace YcActors.App.Tests.Mqtt;

public sealed class MqttTests : IDisposable
{
    private readonly Mosquitto _broker = new();

    [SkippableFact]
    public async Task Events_and_trackers_go_in_and_plans_instructions_and_rejections_come_out()
    {
        await _broker.Start();
        var heard = await _broker.Listen("yc/#");
        await using var node = await Start();
        var yard = node.Client;

        var announced = Announce("J", "T1");
        var wrong = YardClient.Event("crane.stopped", new { craneId = "none" }, id: "c-1");
        await _broker.Publish("yc/events", announced, announced, "{", Announce("K", "T2"), Announce("L", "T3"), wrong);
        await (await _broker.Connect()).PublishAsync(Binary("yc/events/gate", "yard.gate.passed", """{"vehicleId":"T1","gate":"main"}"""));
        await heard.One("yc/rejected", "c-1");
        await Eventually.Until(() => yard.Arrival("J"), arrival => arrival.Source == "gate");
        await _broker.Publish("owntracks/yard/T2", """{"_type":"lwt"}""", """{"_type":"location","lat":53.5,"lon":9.93,"tst":1772442000}""");
        await _broker.Publish("positions", """{"device":{"uniqueId":"T3"},"position":{"fixTime":"2026-03-02T09:00:00Z","latitude":53.5,"longitude":9.93}}""", "{}");
        await heard.One("yc/rejected", "device.uniqueId");

        Assert.Equal([(100, "gate"), (20, "gps"), (20, "gps")], [await yard.Arrival("J"), await yard.Arrival("K"), await yard.Arrival("L")]);
        Assert.Equal(
            [("yc/events", null, "body"), ("yc/events", "c-1", "craneId"), ("positions", null, "device.uniqueId")],
            heard.Where(message => message.Topic == "yc/rejected").Select(message => JsonNode.Parse(message.Payload)!)
                .Select(rejected => ((string?)rejected["topic"], (string?)rejected["id"], (string?)rejected["field"])));

        await heard.One("yc/cranes/007/instruction", "\"kind\":\"serve\"");
        await heard.One("yc/cranes/007/plan", "\"id\":\"L\"");
        var latecomer = await _broker.Listen("yc/cranes/+/+");
        Assert.True((await latecomer.One("yc/cranes/007/instruction", "\"crane\":\"007\"")).Retained);
        Assert.True((await latecomer.One("yc/cranes/RTG%2F2%2B%23/plan", "revision")).Retained);
    }

    [SkippableFact]
    public async Task A_misspelt_key_and_a_message_that_is_too_long_are_answered()
    {
        await _broker.Start();
        var heard = await _broker.Listen("yc/+");
        await using var node = await Start();
        var misspelt = YardClient.Event("job.announced", new { jobId = "J", block = "A1", slot = 1, vehicleID = "T" });

        await _broker.Publish("yc/events/tos", new string(' ', 9 << 20), misspelt);

        await heard.One("yc/rejected", "may be 4194304 bytes long at most");
        await heard.One("yc/warnings", "vehicleId");
    }

    [SkippableFact]
    public async Task The_broker_restarting_in_mid_stream_loses_and_reorders_nothing()
    {
        await _broker.Start();
        await using var node = await Start();

        await _broker.Publish("yc/events", Stream(0, 60));
        await _broker.Stop();
        await _broker.Start();
        await _broker.Publish("yc/events", Stream(60, 40));

        await AllArrived(node.Client, 100);
        await (await _broker.Listen("yc/cranes/#")).One("yc/cranes/007/instruction", "serve");
    }

    [SkippableFact]
    public async Task What_a_killed_dispatcher_had_not_stored_and_what_came_while_it_was_away_is_delivered_again()
    {
        using var folder = new TempFolder();
        var terminal = folder.Write("terminal.json", Terminal);
        await _broker.Start();
        using (var killed = YcProcess.Serve(terminal, folder.Root, "--mqtt", _broker.Url))
        {
            (await killed.Connect()).Dispose();
            await _broker.Publish("yc/events", Stream(0, 40));
            await killed.Kill();
        }

        await _broker.Publish("yc/events", Stream(40, 10));
        using var again = YcProcess.Serve(terminal, folder.Root, "--mqtt", _broker.Url);
        using var yard = await again.Connect();

        await AllArrived(yard, 50);
    }

    public void Dispose() => _broker.Dispose();

    /// <summary>An announcement and an arrival for each job.</summary>
    internal static IEnumerable<JsonObject> Stream(int first, int jobs) => Enumerable.Range(first, jobs).SelectMany(number => new[]
    {
        YardClient.Event("job.announced", new { jobId = $"J{number}", block = "A1", slot = 5 }),
        YardClient.Event("vehicle.arrived", new { jobId = $"J{number}" }),
    });

    internal static Task<int> AllArrived(YardClient yard, int jobs) =>
        Eventually.Until(async () => (await yard.Get("/v1/jobs")).AsArray().Count(job => (string?)job!["state"] == "waiting"), waiting => waiting == jobs);

    private static MqttApplicationMessage Binary(string topic, string type, string data)
    {
        var message = new MqttApplicationMessageBuilder().WithTopic(topic).WithPayload(data).WithContentType("application/json");
        foreach (var (name, value) in new[] { ("specversion", "1.0"), ("source", "/gate"), ("id", "1"), ("type", type) })
            message.WithUserProperty(name, Encoding.UTF8.GetBytes(value).AsMemory());
        return message.WithQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce).Build();
    }

    private Task<TestNode> Start() => TestNode.Start(Terminal, new SetClock(), values => values.With(MqttSettings.Url, _broker.Url));
}
