using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;

namespace YcActors.Actors.Feeds;

internal sealed record FeedsHeard(ImmutableArray<FeedHeard> Feeds, ImmutableArray<BrokerTrouble> Broker);

/// <summary>
/// Tells the other nodes what this one has heard, so that a feed that turns to another node does not seem to have gone
/// quiet, what trouble it has with the broker, and how its sources fare.
/// </summary>
internal sealed class FeedGossip : ReceiveActor, IWithTimers
{
    public const string Name = "feeds";

    private static readonly TimeSpan Every = TimeSpan.FromSeconds(5);

    public FeedGossip(FeedLog log, BrokerLog broker, SourceLog sources)
    {
        var cluster = Cluster.Get(Context.System);
        Receive<Call>(_ =>
        {
            var others = cluster.State.Members.Select(member => member.Address).Except([cluster.SelfAddress]).ToList();

            // All sources together could be longer than a message may be.
            List<object> news = [new FeedsHeard([.. log.All], [.. broker.Own]), .. sources.Own];
            foreach (var other in others)
                news.ForEach(item => Context.ActorSelection(new RootActorPath(other) / "user" / Name).Tell(item));
            foreach (var gone in broker.Others.Keys.Except(others))
                broker.Others.TryRemove(gone, out var _);
            foreach (var gone in sources.Others.Keys.Where(key => !others.Contains(key.Node)))
                sources.Others.TryRemove(gone, out var _);
        });
        Receive<SourceState>(state => sources.Others[(Sender.Path.Address, state.Id)] = state);
        Receive<FeedsHeard>(news =>
        {
            foreach (var heard in news.Feeds)
                log.Hear(heard);
            broker.Others[Sender.Path.Address] = [.. news.Broker];
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props For(FeedLog log, BrokerLog broker, SourceLog sources) =>
        Props.Create(() => new FeedGossip(log, broker, sources));

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Call), new Call(), Every);

    private sealed record Call : INoSerializationVerificationNeeded;
}
