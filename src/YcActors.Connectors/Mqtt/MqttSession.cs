using MQTTnet;
using YcActors.Connectors.Sources;
using YcActors.Formats.Sources;

namespace YcActors.Connectors.Mqtt;

/// <param name="Publishes">Whether this is the lasting session, which takes the events and gives the output.</param>
/// <param name="IsOurs">Whether this node should hold it just now.</param>
internal sealed record MqttSession(
    MqttClientOptions Options, Subscriptions Subscriptions, bool Publishes, Func<bool> IsOurs)
{
    /// <summary>The sources whose messages come by this session.</summary>
    public IReadOnlyList<(LiveSource Live, MqttInlet Inlet)> Sources { get; init; } = [];

    public TaskCompletionSource Tried { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
