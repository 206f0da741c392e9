using System.Diagnostics.Metrics;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;
using YcActors.Actors.Runtime;

namespace YcActors.Connectors.Mqtt;

/// <summary>One connection, from its start until it breaks. It is never reopened, so a late acknowledgement cannot hit a new message of the same number.</summary>
internal sealed class Connection : IDisposable
{
    // Mosquitto lets a client have 20 messages unacknowledged.
    private const int MostPublishing = 10;
    private const int MostWaiting = 10_000;

    private static readonly Counter<long> Dropped =
        DispatchMetrics.Meter.CreateCounter<long>("mqtt_dropped_total", description: "Messages at QoS 0 that came faster than they could be applied.");

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly Channel<MqttApplicationMessageReceivedEventArgs> _received = Channel.CreateUnbounded<MqttApplicationMessageReceivedEventArgs>();
    private readonly TaskCompletionSource _broken = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private SemaphoreSlim _publishing = new(MostPublishing);

    public Connection()
    {
        _client.ApplicationMessageReceivedAsync += Receive;
        _client.DisconnectedAsync += ended => Task.FromResult(ended.ClientWasConnected && _broken.TrySetException(new MqttCommunicationException(
            ended.Reason == MqttClientDisconnectReason.SessionTakenOver
                ? "another dispatcher connected under the same id; give each terminal its own --mqtt-prefix"
                : $"the connection ended: {ended.Exception?.GetBaseException().Message ?? ended.Reason.ToString()}")));
    }

    /// <summary>Each must be acknowledged.</summary>
    public ChannelReader<MqttApplicationMessageReceivedEventArgs> Received => _received.Reader;

    /// <summary>Fails with the cause when the connection ends.</summary>
    public Task Broken => _broken.Task;

    public async Task Open(MqttClientOptions session, Subscriptions subscriptions, CancellationToken cancel)
    {
        using var patience = Patience(cancel);
        var connected = await _client.ConnectAsync(session, patience.Token);
        if (connected.ResultCode != MqttClientConnectResultCode.Success)
            throw new MqttCommunicationException($"it refused the connection: {connected.ResultCode}");
        _publishing = new SemaphoreSlim(Math.Min(MostPublishing, (int)(connected.ReceiveMaximum ?? MostPublishing)));

        if (subscriptions.Former.Except(subscriptions.Wanted).ToList() is [_, ..] former)
            await Unsubscribe(former, cancel);

        var retained = subscriptions.WantsRetained
            ? MqttRetainHandling.SendAtSubscribe
            : MqttRetainHandling.DoNotSendOnSubscribe;
        var subscribe = new MqttClientSubscribeOptionsBuilder();
        foreach (var filter in subscriptions.Wanted)
            subscribe.WithTopicFilter(filter, MqttQualityOfServiceLevel.AtLeastOnce, retainHandling: retained);
        foreach (var answer in (await _client.SubscribeAsync(subscribe.Build(), patience.Token)).Items)
        {
            if (answer.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2)
                throw new MqttCommunicationException($"it refused the subscription to {answer.TopicFilter.Topic}: {answer.ResultCode}");
        }
    }

    /// <summary>Returns the filters that the session did have.</summary>
    public async Task<List<string>> Unsubscribe(IEnumerable<string> filters, CancellationToken cancel)
    {
        using var patience = Patience(cancel);
        var answer = await _client.UnsubscribeAsync(new() { TopicFilters = [.. filters] }, patience.Token);
        return
        [
            .. answer.Items.Where(item => item.ResultCode == MqttClientUnsubscribeResultCode.Success)
                .Select(item => item.TopicFilter),
        ];
    }

    /// <summary>An empty payload clears a retained message. Returns the broker's objection, if it has one.</summary>
    public async Task<string?> Publish(string topic, byte[] payload, bool retain, CancellationToken cancel)
    {
        var message = new MqttApplicationMessageBuilder()
            .WithTopic(topic)
            .WithPayload(payload)
            .WithQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .WithRetainFlag(retain);
        await _publishing.WaitAsync(cancel);
        try
        {
            using var patience = Patience(cancel);
            var result = await _client.PublishAsync(message.Build(), patience.Token);
            return result.IsSuccess ? null : $"it refused a message on {topic}: {result.ReasonCode}";
        }
        finally
        {
            _publishing.Release();
        }
    }

    public void Dispose()
    {
        _publishing.Dispose();
        _client.Dispose();
    }

    // MQTTnet applies its own time-out only where it is given no token.
    private static CancellationTokenSource Patience(CancellationToken cancel)
    {
        var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(TimeSpan.FromSeconds(10));
        return patience;
    }

    private Task Receive(MqttApplicationMessageReceivedEventArgs received)
    {
        received.AutoAcknowledge = false;

        // The broker holds back the others, but nothing slows messages sent at QoS 0, whose senders accept that they may be lost.
        if (received.ApplicationMessage.QualityOfServiceLevel == MqttQualityOfServiceLevel.AtMostOnce && _received.Reader.Count >= MostWaiting)
            Dropped.Add(1);
        else
            _received.Writer.TryWrite(received);
        return Task.CompletedTask;
    }
}
