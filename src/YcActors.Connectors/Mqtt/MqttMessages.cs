using System.Buffers;
using System.Text;
using MQTTnet;
using YcActors.Connectors.Ingest;
using YcActors.Connectors.Sources;
using YcActors.Formats.Events;
using YcActors.Formats.Text;
using YcActors.Formats.Trackers;
using YcActors.Yard.Layout;
using YcActors.Yard.Vehicles;

namespace YcActors.Connectors.Mqtt;

/// <summary>Reads a message in the format of its topic.</summary>
internal static class MqttMessages
{
    public static IReadOnlyList<YardEvent> Read(
        MqttApplicationMessage message, Topics topics, Terminal terminal, DateTimeOffset now)
    {
        // An empty message only clears a retained one. Our own output could come back through a wide filter.
        if (message.Payload.IsEmpty || topics.IsOutput(message.Topic))
            return [];
        if (Admission.WhyTooLong(message.Payload.Length) is { } tooLong)
            return [tooLong];

        var payload = message.Payload.ToArray();
        if (Topics.Match(message.Topic, topics.Events))
            return CloudEvents.ReadEither(Property, message.ContentType, payload, now, terminal);
        if (Topics.Match(message.Topic, topics.Traccar))
            return ReadTracker(() => Traccar.Read(TextDecoding.Decode(payload)));
        return Topics.Match(message.Topic, topics.OwnTracks) ? ReadTracker(() => OwnTracks.Read(TextDecoding.Decode(payload), OwnTracks.DeviceOf(message.Topic))) : [];

        string? Property(string name) => message.UserProperties?.Find(property => property.Name == name) is { } found
            ? Encoding.UTF8.GetString(found.ValueBuffer.Span)
            : null;
    }

    public static IReadOnlyList<YardEvent> Read(MqttApplicationMessage message, LiveSource source) =>
        message.Payload.IsEmpty ? []
        : Admission.WhyTooLong(message.Payload.Length) is { } tooLong ? [tooLong]
        : source.Map(message.Payload.ToArray());

    private static YardEvent[] ReadTracker(Func<LocateVehicle?> read)
    {
        try
        {
            return read() is { } fix ? [new YardEvent(null, null, fix)] : [];
        }
        catch (FieldException fault)
        {
            return [new YardEvent(null, null, null, fault.Refusal)];
        }
    }
}
