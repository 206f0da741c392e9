using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Vehicles;
using YcActors.Connectors.Mqtt;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;

namespace YcActors.App.Tests.Mqtt;

/// <summary>A broker queues only so many messages for a session that is away, and drops the rest in silence.</summary>
public sealed class BrokerQueueTests : IDisposable
{
    private const string Fix = """{"_type":"location","lat":53.5,"lon":9.93,"tst":1772442000}""";

    private readonly Mosquitto _broker = new() { MostQueued = 20 };

    [SkippableFact]
    public async Task Fixes_that_come_while_the_node_is_down_push_no_event_out_whatever_it_once_subscribed_to()
    {
        await _broker.Start();
        using (var earlier = new Connection())
        {
            var session = MqttSettings.BrokerIn(SettingValues.Defaults.With(MqttSettings.Url, _broker.Url))
                .Session("yc", TimeSpan.FromDays(1));
            await earlier.Open(session, new(["yc/events/#", "owntracks/+/+", "fleet/+/gps/#"]), CancellationToken.None);
        }

        await _broker.Publish("fleet/7/gps", Fix);
        await Serve(jobs: 1, first: 0);

        // With the node down, its session has room for these events only if it takes none of the fixes.
        await _broker.Publish("owntracks/yard/T1", Enumerable.Repeat(Fix, 300));
        await _broker.Publish("fleet/8/gps/raw", Enumerable.Repeat(Fix, 300));
        await Serve(jobs: 3, first: 1);
    }

    public void Dispose() => _broker.Dispose();

    private async Task Serve(int jobs, int first)
    {
        await _broker.Publish("yc/events", MqttTests.Stream(first, jobs));
        await using var node = await TestNode.Start(
            Lanes.Terminal, configure: values => values.With(MqttSettings.Url, _broker.Url));
        await MqttTests.AllArrived(node.Client, jobs);
    }
}
