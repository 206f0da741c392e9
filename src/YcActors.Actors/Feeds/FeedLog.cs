using System.Collections.Concurrent;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Feeds;

/// <summary>A kind of sender, whichever transport and source it uses.</summary>
internal enum FeedKind { Jobs, Gates, Positions, Cranes }

internal sealed record FeedHeard(FeedKind Feed, DateTimeOffset At)
{
    /// <summary>Trackers report every few seconds, and the others only when something happens.</summary>
    public bool IsQuiet(DateTimeOffset now) => now - At > TimeSpan.FromMinutes(Feed == FeedKind.Positions ? 5 : 15);
}

/// <summary>When each feed was last heard by any node. One that a terminal does not use is never listed, so it is never missed.</summary>
internal sealed class FeedLog(DispatcherSettings settings)
{
    private readonly ConcurrentDictionary<FeedKind, DateTimeOffset> _lastHeard = [];

    public FeedHeard[] All => [.. _lastHeard.Select(entry => new FeedHeard(entry.Key, entry.Value)).OrderBy(heard => heard.Feed)];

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
