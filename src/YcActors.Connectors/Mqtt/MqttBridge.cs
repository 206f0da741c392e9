using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using YcActors.Connectors.Ingest;
using YcActors.Connectors.Sources;
using YcActors.Formats.Sources;

namespace YcActors.Connectors.Mqtt;

/// <summary>
/// Keeps this node's connections to the broker. Events and output use one lasting session, which the cluster's oldest
/// node holds: a shared subscription would let a job's events overtake each other, and strand some with a node that died.
/// Fixes have a short-lived session of their own, because a broker limits each session's queue, and they would push
/// events out of it. They carry their own order, so in a cluster every node takes a share of them.
/// </summary>
internal sealed class MqttBridge(
    Broker broker, Topics topics, ActorSystem system, Leadership leadership, LiveSources sources,
    IServiceProvider services)
    : BackgroundService
{
    private static readonly TimeSpan EventsKept = TimeSpan.FromDays(1);

    // A node that has died is dealt its share of the fixes for this long.
    private static readonly TimeSpan SharedFixesKept = TimeSpan.FromSeconds(30);

    // Long enough for a restart, since a phone may say only once that it has arrived.
    private static readonly TimeSpan FixesKept = TimeSpan.FromMinutes(5);

    private readonly MqttSession[] _sessions = SessionsOf(broker, topics, system, leadership, sources);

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

    private static MqttSession[] SessionsOf(
        Broker broker, Topics topics, ActorSystem system, Leadership leadership, LiveSources sources)
    {
        var (cluster, alone) = (Cluster.Get(system), leadership.IsAlone);
        var node = alone ? "fixes" : $"{cluster.SelfAddress.Host}:{cluster.SelfAddress.Port}";
        var mapped = sources.By<MqttInlet>().ToLookup(each => each.Live.Source.HasOnlyFixes);
        IEnumerable<string> Filters(bool ofFixes) => mapped[ofFixes].Select(each => each.Inlet.Topic).Distinct();
        string[] trackers = [.. Filters(ofFixes: true).Union([topics.OwnTracks, topics.Traccar])];
        var events = new MqttSession(
            broker.Session(topics.Prefix, EventsKept),
            new Subscriptions([topics.Events, .. Filters(ofFixes: false)])
            {
                Former = [.. trackers, Topics.Usual.OwnTracks, Topics.Usual.Traccar],
            },
            Publishes: true,
            leadership.IsOurs);
        var fixes = new MqttSession(
            broker.Session($"{topics.Prefix}@{node}", alone ? FixesKept : SharedFixesKept),
            new Subscriptions(trackers, alone ? "" : topics.Share),
            Publishes: false,
            () => true);
        return [events with { Sources = [.. mapped[false]] }, fixes with { Sources = [.. mapped[true]] }];
    }
}
