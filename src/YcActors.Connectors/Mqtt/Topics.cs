using MQTTnet;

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

    public static bool Match(string topic, string filter) =>
        MqttTopicFilterComparer.Compare(topic, filter) == MqttTopicFilterCompareResult.IsMatch || filter == $"{topic}/#";

    /// <summary>The broker gives each message to only one of those whose filter begins with this.</summary>
    public string Share => $"$share/{Level(Prefix)}/";

    public string OfCrane(string id, string leaf) => $"{Prefix}/cranes/{Level(id)}/{leaf}";

    public string[] RetainedFor(string crane) => [OfCrane(crane, Instruction), OfCrane(crane, Plan)];

    public bool IsOutput(string topic) => topic == Rejected || topic == Warnings || Match(topic, $"{Prefix}/cranes/#");

    // An id stays as it is, but for the few characters that would split the topic or make it a filter.
    private static string Level(string id) =>
        string.Concat(id.Select(letter => letter is '/' or '+' or '#' or '%' || char.IsControl(letter) ? Uri.EscapeDataString($"{letter}") : $"{letter}"));
}
