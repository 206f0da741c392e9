namespace YcActors.Connectors.Mqtt;

internal sealed record Topics(string Prefix, string OwnTracks, string Traccar)
{
    public const string Instruction = "instruction", Plan = "plan";

    public static readonly Topics Usual = new("yc", "owntracks/+/+", "positions");

    public string Events => $"{Prefix}/events/#";

    public string Rejected => $"{Prefix}/rejected";

    public string Warnings => $"{Prefix}/warnings";

    /// <summary>Filters for all that we retain. Other topics below a crane may be its own systems'.</summary>
    public string[] AllRetained => [$"{Prefix}/cranes/+/{Instruction}", $"{Prefix}/cranes/+/{Plan}"];

    /// <summary>As section 4.7 of MQTT 5 has it. MQTTnet's own comparer does not match a/+/# to a/b.</summary>
    public static bool Match(string topic, string filter)
    {
        if (topic is ['$', ..] && filter is ['+' or '#', ..])
            return false;

        var levels = topic.AsSpan().Split('/');
        foreach (var level in filter.AsSpan().Split('/'))
        {
            var wanted = filter.AsSpan(level);
            if (wanted is "#")
                return true;
            if (!levels.MoveNext() || !(wanted is "+" || wanted.SequenceEqual(topic.AsSpan(levels.Current))))
                return false;
        }

        return !levels.MoveNext();
    }

    public static bool HasWildcard(string filter) => filter.AsSpan().ContainsAny('+', '#');

    /// <summary>The one topic that a filter names in full, if any: yc/events for yc/events/#.</summary>
    public static string? WithoutWildcards(string filter) =>
        (filter is [_, .., '/', '#'] ? filter[..^2] : filter) is var topic && HasWildcard(topic) ? null : topic;

    /// <summary>The broker gives each message to only one of those whose filter begins with this.</summary>
    public string Share => $"$share/{Level(Prefix)}/";

    public string OfCrane(string id, string leaf) => $"{Prefix}/cranes/{Level(id)}/{leaf}";

    /// <summary>The filter for this topic of every crane.</summary>
    public string OfAllCranes(string topic) => $"{Prefix}/cranes/+{topic[topic.LastIndexOf('/')..]}";

    public string[] RetainedFor(string crane) => [OfCrane(crane, Instruction), OfCrane(crane, Plan)];

    public bool IsOutput(string topic) => topic == Rejected || topic == Warnings || Match(topic, $"{Prefix}/cranes/#");

    // An id stays as it is, but for the few characters that would split the topic or make it a filter.
    private static string Level(string id) =>
        string.Concat(id.Select(letter => letter is '/' or '+' or '#' or '%' || char.IsControl(letter) ? Uri.EscapeDataString($"{letter}") : $"{letter}"));
}
