using System.Diagnostics.Metrics;
using System.Text;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Diagnostics.PacketInspection;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;
using YcActors.Actors.Runtime;
using YcActors.Formats.Text;

namespace YcActors.Connectors.Mqtt;

/// <summary>One connection, from its start until it breaks. It is never reopened, so a late acknowledgement cannot hit a new message of the same number.</summary>
internal sealed class Connection : IDisposable
{
    // Mosquitto lets a client have 20 messages unacknowledged.
    private const int MostPublishing = 10;
    private const int MostWaiting = 10_000;

    // What a packet has besides its topics and its payload, at most.
    private const int HeaderBytes = 10;

    private static readonly Counter<long> Dropped =
        DispatchMetrics.Meter.CreateCounter<long>("mqtt_dropped_total", description: "Messages at QoS 0 that came faster than they could be applied.");

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly Channel<MqttApplicationMessageReceivedEventArgs> _received = Channel.CreateUnbounded<MqttApplicationMessageReceivedEventArgs>();
    private readonly TaskCompletionSource<string> _broken = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private SemaphoreSlim _publishing = new(MostPublishing);

    public Connection()
    {
        _client.ApplicationMessageReceivedAsync += Receive;
        _client.DisconnectedAsync += ended => Task.FromResult(
            ended.ClientWasConnected && _broken.TrySetResult(CauseOf(ended)));
    }

    /// <summary>Each must be acknowledged.</summary>
    public ChannelReader<MqttApplicationMessageReceivedEventArgs> Received => _received.Reader;

    public BrokerTerms Terms { get; private set; } = new();

    /// <summary>What is left of those that it was opened with, under the broker's terms.</summary>
    public Subscriptions Subscriptions { get; private set; } = new([]);

    /// <summary>The broker's reason for each filter that it has refused.</summary>
    public Dictionary<string, MqttClientSubscribeResultCode> Refused { get; } = [];

    public async Task Open(MqttClientOptions session, Subscriptions subscriptions, CancellationToken cancel)
    {
        Terms = await Connect(session, cancel);
        _publishing = new SemaphoreSlim(Math.Min(MostPublishing, Terms.MostUnacknowledged));
        Subscriptions = subscriptions.Under(Terms);
        await Unsubscribe(Subscriptions.Former, cancel);
        await Subscribe(Subscriptions.Wanted, cancel);
    }

    /// <summary>One by one, so that the packets are small.</summary>
    public async Task Subscribe(IEnumerable<string> filters, CancellationToken cancel)
    {
        var retained = Subscriptions.WantsRetained
            ? MqttRetainHandling.SendAtSubscribe
            : MqttRetainHandling.DoNotSendOnSubscribe;
        foreach (var filter in filters)
        {
            using var patience = Patience(cancel);
            var subscribe = new MqttClientSubscribeOptionsBuilder()
                .WithTopicFilter(filter, MqttQualityOfServiceLevel.AtLeastOnce, retainHandling: retained);
            var answer = (await _client.SubscribeAsync(subscribe.Build(), patience.Token)).Items.Single().ResultCode;
            if (answer > MqttClientSubscribeResultCode.GrantedQoS2)
                Refused[filter] = answer;
            else
                Refused.Remove(filter);
            if (answer == MqttClientSubscribeResultCode.GrantedQoS0)
                Terms = Terms with { Acknowledges = false };
        }
    }

    /// <summary>Never drops a filter that is wanted. Returns those that the session did have.</summary>
    public async Task<List<string>> Unsubscribe(IEnumerable<string> filters, CancellationToken cancel)
    {
        var unwanted = filters.Except(Subscriptions.Wanted)
            .Where(filter => Terms.HasWildcards || !Topics.HasWildcard(filter)).ToList();
        var longest = unwanted.Select(Encoding.UTF8.GetByteCount).DefaultIfEmpty().Max();
        var fitting = (int)Math.Clamp((Terms.MostPacketBytes - HeaderBytes) / (longest + 2), 1, 1000);
        var dropped = new List<string>();
        foreach (var some in unwanted.Chunk(fitting))
        {
            using var patience = Patience(cancel);
            var answer = await _client.UnsubscribeAsync(new() { TopicFilters = [.. some] }, patience.Token);
            dropped.AddRange(answer.Items.Where(item => item.ResultCode == MqttClientUnsubscribeResultCode.Success)
                .Select(item => item.TopicFilter));
        }

        return dropped;
    }

    /// <summary>An empty payload clears a retained message. Returns the broker's objection, if it has one.</summary>
    public async Task<string?> Publish(string topic, byte[] payload, bool retain, CancellationToken cancel)
    {
        const string tooLong = "they are longer than it takes; raise its limit";
        if (HeaderBytes + Encoding.UTF8.GetByteCount(topic) + payload.Length > Terms.MostPacketBytes)
            return tooLong;

        var message = new MqttApplicationMessageBuilder()
            .WithTopic(topic)
            .WithPayload(payload)
            .WithQualityOfServiceLevel(
                Terms.Acknowledges ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce)
            .WithRetainFlag(retain && Terms.Retains);
        await _publishing.WaitAsync(cancel);
        try
        {
            using var patience = Patience(cancel);
            return await _client.PublishAsync(message.Build(), patience.Token) switch
            {
                { IsSuccess: true } => null,
                { ReasonCode: MqttClientPublishReasonCode.NotAuthorized } =>
                    "NotAuthorized; give the dispatcher write access",

                // The standard has no such answer here, but Mosquitto gives it for its message_size_limit.
                { ReasonCode: (MqttClientPublishReasonCode)MqttDisconnectReasonCode.PacketTooLarge } => tooLong,
                var result => $"{result.ReasonCode}",
            };
        }
        finally
        {
            _publishing.Release();
        }
    }

    /// <summary>Ends with the connection. MQTTnet pings at our own interval, even if the broker sets another.</summary>
    public async Task KeepAlive(CancellationToken cancel)
    {
        var every = Terms.KeepAlive < _client.Options.KeepAlivePeriod ? Terms.KeepAlive / 2 : null;
        while (await Task.WhenAny(_broken.Task, Task.Delay(every ?? Timeout.InfiniteTimeSpan, cancel)) != _broken.Task)
        {
            using var patience = Patience(cancel);
            await _client.PingAsync(patience.Token);
        }
    }

    /// <summary>Gives the broker's own reason, where whatever was under way could only say that it failed.</summary>
    public async Task ThrowIfBroken(CancellationToken cancel)
    {
        using var patience = Patience(cancel);
        if (!_client.IsConnected)
            throw new MqttCommunicationException(await _broken.Task.WaitAsync(patience.Token));
    }

    public void Dispose()
    {
        _publishing.Dispose();
        _client.Dispose();
    }

    private static string CauseOf(MqttClientDisconnectedEventArgs ended) => ended.Reason switch
    {
        MqttClientDisconnectReason.SessionTakenOver =>
            "another dispatcher connected under the same id; give each terminal its own --mqtt-prefix",
        MqttClientDisconnectReason.NormalDisconnection => ended.Exception is { } fault
            ? $"the connection broke: {fault.GetBaseException().Message}"
            : "it closed the connection",
        _ => $"it ended the connection: {Reason(ended.Reason, ended.ReasonString)}",
    };

    private static string Reason(Enum code, string? words) =>
        string.IsNullOrEmpty(words) ? $"{code}" : $"{code}, {Printable.Quoted(words)}";

    // MQTTnet applies its own time-out only where it is given no token.
    private static CancellationTokenSource Patience(CancellationToken cancel)
    {
        var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(TimeSpan.FromSeconds(10));
        return patience;
    }

    private async Task<BrokerTerms> Connect(MqttClientOptions session, CancellationToken cancel)
    {
        byte[]? packet = null;
        Task Inspect(InspectMqttPacketEventArgs seen) =>
            Task.FromResult(packet ??= seen.Direction == MqttPacketFlowDirection.Inbound ? seen.Buffer : null);

        using var patience = Patience(cancel);
        _client.InspectPacketAsync += Inspect;
        var answer = await _client.ConnectAsync(session, patience.Token);
        _client.InspectPacketAsync -= Inspect;
        return answer.ResultCode == MqttClientConnectResultCode.Success
            ? BrokerTerms.Of(answer, packet)
            : throw new MqttCommunicationException(
                $"it refused the connection: {Reason(answer.ResultCode, answer.ReasonString)}");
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
