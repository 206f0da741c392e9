using System.Collections.Concurrent;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Feeds;

/// <summary>A kind of sender, whichever transport and source it uses.</summary>
internal enum FeedKind { Jobs, Gates, Positions, Cranes }

internal sealed record FeedHeard(FeedKind Feed, DateTimeOffset At);

/// <param name="LastHeard">Null for a feed that is missed though it has never been heard.</param>
internal sealed record FeedState(FeedKind Name, DateTimeOffset? LastHeard, bool Quiet);

/// <summary>When each feed was last heard by any node, and which are missed.</summary>
internal sealed class FeedLog(DispatcherSettings settings)
{
    // A terminal that has given its gate feed or its trackers up is not reminded of them for ever.
    private static readonly TimeSpan GivenUpAfter = TimeSpan.FromDays(7);

    private readonly DateTimeOffset _started = settings.Clock.GetUtcNow();
    private readonly ConcurrentDictionary<FeedKind, DateTimeOffset> _lastHeard = [];

    public FeedHeard[] All => [.. _lastHeard.Select(entry => new FeedHeard(entry.Key, entry.Value)).OrderBy(heard => heard.Feed)];

    /// <summary>The feeds that are in use. Every yard needs jobs and cranes, and may do without the others.</summary>
    public IEnumerable<FeedState> At(DateTimeOffset now)
    {
        foreach (var feed in Enum.GetValues<FeedKind>())
        {
            DateTimeOffset? heard = _lastHeard.TryGetValue(feed, out var at) ? at : null;

            // Trackers report every few seconds, and the others only when something happens.
            var isQuiet = now - (heard ?? _started) > TimeSpan.FromMinutes(feed == FeedKind.Positions ? 5 : 15);
            if (now - heard < GivenUpAfter || (isQuiet && feed is FeedKind.Jobs or FeedKind.Cranes))
                yield return new(feed, heard, isQuiet);
        }
    }

    public void Hear(Command command)
    {
        if (FeedOf(command) is { } feed)
            Hear(new FeedHeard(feed, settings.Clock.GetUtcNow()));
    }

    public void Hear(FeedHeard heard) => _lastHeard.AddOrUpdate(heard.Feed, (_, at) => at, (_, known, at) => Times.Later(known, at), heard.At);

    private static FeedKind? FeedOf(Command command) => command switch
    {
        { By: not null } => null,
        AnnounceJob or CancelJob => FeedKind.Jobs,
        PassGate => FeedKind.Gates,
        LocateVehicle => FeedKind.Positions,
        LiftCommand or ReportPosition => FeedKind.Cranes,
        _ => null,
    };
}
