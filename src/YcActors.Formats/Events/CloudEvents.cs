using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using YcActors.Yard;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Events;

/// <summary>An event as read: its command, or why it has none. The id is known even for most bad events.</summary>
internal sealed record YardEvent(string? Source, string? Id, Command? Command, Refusal? Refusal = null)
{
    /// <summary>What was passed over in reading it, such as a misspelt key.</summary>
    public string? Warning { get; init; }

    public YardEvent WarnedOf(IEnumerable<string> sentences) =>
        sentences.Any() ? this with { Warning = string.Join(' ', sentences.Prepend(Warning).OfType<string>()) } : this;
}

/// <summary>The events of one message. Only a batch may hold other than one.</summary>
internal sealed record EventMessage(IReadOnlyList<YardEvent> Events, bool IsBatch = false);

/// <summary>Reads CloudEvents 1.0 in its three modes. Reading one never throws, and one bad event does not spoil its batch.</summary>
internal static class CloudEvents
{
    public const int MostInBatch = 5000;
    public const int DeepestNesting = 32;
    private const int LongestAttribute = 1024;

    // An event dated ahead would outrank every true one until that time came.
    private static readonly TimeSpan MostAhead = TimeSpan.FromHours(1);

    /// <summary>One event as a JSON object, or a batch as an array.</summary>
    /// <param name="sent">The time of an event that has none, where that is not now.</param>
    public static EventMessage ReadStructured(
        ReadOnlyMemory<byte> body, DateTimeOffset now, Terminal? terminal = null, DateTimeOffset? sent = null)
    {
        var undated = sent ?? now;
        try
        {
            using var document = Parse("body", body);
            return document.RootElement switch
            {
                { ValueKind: JsonValueKind.Array } batch when batch.GetArrayLength() > MostInBatch =>
                    throw new FieldException("body", $"a batch may hold {MostInBatch} events at most"),

                // Events without a time of their own happen in the batch's order.
                { ValueKind: JsonValueKind.Array } batch => new(
                    [.. batch.EnumerateArray().Select((one, at) => ReadOne(one, now, undated.AddTicks(at), terminal))],
                    IsBatch: true),
                var one => new([ReadOne(one, now, undated, terminal)]),
            };
        }
        catch (FieldException fault)
        {
            return new([new YardEvent(null, null, null, fault.Refusal)]);
        }
    }

    /// <summary>The attributes come from headers or properties, and the body is the data.</summary>
    public static YardEvent ReadBinary(
        Func<string, string?> attribute, ReadOnlyMemory<byte> body, DateTimeOffset now, Terminal? terminal = null,
        DateTimeOffset? sent = null) =>
        Read(attribute, now, sent ?? now, terminal, read => ReadData("data", body, read));

    /// <summary>
    /// A broker's message. Without a specversion attribute it cannot be binary, so a structured event under a plain
    /// content type is understood too.
    /// </summary>
    public static IReadOnlyList<YardEvent> ReadEither(
        Func<string, string?> attribute, string? contentType, byte[] body, DateTimeOffset now, Terminal terminal,
        DateTimeOffset? sent = null) =>
        contentType?.StartsWith("application/cloudevents", StringComparison.OrdinalIgnoreCase) == true
        || attribute("specversion") is null
            ? ReadStructured(body, now, terminal, sent).Events
            : [ReadBinary(attribute, body, now, terminal, sent)];

    /// <summary>An event that a mapping has put together.</summary>
    /// <param name="named">Has its source and id.</param>
    public static YardEvent ReadParts(
        YardEvent named, EventType type, DateTimeOffset at, JsonElement data, DateTimeOffset now, Terminal? terminal) =>
        Read(
            name => name switch
            {
                "id" => named.Id,
                "source" => named.Source,
                "specversion" => "1.0",
                "type" => type.Name,
                _ => null,
            },
            now, at, terminal, read => read(data));

    /// <summary>A request's body, held to the same rules as an event's data.</summary>
    /// <exception cref="FieldException">It is not a JSON object.</exception>
    public static EventFields ReadFields(
        ReadOnlyMemory<byte> body, Terminal? terminal = null, DateTimeOffset? at = null)
    {
        using var document = Parse("body", body);
        return new(ObjectOf(document.RootElement.Clone(), "body"), terminal, at);
    }

    /// <summary>The same for a body that lists objects.</summary>
    /// <exception cref="FieldException">It is no such list, or is too long.</exception>
    public static List<EventFields> ReadList(ReadOnlyMemory<byte> body, int most)
    {
        using var document = Parse("body", body);
        return document.RootElement is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() <= most
            ? [.. list.Clone().EnumerateArray().Select(item => new EventFields(ObjectOf(item, "body")))]
            : throw new FieldException("body", $"must be a JSON array of {most} objects at most");
    }

    private static YardEvent ReadOne(JsonElement element, DateTimeOffset now, DateTimeOffset sent, Terminal? terminal)
    {
        if (element.ValueKind != JsonValueKind.Object)
            return new YardEvent(null, null, null, Refusal.Invalid("body", "an event must be a JSON object"));

        var envelope = new EventFields(element);
        var yardEvent = Read(envelope.OptionalText, now, sent, terminal, read => ReadDataIn(envelope, read));

        // Without its time an event is dated on receipt, and may then undo a newer one.
        return envelope.Find("time") is null && yardEvent.Refusal is null
            ? yardEvent.WarnedOf(Misspellings.In(element, ["time"]).Select(Misspellings.Warning))
            : yardEvent;
    }

    private static YardEvent ReadDataIn(EventFields envelope, Func<JsonElement, YardEvent> read) =>
        (envelope.Find("data"), envelope.OptionalText("data_base64")) switch
        {
            ({ } data, null) => read(ObjectOf(data)),
            (null, { } encoded) when Base64.IsValid(encoded) =>
                ReadData("data_base64", Convert.FromBase64String(encoded), read),
            (null, null) => throw new FieldException("data", "is missing"),
            _ => throw new FieldException("data_base64", "must be Base64, and stand in place of data"),
        };

    private static YardEvent Read(
        Func<string, string?> attribute,
        DateTimeOffset now,
        DateTimeOffset sent,
        Terminal? terminal,
        Func<Func<JsonElement, YardEvent>, YardEvent> withData)
    {
        string Required(string name) => EventFields.CheckedText(name, attribute(name), LongestAttribute);

        var (id, source) = ((string?)null, (string?)null);
        try
        {
            id = Required("id");
            source = Required("source");
            if (Required("specversion") != "1.0")
                throw new FieldException("specversion", "must be \"1.0\"");
            var type = Required("type");
            var known = EventTypes.Find(type);
            var at = EventFields.CheckedTime("time", attribute("time")) ?? sent;

            // To refuse news of a crane would leave it where the dispatcher does not know, however wrong its clock.
            return at - now > MostAhead && type.Split('.') is not [_, "crane" or "lift", _]
                ? throw new FieldException("time", "is more than an hour ahead of the dispatcher's clock; check the sender's clock and time zone")
                : withData(json =>
                {
                    var data = new EventFields(json, terminal, at);
                    return new YardEvent(source, id, known.Read(data, at)).WarnedOf(data.Warnings);
                });
        }
        catch (FieldException fault)
        {
            return new YardEvent(source, id, null, fault.Refusal);
        }
    }

    private static YardEvent ReadData(string name, ReadOnlyMemory<byte> json, Func<JsonElement, YardEvent> read)
    {
        using var document = Parse(name, json);
        return read(ObjectOf(document.RootElement));
    }

    private static JsonElement ObjectOf(JsonElement data, string name = "data") =>
        data.ValueKind == JsonValueKind.Object ? data : throw new FieldException(name, "must be a JSON object");

    private static JsonDocument Parse(string name, ReadOnlyMemory<byte> json)
    {
        try
        {
            var options = new JsonDocumentOptions { MaxDepth = DeepestNesting, AllowDuplicateProperties = false };
            return JsonDocument.Parse(json.Span.StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json, options);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw new FieldException(name, $"is not valid JSON in UTF-8: {fault.Message}");
        }
    }
}
