using System.Buffers;
using System.Text;
using MQTTnet;
using YcActors.Connectors.Ingest;
using YcActors.Formats.Events;
using YcActors.Formats.Text;
using YcActors.Formats.Trackers;
using YcActors.Yard;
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
        if (message.Payload.Length > Admission.MostBodyBytes)
        {
            var tooLong = Refusal.Invalid("body", $"may be {Admission.MostBodyBytes} bytes long at most");
            return [new YardEvent(null, null, null, tooLong)];
        }

        var payload = message.Payload.ToArray();
        if (Topics.Match(message.Topic, topics.Events))
            return ReadCloudEvents(message, payload, terminal, now);
        if (Topics.Match(message.Topic, topics.Traccar))
            return ReadTracker(() => Traccar.Read(TextDecoding.Decode(payload)));
        return Topics.Match(message.Topic, topics.OwnTracks) ? ReadTracker(() => OwnTracks.Read(TextDecoding.Decode(payload), OwnTracks.DeviceOf(message.Topic))) : [];
    }

    // Without a specversion property it cannot be binary, so a structured event under a plain content type is understood too.
    private static IReadOnlyList<YardEvent> ReadCloudEvents(
        MqttApplicationMessage message, byte[] payload, Terminal terminal, DateTimeOffset now)
    {
        return message.ContentType?.StartsWith("application/cloudevents", StringComparison.OrdinalIgnoreCase) == true || Property("specversion") is null
            ? CloudEvents.ReadStructured(payload, now, terminal).Events
            : [CloudEvents.ReadBinary(Property, payload, now, terminal)];

        string? Property(string name) => message.UserProperties?.Find(property => property.Name == name) is { } found ? Encoding.UTF8.GetString(found.ValueBuffer.Span) : null;
    }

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
