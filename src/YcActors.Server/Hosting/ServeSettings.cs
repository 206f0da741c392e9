using System.Collections.Immutable;
using Serilog.Events;
using YcActors.Formats;
using YcActors.Formats.Sources;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Scheduling;
using YcActors.Server.Api;
using YcActors.Server.Security;
using YcActors.Server.Settings;

namespace YcActors.Server.Hosting;

internal static class ServeSettings
{
    public static readonly Setting<TerminalSource> Terminal =
        new("terminal", "The terminal file.", null, TerminalSource.Read);

    public static readonly Setting<ImmutableArray<Source>> Sources =
        new("sources", "A file that maps your own messages and lists to events.", null, SourcesFile.Read);

    public static readonly Setting<bool> Shadow =
        Setting.Switch("shadow", "Take the real feeds and keep a history, but instruct nobody.");

    public static readonly Setting<TimeSpan?> Keep = new(
        "keep",
        "How long to keep history, finished jobs and silent vehicles, such as 90d. By default, for good.",
        null,
        ParseKeep);

    public static readonly Setting<string> Data = new("data", "The folder of the embedded database.", "yc-data", folder =>
        string.IsNullOrWhiteSpace(folder) ? throw new BadInputException("Name a folder.") : folder);

    public static readonly Setting<Uri[]> Urls = new("urls", "Where to listen. Several may be given, with commas between.", "http://127.0.0.1:5080", ParseUrls);

    public static readonly Setting<Algorithm> Algorithm = new(
        "algorithm", $"The cranes' search: {string.Join(", ", Algorithms.Anytime.Select(known => known.Name))}.",
        "rbta", name => Choices.Choose(name, Algorithms.Anytime));

    public static readonly Setting<LogEventLevel> LogLevel =
        new("log-level", "debug, info, warning or error.", "info", name => Choices.Choose<LogEventLevel>(name,
        [
            ("debug", LogEventLevel.Debug), ("info", LogEventLevel.Information),
            ("warning", LogEventLevel.Warning), ("error", LogEventLevel.Error),
        ]));

    public static readonly Setting<bool> JsonLogs = new("log-format", "text, or json for one object a line.", "text",
        name => Choices.Choose(name, [("text", false), ("json", true)]));

    /// <summary>In the order of <c>--help</c>. A feature declares its own settings beside its code.</summary>
    public static IReadOnlyList<Setting> All =>
    [
        Terminal,
        Data,
        DatabaseFlags.Connection,
        DatabaseFlags.Restored,
        Keep,
        Shadow,
        .. ClusterFlags.All,
        Urls,
        ApiKeys.Listed,
        ApiKeys.InFile,
        Https.Certificate,
        Https.Key,
        Throttle.Rate,
        Throttle.Streams,
        Sources,
        .. MqttSettings.All,
        .. KafkaSettings.All,
        Algorithm,
        LogLevel,
        JsonLogs,
    ];

    // Elsewhere a bare number is seconds. Here someone who meant days would lose their history.
    private static TimeSpan? ParseKeep(string text) =>
        Durations.Parse(text) is { TotalSeconds: >= 1 } keep && text.Any(char.IsLetter)
            ? keep
            : throw new BadInputException(
                $"{Printable.Quoted(text)} is not allowed. Give the unit too, as in 36h or 90d, up to 3660d.");

    private static Uri[] ParseUrls(string text) =>
    [
        .. text.Split([',', ';'], StringSplitOptions.TrimEntries).Select(url =>
            Uri.TryCreate(url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var parsed)
            && parsed is { Scheme: "http" or "https", PathAndQuery: "/" }
                ? parsed
                : throw new BadInputException($"{Printable.Quoted(url)} is not an address to listen on. Write it like http://127.0.0.1:5080.")),
    ];
}
