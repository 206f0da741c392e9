using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using YcActors.Actors.Hosting;

namespace YcActors.Connectors.Mqtt;

/// <summary>
/// Keeps this node's connections to the broker. Events and output use one lasting session, which the cluster's oldest
/// node holds: a shared subscription would let a job's events overtake each other, and strand some with a node that died.
/// Fixes have a short-lived session of their own, because a broker limits each session's queue, and they would push
/// events out of it. They carry their own order, so in a cluster every node takes a share of them.
/// </summary>
internal sealed class MqttBridge(
    Broker broker, Topics topics, ActorSystem system, Membership membership, IServiceProvider services)
    : BackgroundService
{
    private static readonly TimeSpan EventsKept = TimeSpan.FromDays(1);

    // A node that has died is dealt its share of the fixes for this long.
    private static readonly TimeSpan SharedFixesKept = TimeSpan.FromSeconds(30);

    // Long enough for a restart, since a phone may say only once that it has arrived.
    private static readonly TimeSpan FixesKept = TimeSpan.FromMinutes(5);

    private readonly MqttSession[] _sessions = SessionsOf(broker, topics, system, membership);

    /// <summary>Waits for the first attempts, so that a node which says it is ready has subscribed if it can.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await base.StartAsync(cancellationToken);
        await Task.WhenAll(_sessions.Where(session => session.IsOurs()).Select(session => session.Tried.Task))
            .WaitAsync(TimeSpan.FromSeconds(3), cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(_sessions.Select(session =>
        ActivatorUtilities.CreateInstance<SessionKeeper>(services, session).Run(stoppingToken)));

    private static MqttSession[] SessionsOf(Broker broker, Topics topics, ActorSystem system, Membership membership)
    {
        var cluster = Cluster.Get(system);
        var alone = system.Settings.Config.GetInt("akka.remote.dot-netty.tcp.port") == 0;
        var node = alone ? "fixes" : $"{cluster.SelfAddress.Host}:{cluster.SelfAddress.Port}";
        string[] trackers = [topics.OwnTracks, topics.Traccar];
        var events = new MqttSession(
            broker.Session(topics.Prefix, EventsKept),
            new Subscriptions([topics.Events]) { Former = [.. trackers, Topics.Usual.OwnTracks, Topics.Usual.Traccar] },
            Publishes: true,
            () => alone || (membership.Objection is null && Leads(cluster)));
        var fixes = new MqttSession(
            broker.Session($"{topics.Prefix}@{node}", alone ? FixesKept : SharedFixesKept),
            new Subscriptions(trackers, alone ? "" : topics.Share),
            Publishes: false,
            () => true);
        return [events, fixes];
    }

    // A node that was frozen or cut off still thinks itself the oldest, and would publish old instructions, so it must also hear half of the cluster.
    // Should two nodes pass for a moment, the broker lets only one of them hold the session.
    private static bool Leads(Cluster cluster)
    {
        var members = cluster.State.Members.Where(member => member.Status == MemberStatus.Up).ToList();
        return members.Count > 0
            && members.Order(Member.AgeOrdering).First().UniqueAddress == cluster.SelfUniqueAddress
            && 2 * members.Count(member => cluster.FailureDetector.IsAvailable(member.Address)) >= members.Count;
    }
}
