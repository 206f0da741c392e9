using System.Collections.Immutable;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using YcActors.Actors.Feeds;
using YcActors.Actors.Runtime;
using YcActors.Formats.Events;
using YcActors.Formats.Sources;

namespace YcActors.Connectors.Sources;

/// <summary>The sources that this node was started with.</summary>
internal sealed class LiveSources(
    ImmutableArray<Source> sources, DispatcherSettings settings, SourceLog states, ILogger<LiveSources> log)
{
    private readonly LiveSource[] _all =
    [
        .. sources.Select(source =>
            new LiveSource(source, settings, new(source.Id, source.Inlet.Name, states, settings.Clock, log))),
    ];

    public IEnumerable<(LiveSource Live, T Inlet)> By<T>()
        where T : Inlet => from live in _all where live.Source.Inlet is T select (live, (T)live.Source.Inlet);

    /// <summary>For a connector that is in no sources file, but is shown beside those that are.</summary>
    public SourceReport ReportOn(string id, string transport) => new(id, transport, states, settings.Clock, log);
}

internal sealed class LiveSource(Source source, DispatcherSettings settings, SourceReport report)
{
    private static readonly TimeSpan RetriedWithin = TimeSpan.FromMinutes(1);

    private (string Digest, string Id, long At) _last;

    public Source Source => source;

    public SourceReport Report => report;

    /// <param name="key">Is the same whenever this message is delivered again, and for no other.</param>
    public List<YardEvent> Map(byte[] body, string key, DateTimeOffset sent) =>
        MapperAt(sent).OfBody(body, key).ConvertAll(made => made.Event);

    /// <summary>
    /// For a transport that does not number its messages. With its own id or time, the same text is the same event.
    /// Without either, "stopped" may well be said twice, so only a repeat of the very last message is a retry.
    /// </summary>
    public List<YardEvent> Map(byte[] body)
    {
        var (digest, turn) = (Messages.Digest(body), "");
        lock (report)
        {
            if (_last.Digest != digest || Stopwatch.GetElapsedTime(_last.At) > RetriedWithin)
                _last = (digest, Messages.Digest(Guid.NewGuid().ToByteArray())[..12], Stopwatch.GetTimestamp());
            turn = _last.Id;
        }

        return MapperAt(settings.Clock.GetUtcNow()).OfBody(body, digest).ConvertAll(made =>
            made.IsNamed || made.IsDated ? made.Event : made.Event with { Id = $"{made.Event.Id}-{turn}" });
    }

    private Mapper MapperAt(DateTimeOffset sent) => new(source, settings.Terminal, settings.Clock.GetUtcNow(), sent);
}
