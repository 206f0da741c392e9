using System.Diagnostics;
using Microsoft.Extensions.Logging;
using YcActors.Actors.Feeds;

namespace YcActors.Connectors.Mqtt;

/// <summary>Tells the log, the metrics and the page what becomes of one session, without flooding the log.</summary>
internal sealed class SessionLog(Broker broker, string session, BrokerLog troubles, ILogger log)
{
    private const int MostCauses = 5;

    private static readonly TimeSpan SayAgainAfter = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, long> _saidAt = [];
    private readonly HashSet<string> _causes = [];

    public void Connecting() => SetDisconnected("it has yet to answer");

    public void Connected(IEnumerable<string> filters, bool isUnsteady)
    {
        troubles.Set(session, BrokerFault.Disconnected, null);
        if (isUnsteady)
            return;
        _causes.Clear();
        log.LogInformation(
            "Subscribed at {Broker} to {Topics}", broker.Address, string.Join(", ", filters.DefaultIfEmpty("nothing")));
    }

    public void Disconnected(string cause, bool isUnsteady)
    {
        SetDisconnected(cause);
        if (_causes.Count < MostCauses && _causes.Add(cause))
            log.LogWarning("No connection to {Broker} as {Id}, trying again: {Cause}", broker.Address, session, cause);
        Set(BrokerFault.Unsteady, !isUnsteady ? null
            : "The MQTT broker keeps ending the connection, so events and instructions are late or missing. If "
                + "another dispatcher uses it, give each its own --mqtt-prefix. Otherwise see the broker's log.");
    }

    /// <param name="topics">Stands for all topics of this one's kind, so that a hundred cranes make one line.</param>
    /// <param name="objection">Null if the broker took the message.</param>
    public void Published(string topic, string topics, string? objection) => Set(
        BrokerFault.PublishRefused,
        objection is null ? null : $"The MQTT broker refuses messages on {topics}, so nobody gets them: {objection}.",
        topic);

    /// <summary>Without a message, the trouble is over.</summary>
    public void Set(BrokerFault kind, string? message, string topic = "")
    {
        if (!troubles.Set(session, kind, message, topic) || message is null)
            return;
        lock (_saidAt)
        {
            if (_saidAt.TryGetValue(message, out var said) && Stopwatch.GetElapsedTime(said) < SayAgainAfter)
                return;
            _saidAt[message] = Stopwatch.GetTimestamp();
        }

        log.LogWarning("{Broker}: {Trouble}", broker.Address, message);
    }

    /// <summary>Another node has the session now.</summary>
    public void Forget() => troubles.Forget(session);

    private void SetDisconnected(string cause) =>
        troubles.Set(session, BrokerFault.Disconnected, $"There is no connection to the MQTT broker: {cause}");
}
