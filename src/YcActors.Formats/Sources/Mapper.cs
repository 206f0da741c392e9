using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;
using YcActors.Formats.Events;
using YcActors.Formats.Text;
using YcActors.Yard;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Sources;

/// <summary>What one mapping has made of one message: an event, or its refusal.</summary>
/// <param name="Data">The event's data, as far as it could be worked out.</param>
internal sealed record MappedEvent(int Line, string Type, DateTimeOffset Time, JsonObject Data, YardEvent Event)
{
    /// <summary>Whether the message itself gave the event its id.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Whether the message itself gave the event its time.</summary>
    public bool IsDated { get; init; }

    public string DataText => Data.ToJsonString(Readable);

    private static JsonSerializerOptions Readable { get; } =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
}

/// <summary>Makes the events of a source's messages. One that cannot be mapped spoils no other.</summary>
/// <param name="terminal">Says how positions and times are written.</param>
/// <param name="sent">When the messages were sent. It dates the events that have no time, in their order.</param>
internal sealed class Mapper(Source source, Terminal? terminal, DateTimeOffset now, DateTimeOffset sent)
{
    private readonly Conversion _conversion = new(source.DateOrder, terminal?.TimeZone, sent);
    private int _made;

    /// <summary>The events of a body from HTTP or a broker, or its one refusal.</summary>
    /// <param name="key">Is the same whenever this body is delivered again.</param>
    public List<MappedEvent> OfBody(byte[] body, string key)
    {
        try
        {
            return [.. Messages.InBody(source, body)
                .SelectMany((message, at) => Of(message, at == 0 ? key : $"{key}/{at}", CloudEvents.MostInBatch))];
        }
        catch (BadInputException fault)
        {
            var refusal = Refusal.Invalid("body", fault.Message);
            return [new(1, "", sent, [], new($"/sources/{source.Id}", key, null, refusal))];
        }
    }

    /// <param name="key">The id of its events, where their mapping gives none.</param>
    /// <param name="most">How many events this mapper may make in all.</param>
    /// <exception cref="BadInputException">There are more.</exception>
    public List<MappedEvent> Of(SourceMessage message, string key, int most)
    {
        var events = new List<MappedEvent>();
        foreach (var (number, mapping) in source.Mappings.Index())
        {
            // Each mapping is a sender of its own, so that several may take their ids from one field.
            var blank = new MappedEvent(
                message.Line, mapping.Type.Name, sent, [], new($"/sources/{source.Id}/{number + 1}", key, null));
            try
            {
                foreach (var (at, item) in ItemsOf(mapping, message.Value).Index())
                {
                    var start = blank with
                    {
                        Time = sent.AddTicks(_made),
                        Data = [],
                        Event = blank.Event with { Id = at == 0 ? key : $"{key}.{at}" },
                    };
                    if (Of(mapping, message with { Value = item }, start) is not { } made)
                        continue;
                    events.Add(++_made <= most
                        ? made
                        : throw new BadInputException($"This gives more than {most:N0} events. Split it."));
                }
            }
            catch (FieldException fault)
            {
                events.Add(Refused(blank, fault));
            }
        }

        return events;
    }

    private static IEnumerable<JToken> ItemsOf(EventMapping mapping, JToken message) =>
        (mapping.Each?.Of(message) ?? message) switch
        {
            JArray list => list.Children(),
            { Type: JTokenType.Null } => [],
            var one => Enumerable.Repeat(one, 1),
        };

    private static MappedEvent Refused(MappedEvent made, FieldException fault) =>
        made with { Event = made.Event with { Refusal = fault.Refusal } };

    // Null where the mapping is not for this item.
    private MappedEvent? Of(EventMapping mapping, SourceMessage item, MappedEvent made)
    {
        var warnings = new List<string>();
        _conversion.HasGuessedZone = false;
        try
        {
            if (mapping.When?.HoldsFor(item.Value) == false)
                return null;
            foreach (var (field, expression) in mapping.Data)
                Fill(made.Data, field, expression, item);

            var (id, time) = (Optional("id", mapping.Id), Optional("time", mapping.Time));
            made = made with
            {
                IsNamed = id is not null,
                IsDated = time is not null,
                Time = time is null ? made.Time : _conversion.Time("time", time),
                Event = made.Event with { Id = id ?? made.Event.Id },
            };
        }
        catch (FieldException fault)
        {
            // A whole list must know whose line this is, or it would cancel the job.
            if (fault.Field == "when" && mapping.Data[0] is var (field, expression))
                Fill(made.Data, field, expression, item);
            return Refused(made, fault);
        }

        if (_conversion.HasGuessedZone)
            warnings.Add("A time with no zone was taken as UTC. Give the terminal file its \"timeZone\".");
        var read = CloudEvents.ReadParts(
            made.Event, mapping.Type, made.Time, JsonElement.Parse(made.DataText), now, terminal);
        return made with { Event = Explained(read.WarnedOf(warnings), mapping, item.Value) };

        string? Optional(string name, Expression? expression)
        {
            var text = expression is null ? null : Conversion.TextOf(expression.Of(item.Value));
            if (expression is not null && text is null)
                warnings.Add($"{Printable.Quoted(expression.Text)} gives no {name}, so the event got one of ours.");
            return text;
        }
    }

    // A key that is there but empty clears its detail, as in any announcement. One that is absent does not.
    private void Fill(JsonObject data, EventField field, Expression expression, SourceMessage item)
    {
        var value = expression.Of(item.Value);
        var converted = _conversion.For(field, value, item.Numbers);
        if (expression.Key == EventMapping.Bay && terminal?.Positions is { } pattern
            && converted is JsonValue number && number.TryGetValue(out double bay) && Limits.Slot.Contains(bay))
        {
            converted = pattern.PlaceOf(new YardPosition("", (int)bay, null, null)).Slot;
        }

        if (converted is not null || (field.Clears != 0 && value.Root == item.Value.Root))
            data[field.Name] = converted;
    }

    // The reader speaks of our field, and the user must look for the cause in theirs.
    private static YardEvent Explained(YardEvent read, EventMapping mapping, JToken item)
    {
        if (mapping.Data.FirstOrDefault(entry => entry.Field.Name == read.Refusal?.Field).Value is not { } expression)
            return read;
        var value = expression.Of(item);
        var given = value is JContainer ? value.ToString(Newtonsoft.Json.Formatting.None) : Conversion.TextOf(value);
        var cause =
            $"{Printable.Quoted(expression.Text)} gives {(given is null ? "nothing" : Printable.Quoted(given))}";
        var reason = read.Refusal!.Reason.Replace(", without quotes", "");
        return read with { Refusal = read.Refusal with { Reason = $"{reason} ({cause})" } };
    }
}
