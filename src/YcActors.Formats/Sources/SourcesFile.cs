using System.Collections.Immutable;
using System.Text.RegularExpressions;
using YcActors.Formats.Events;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Formats.Times;

namespace YcActors.Formats.Sources;

/// <summary>Reads the sources file, or throws a <see cref="BadInputException"/> with all its faults.</summary>
internal static partial class SourcesFile
{
    public const int MostSources = 50, MostMappings = 50, MostTopics = 50, MostBytes = 1 << 20;

    private const string ExampleMapping = """{"type": "yard.job.cancelled", "data": {"jobId": "order"}}""";

    private static readonly TimeSpan UsualSettle = TimeSpan.FromSeconds(4);

    public static ImmutableArray<Source> Read(string path)
    {
        var (faults, ids) = (new Faults(InputFile.NameOf(path)), new Dictionary<string, Position>());
        var json = JsonText.Parse(TextDecoding.Decode(InputFile.ReadBytes(path, MostBytes)), faults);
        var home = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var sources = Section.Read(json, "", faults, file =>
        {
            file.Require("sources", $$"""[{"id": "tos", "http": {}, "events": [{{ExampleMapping}}]}]""");
            return file.List("sources", source => ReadSource(source, ids, home), MostSources);
        });
        faults.ThrowIfAny();
        return sources;
    }

    public static bool IsKafkaName(string name) => KafkaName().IsMatch(name);

    /// <summary>Why this is no MQTT topic filter that we can subscribe to, if it is none.</summary>
    public static string? FaultOfFilter(string text) =>
        text.StartsWith('$')
            ? "Topics that begin with $ are the broker's own. Leave $share out: a cluster adds it by itself."
        : text.Length is 0 or > 1000 || text.Any(char.IsControl) || text[..^1].Contains('#')
        || text.Split('/').Any(level => level.Length > 1 && level.AsSpan().ContainsAny('+', '#'))
            ? $"{Printable.Quoted(text)} is not a topic filter. Write it like owntracks/+/+ or trackers/#."
            : null;

    private static Source? ReadSource(Section source, Dictionary<string, Position> ids, string home)
    {
        source.Require("id", "\"gate\"");
        source.Require("events", $"[{ExampleMapping}]");
        var id = source.Id(ids);
        if (id is not null && !SourceId().IsMatch(id))
            source.Fault("id", $"{Printable.Quoted(id)} is not allowed. Use up to 64 letters, digits, - and _.");

        Inlet?[] inlets =
        [
            source.Child("http", _ => new HttpInlet()), source.Child("folder", folder => ReadFolder(folder, home)),
            source.Child("kafka", ReadKafka), source.Child("mqtt", ReadMqtt),
        ];
        var mappings = source.List("events", ReadMapping, MostMappings);
        var dateOrder = source.Parsed("dateOrder", name => Choices.Choose(name, DateOrders.Names));
        if (inlets.OfType<Inlet>().ToList() is [var inlet])
            return new Source(id ?? "", inlet, mappings) { DateOrder = dateOrder };
        source.Fault("id", "A source needs exactly one of \"http\": {}, \"folder\": {\"path\": \"inbox\"}, "
            + "\"kafka\": {\"topics\": [\"gate\"]} and \"mqtt\": {\"topic\": \"gate/#\"}.");
        return null;
    }

    private static FolderInlet ReadFolder(Section folder, string home)
    {
        folder.Require("path", "\"inbox\"");
        return new(
            Path.Combine(home, folder.Text("path") ?? ""),
            folder.Flag("wholeList") ?? false,
            folder.Seconds("settleSeconds", new(0.1, 3600)) ?? UsualSettle);
    }

    private static KafkaInlet ReadKafka(Section kafka)
    {
        kafka.Require("topics", "[\"gate\"]");
        var topics = kafka.Names("topics", MostTopics);
        foreach (var topic in topics.Where(topic => !IsKafkaName(topic)))
            kafka.Fault("topics", $"{Printable.Quoted(topic)} is no topic. Use up to 249 letters, digits, ., - and _.");
        return new([.. topics.Distinct()]);
    }

    private static MqttInlet ReadMqtt(Section mqtt)
    {
        mqtt.Require("topic", "\"gate/#\"");
        var topic = mqtt.Text("topic");
        if (topic is not null && FaultOfFilter(topic) is { } fault)
            mqtt.Fault("topic", fault);
        return new(topic ?? "");
    }

    private static EventMapping? ReadMapping(Section mapping)
    {
        mapping.Require("type", "\"yard.job.announced\"");
        mapping.Require("data", """{"jobId": "order"}""");
        var type = mapping.Parsed(
            "type", name => Choices.Choose(name, [.. EventTypes.All.Select(known => (known.Name, known))]));
        var (each, when) = (ExpressionIn(mapping, "each"), ExpressionIn(mapping, "when"));
        var (id, time) = (ExpressionIn(mapping, "id"), ExpressionIn(mapping, "time"));
        if (type is null)
            mapping.Skip("data");
        return type is null ? null : mapping.Child("data", data => new EventMapping(type, ReadData(data, type))
        {
            Each = each,
            When = when,
            Id = id,
            Time = time,
        });
    }

    private static ImmutableArray<(EventField, Expression)> ReadData(Section data, EventType type)
    {
        foreach (var field in type.Fields.Where(field => field.IsRequired))
            data.Require(field.Name, $"\"{field.Name}\", where the second is its name in your message");
        if (data.Has("slot") && data.Has(EventMapping.Bay))
            data.Fault(EventMapping.Bay, "This stands in for \"slot\". Keep one of the two.");
        return
        [
            .. from field in type.Fields
               from key in field.Name == "slot" ? [field.Name, EventMapping.Bay] : new[] { field.Name }
               let value = ExpressionIn(data, key)
               where value is not null
               select (field, value),
        ];
    }

    private static Expression? ExpressionIn(Section section, string key) =>
        section.Parsed(key, text => new Expression(key, text), "Write a JMESPath expression, in quotes.");

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex SourceId();

    [GeneratedRegex(@"\A(?!\.\.?\z)[A-Za-z0-9._-]{1,249}\z")]
    private static partial Regex KafkaName();
}
