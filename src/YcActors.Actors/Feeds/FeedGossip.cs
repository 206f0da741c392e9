using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;

namespace YcActors.Actors.Feeds;

internal sealed record FeedsHeard(ImmutableArray<FeedHeard> Feeds);

/// <summary>Tells the other nodes what this one has heard, so that a feed that turns to another node does not seem to have gone quiet.</summary>
internal sealed class FeedGossip : ReceiveActor, IWithTimers
{
    public const string Name = "feeds";

    private static readonly TimeSpan Every = TimeSpan.FromSeconds(5);

    public FeedGossip(FeedLog log)
    {
        var cluster = Cluster.Get(Context.System);
        Receive<Call>(_ =>
        {
            foreach (var member in cluster.State.Members.Where(member => member.Address != cluster.SelfAddress))
                Context.ActorSelection(new RootActorPath(member.Address) / "user" / Name).Tell(new FeedsHeard([.. log.All]));
        });
        Receive<FeedsHeard>(news =>
        {
            foreach (var heard in news.Feeds)
                log.Hear(heard);
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props For(FeedLog log) => Props.Create(() => new FeedGossip(log));

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Call), new Call(), Every);

    private sealed record Call : INoSerializationVerificationNeeded;
}
