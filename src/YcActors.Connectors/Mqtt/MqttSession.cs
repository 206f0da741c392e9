using MQTTnet;

namespace YcActors.Connectors.Mqtt;

/// <param name="Publishes">Whether this is the lasting session, which takes the events and gives the output.</param>
/// <param name="IsOurs">Whether this node should hold it just now.</param>
internal sealed record MqttSession(
    MqttClientOptions Options, Subscriptions Subscriptions, bool Publishes, Func<bool> IsOurs)
{
    public TaskCompletionSource Tried { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
