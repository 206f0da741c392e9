using System.Collections.Concurrent;
using Akka.Actor;
using YcActors.Actors.Runtime;

namespace YcActors.Actors.Feeds;

internal enum BrokerFault
{
    // Something is being lost, or just has been.
    Disconnected, Unsteady, SessionLost, SubscriptionRefused, PublishRefused,

    // What the broker is set not to do.
    NoRetain, NoAcknowledgements, ShortSession, NoWildcards, NoSharing, SmallPackets,
}

/// <param name="Message">What the broker does, what is lost by it, and the remedy.</param>
internal sealed record BrokerTrouble(BrokerFault Kind, DateTimeOffset Since, string Message);

/// <summary>What is wrong between the nodes and the MQTT broker just now.</summary>
internal sealed class BrokerLog(DispatcherSettings settings)
{
    // Nothing says when a lost session or a refused answer is over, so those stand for this long.
    private static readonly TimeSpan Lapse = TimeSpan.FromMinutes(15);

    private readonly ConcurrentDictionary<(string Session, BrokerFault Kind, string Topic), Entry> _own = [];

    /// <summary>What each of the other nodes last said.</summary>
    public ConcurrentDictionary<Address, BrokerTrouble[]> Others { get; } = [];

    public BrokerTrouble[] Own => Distinct(_own.Values.Where(Stands).Select(entry => entry.Trouble));

    /// <summary>Only one node publishes, and a page may be served by any.</summary>
    public BrokerTrouble[] All => Distinct(Own.Concat(Others.Values.SelectMany(troubles => troubles)));

    /// <summary>Without a message, the trouble is over. Returns whether the message is new.</summary>
    public bool Set(string session, BrokerFault kind, string? message, string topic = "")
    {
        var (key, now) = ((session, kind, topic), settings.Clock.GetUtcNow());
        if (message is null)
        {
            _own.TryRemove(key, out _);
            return false;
        }

        var before = _own.TryGetValue(key, out var entry) && Stands(entry) ? entry.Trouble : null;
        _own[key] = new(new(kind, before?.Since ?? now, message), now);
        return message != before?.Message;
    }

    public void Forget(string session)
    {
        foreach (var key in _own.Keys.Where(key => key.Session == session))
            _own.TryRemove(key, out _);
    }

    private static BrokerTrouble[] Distinct(IEnumerable<BrokerTrouble> troubles) =>
    [
        .. troubles.OrderBy(trouble => (trouble.Kind, trouble.Since))
            .DistinctBy(trouble => (trouble.Kind, trouble.Kind <= BrokerFault.Unsteady ? "" : trouble.Message)),
    ];

    private bool Stands(Entry entry) =>
        entry.Trouble.Kind is not (BrokerFault.SessionLost or BrokerFault.PublishRefused)
        || settings.Clock.GetUtcNow() - entry.LastSeen < Lapse;

    private sealed record Entry(BrokerTrouble Trouble, DateTimeOffset LastSeen);
}
