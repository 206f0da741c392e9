using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MQTTnet;
using YcActors.Actors.Hosting;

namespace YcActors.Connectors.Mqtt;

/// <summary>
/// Keeps this node's connections to the broker. Events and output use one lasting session, which the cluster's oldest
/// node holds: a shared subscription would let a job's events overtake each other, and strand some with a node that died.
/// Fixes have a short-lived session of their own, because a broker limits each session's queue, and they would push
/// events out of it. They carry their own order, so in a cluster every node takes a share of them.
/// </summary>
internal sealed class MqttBridge(Broker broker, Topics topics, MqttIntake intake, MqttOutput output, ActorSystem system, Membership membership, ILogger<MqttBridge> log) : BackgroundService
{
    private static readonly TimeSpan EventsKept = TimeSpan.FromDays(1);

    // A node that has died is dealt its share of the fixes for this long.
    private static readonly TimeSpan SharedFixesKept = TimeSpan.FromSeconds(30);

    // Long enough for a restart, since a phone may say only once that it has arrived.
    private static readonly TimeSpan FixesKept = TimeSpan.FromMinutes(5);

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);

    private readonly Session[] _sessions = SessionsOf(broker, topics, system, membership);

    /// <summary>Waits for the first attempts, so that a node which says it is ready has subscribed if it can.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await base.StartAsync(cancellationToken);
        await Task.WhenAll(_sessions.Where(session => session.IsOurs()).Select(session => session.Tried.Task))
            .WaitAsync(TimeSpan.FromSeconds(3), cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(_sessions.Select(session => Keep(session, stoppingToken)));

    private static Session[] SessionsOf(Broker broker, Topics topics, ActorSystem system, Membership membership)
    {
        var cluster = Cluster.Get(system);
        var alone = system.Settings.Config.GetInt("akka.remote.dot-netty.tcp.port") == 0;
        var node = alone ? "fixes" : $"{cluster.SelfAddress.Host}:{cluster.SelfAddress.Port}";
        string[] trackers = [topics.OwnTracks, topics.Traccar];
        var events = new Session(
            broker.Session(topics.Prefix, EventsKept),
            new Subscriptions([topics.Events]) { Former = [.. trackers, Topics.Usual.OwnTracks, Topics.Usual.Traccar] },
            Publishes: true,
            () => alone || (membership.Objection is null && Leads(cluster)));
        var fixes = new Session(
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

    private static async Task Until(Func<bool> holds, CancellationToken cancel)
    {
        while (!holds())
            await Task.Delay(LookEvery, cancel);
    }

    private async Task Keep(Session session, CancellationToken stop)
    {
        string? trouble = null;
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await Until(session.IsOurs, stop);
                using var connection = new Connection();
                await connection.Open(session.Options, session.Subscriptions, stop);
                var filters = string.Join(", ", session.Subscriptions.Wanted);
                log.LogInformation("Subscribed at {Broker} to {Topics}", broker.Address, filters);
                trouble = null;
                session.Tried.TrySetResult();
                await Serve(session, connection, stop);
            }
            catch (Exception fault) when (!stop.IsCancellationRequested)
            {
                var cause = fault is OperationCanceledException ? "it did not answer in time" : fault.GetBaseException().Message;
                if (cause != trouble)
                    log.LogWarning("No connection to {Broker}, trying again every second: {Cause}", broker.Address, trouble = cause);
                session.Tried.TrySetResult();
                await Task.Delay(TimeSpan.FromSeconds(1), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (Exception)
            {
                // The node is stopping, and the broker keeps whatever was not acknowledged.
                return;
            }
        }
    }

    private async Task Serve(Session session, Connection connection, CancellationToken stop)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(stop);
        List<Task> duties =
        [
            connection.Broken.WaitAsync(over.Token),
            Until(() => !session.IsOurs(), over.Token),
            intake.Run(connection, session.Subscriptions, over.Token),
        ];
        if (session.Publishes)
            duties.Add(output.Run(connection, over.Token));

        var first = await Task.WhenAny(duties);
        await over.CancelAsync();
        await Task.WhenAll(duties).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }

    private sealed record Session(
        MqttClientOptions Options, Subscriptions Subscriptions, bool Publishes, Func<bool> IsOurs)
    {
        public TaskCompletionSource Tried { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
