global using KafkaRecord = Confluent.Kafka.ConsumeResult<byte[]?, byte[]?>;
using System.Text;
using Confluent.Kafka;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Ingest;
using YcActors.Connectors.Sources;
using YcActors.Formats.Events;
using YcActors.Yard;

namespace YcActors.Connectors.Kafka;

/// <summary>Reads records as CloudEvents, or by a source's mappings.</summary>
internal sealed class KafkaRecords(LiveSource? source, DispatcherSettings settings)
{
    private static readonly TimeSpan Millisecond = TimeSpan.FromMilliseconds(1);

    private readonly Dictionary<(string Topic, int Partition), DateTimeOffset> _datedUpTo = [];

    public static string NameOf(KafkaRecord record) => $"{record.Topic}/{record.Partition.Value}/{record.Offset.Value}";

    public DateTimeOffset SentAt(KafkaRecord record) => settings.Clock.GetUtcNow() is var now
        && record.Message.Timestamp.UnixTimestampMs is > 0 and var sent && sent < now.ToUnixTimeMilliseconds()
            ? DateTimeOffset.FromUnixTimeMilliseconds(sent)
            : now;

    /// <summary>An event with no time of its own is dated by its record, so a backlog is not taken for news.</summary>
    public IReadOnlyList<YardEvent> Read(KafkaRecord record)
    {
        // An empty record only lets the broker forget its key.
        if (record.Message.Value is not [_, ..] body)
            return [];
        if (Admission.WhyTooLong(body.Length) is { } tooLong)
            return [tooLong];

        // The records of one millisecond keep their order.
        var (partition, sent) = ((record.Topic, record.Partition.Value), SentAt(record));
        if (_datedUpTo.TryGetValue(partition, out var reached) && reached - sent < Millisecond)
            sent = Times.Later(sent, reached);
        var events = source is null
            ? CloudEvents.ReadEither(Attribute, Header("content-type"), body, Now, settings.Terminal, sent)

            // With its time, an offset is new even in a topic that has been made anew.
            : source.Map(body, $"{NameOf(record)}@{record.Message.Timestamp.UnixTimestampMs}", sent);
        _datedUpTo[partition] = sent.AddTicks(events.Count);
        return events;

        string? Attribute(string name) => Header($"ce_{name}");

        string? Header(string name) => record.Message.Headers?.TryGetLastBytes(name, out var value) == true
            && value is not null ? Encoding.UTF8.GetString(value) : null;
    }

    private DateTimeOffset Now => settings.Clock.GetUtcNow();
}
