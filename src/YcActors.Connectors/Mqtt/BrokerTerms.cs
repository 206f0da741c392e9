using MQTTnet;
using MQTTnet.Protocol;
using YcActors.Actors.Feeds;
using YcActors.Connectors.Ingest;

namespace YcActors.Connectors.Mqtt;

/// <summary>What a broker allows, as it says on connecting. It drops a client that does more.</summary>
internal sealed record BrokerTerms
{
    public bool HadSession { get; init; }

    public bool Retains { get; init; } = true;

    /// <summary>Whether it has QoS 1.</summary>
    public bool Acknowledges { get; init; } = true;

    public bool HasWildcards { get; init; } = true;

    public bool Shares { get; init; } = true;

    public int MostUnacknowledged { get; init; } = ushort.MaxValue;

    public long MostPacketBytes { get; init; } = long.MaxValue;

    /// <summary>Null where it keeps a session for as long as it was asked to.</summary>
    public uint? SessionSeconds { get; init; }

    /// <summary>Null where it takes our own interval.</summary>
    public TimeSpan? KeepAlive { get; init; }

    /// <param name="answer">It has a 0 for each number that the broker left out.</param>
    /// <param name="packet">The same as it was sent, which tells a session of 0 seconds from no word on that.</param>
    public static BrokerTerms Of(MqttClientConnectResult answer, ReadOnlySpan<byte> packet) => new()
    {
        HadSession = answer.IsSessionPresent,
        Retains = answer.RetainAvailable,
        Acknowledges = answer.MaximumQoS != MqttQualityOfServiceLevel.AtMostOnce,
        HasWildcards = answer.WildcardSubscriptionAvailable,
        Shares = answer.SharedSubscriptionAvailable,
        MostUnacknowledged = answer.ReceiveMaximum is > 0 and var most ? most : ushort.MaxValue,
        MostPacketBytes = answer.MaximumPacketSize is > 0 and var bytes ? bytes : long.MaxValue,
        SessionSeconds = answer.SessionExpiryInterval > 0 || packet.IndexOf(NoSession) >= 0
            ? answer.SessionExpiryInterval
            : null,
        KeepAlive = answer.ServerKeepAlive > 0 ? TimeSpan.FromSeconds(answer.ServerKeepAlive) : null,
    };

    // No text has a zero byte, and no property's id is zero, so these bytes can be nothing else.
    private static ReadOnlySpan<byte> NoSession => [(byte)MqttPropertyId.SessionExpiryInterval, 0, 0, 0, 0];

    /// <summary>What each limit costs a session, or null where it costs nothing.</summary>
    public IEnumerable<(BrokerFault Kind, string? Message)> Losses(MqttSession session)
    {
        var (asked, isMain) = (session.Subscriptions, session.Publishes);
        var wild = asked.Filters.Where(Topics.HasWildcard).ToList();
        yield return (BrokerFault.NoRetain, Retains || !isMain ? null
            : "The MQTT broker retains no messages, so a cab that connects does not get its instruction at once. "
                + $"Instructions and plans are repeated every {MqttOutput.RepeatEvery.TotalSeconds} s instead. "
                + "Allow retained messages (in Mosquitto, retain_available true).");
        yield return (BrokerFault.NoAcknowledgements, Acknowledges || !isMain ? null
            : "The MQTT broker gives only QoS 0, so events are lost while the dispatcher is away or overloaded, and "
                + "nobody is told of a message that is lost or refused. Allow QoS 1 (in Mosquitto, max_qos 1).");
        yield return (BrokerFault.ShortSession, !(isMain && SessionSeconds < session.Options.SessionExpiryInterval)
            ? null
            : $"The MQTT broker keeps a session for only {SessionSeconds} s, so events are lost when the dispatcher "
                + $"is away for longer. Let sessions last {session.Options.SessionExpiryInterval} s.");
        yield return (BrokerFault.NoWildcards, HasWildcards || wild is [] ? null
            : $"The MQTT broker allows no wildcards, so in place of {string.Join(" and ", wild)} the dispatcher hears "
                + $"{string.Join(" and ", wild.Select(filter => Topics.WithoutWildcards(filter) ?? "nothing"))}. "
                + "Allow wildcard subscriptions.");
        yield return (BrokerFault.NoSharing, Shares || asked.Share == "" ? null
            : "The MQTT broker has no shared subscriptions, so every node takes every position. Nothing is lost, but "
                + "each is read several times. Allow shared subscriptions.");
        yield return (BrokerFault.SmallPackets, MostPacketBytes >= Admission.MostBodyBytes || !isMain ? null
            : $"The MQTT broker takes no packet over {MostPacketBytes} bytes, so longer events cannot come in, and "
                + "longer plans cannot go out. If that is too little, raise it (in Mosquitto, max_packet_size).");
    }
}
