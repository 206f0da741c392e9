using Microsoft.Extensions.Logging;
using YcActors.Actors.Feeds;

namespace YcActors.Connectors.Mqtt;

/// <summary>Keeps one session connected and at work for as long as it is this node's.</summary>
internal sealed class SessionKeeper(
    MqttSession session, Broker broker, MqttIntake intake, MqttOutput output, FeedMemory memory, BrokerLog troubles,
    ILogger<SessionKeeper> logger)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly SessionLog _log = new(broker, session.Options.ClientId, troubles, logger);
    private Setbacks _setbacks;

    public async Task Run(CancellationToken stop)
    {
        try
        {
            while (true)
            {
                await Until(session.IsOurs, stop);
                _log.Connecting();
                while (session.IsOurs())
                    await Attempt(stop);
                _log.Forget();
                SetSourceTroubles(_ => null);
            }
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // The node is stopping, and the broker keeps whatever was not acknowledged.
        }
    }

    private static async Task Until(Func<bool> holds, CancellationToken cancel)
    {
        while (!holds())
            await Task.Delay(LookEvery, cancel);
    }

    private async Task Attempt(CancellationToken stop)
    {
        var hasConnected = false;
        try
        {
            using var connection = new Connection();
            await connection.Open(session.Options, session.Subscriptions, stop);
            hasConnected = true;
            _log.Connected(connection.Subscriptions.Wanted.Except(connection.Refused.Keys), _setbacks.IsUnsteady);
            ReportTerms(connection);
            session.Tried.TrySetResult();
            await Serve(connection, stop);
        }
        catch (Exception fault) when (!stop.IsCancellationRequested)
        {
            _setbacks = hasConnected ? _setbacks.Dropped() : _setbacks.Failed();
            var cause =
                fault is OperationCanceledException ? "it did not answer in time" : fault.GetBaseException().Message;
            _log.Disconnected(cause, _setbacks.IsUnsteady);
            SetSourceTroubles(_ => $"There is no connection to the MQTT broker: {cause}");
            session.Tried.TrySetResult();
            await Task.Delay(_setbacks.Wait, stop);
        }
    }

    private async Task Serve(Connection connection, CancellationToken stop)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(stop);
        List<Task> duties =
        [
            connection.KeepAlive(over.Token),
            Until(() => !session.IsOurs(), over.Token),
            intake.Run(connection, takesEvents: session.Publishes, _log, over.Token),
            AskAgain(connection, over.Token),
        ];
        List<Task> errands = [BecomeSteady(over.Token)];
        if (session.Publishes)
        {
            duties.Add(output.Run(connection, _log, over.Token));
            errands.Add(CheckSession(connection.Terms.HadSession, over.Token));
        }

        var first = await Task.WhenAny(duties);
        await over.CancelAsync();
        await Task.WhenAll(duties.Concat(errands)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await connection.ThrowIfBroken(stop);
        await first;
    }

    private void SetSourceTroubles(Func<string, string?> troubleOfFilter)
    {
        foreach (var (source, inlet) in session.Sources)
            source.Report.SetTrouble(troubleOfFilter(inlet.Topic));
    }

    private void ReportTerms(Connection connection)
    {
        var (taken, refused) = (connection.Subscriptions, connection.Refused);
        SetSourceTroubles(filter => taken.Filters.Contains(filter) && !refused.ContainsKey(taken.Share + filter)
            ? null
            : $"The MQTT broker does not let us read {filter}.");
        foreach (var (kind, message) in connection.Terms.Losses(session))
            _log.Set(kind, message);
        _log.Set(BrokerFault.SubscriptionRefused, connection.Refused.Count == 0 ? null
            : "The MQTT broker refuses the subscription to "
                + string.Join(" and ", connection.Refused.Select(refusal => $"{refusal.Key} ({refusal.Value})"))
                + ", so nothing that is sent there arrives. Give the dispatcher read access.");
    }

    // An access list can be mended while we stay connected.
    private async Task AskAgain(Connection connection, CancellationToken cancel)
    {
        while (connection.Refused.Count > 0)
        {
            await Task.Delay(MqttOutput.RepeatEvery, cancel);
            await connection.Subscribe([.. connection.Refused.Keys], cancel);
            ReportTerms(connection);
        }

        await Task.Delay(Timeout.Infinite, cancel);
    }

    private async Task BecomeSteady(CancellationToken cancel)
    {
        await Task.Delay(Setbacks.SteadyAfter, cancel);
        _setbacks = default;
        _log.Set(BrokerFault.Unsteady, null);
    }

    // Only the database can tell a lost session from the yard's first.
    private async Task CheckSession(bool isPresent, CancellationToken cancel)
    {
        for (; ; await Task.Delay(Second, cancel))
        {
            try
            {
                var name = $"{broker.Address}/{session.Options.ClientId}";
                if (await Task.Run(() => memory.NoteSession(name), cancel).WaitAsync(cancel) && !isPresent)
                {
                    _log.Set(BrokerFault.SessionLost, null);
                    _log.Set(
                        BrokerFault.SessionLost,
                        "The MQTT broker had lost the dispatcher's session, so the events that were sent while the "
                        + "dispatcher was not connected are lost. Send them again, and have the broker keep its "
                        + "sessions (in Mosquitto, persistence true).");
                }

                return;
            }
            catch (Exception fault) when (!cancel.IsCancellationRequested)
            {
                logger.LogDebug("The database has yet to say whether there was a session: {Cause}", fault.Message);
            }
        }
    }
}
