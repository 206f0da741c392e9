using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using YcActors.Actors.Messages;
using YcActors.Storage.Databases;

namespace YcActors.Connectors.Mqtt;

/// <summary>
/// Finds the topics on which an earlier run may have left a retained message. It takes two witnesses: the broker may
/// not let us read what we write, and a restored database has forgotten the cranes that were added after its backup.
/// </summary>
internal sealed class LeftoverSearch(Broker broker, Topics topics, Database database, ILogger<LeftoverSearch> log)
{
    // A crane stores its first plan's revision, and nothing ever removes its last entry. The range follows the index.
    private const string EveryCraneEver = $"""
        SELECT DISTINCT persistence_id FROM journal
        WHERE persistence_id > 'crane' AND persistence_id < 'cranf' AND persistence_id LIKE '{CraneMessage.Kind}-%'
        """;

    private const string Hidden = "The broker does not show what it retains for cranes: {Cause}";

    // MQTT does not say when the last retained message has come.
    private static readonly TimeSpan ListenFor = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    /// <summary>The queue has the database's answer, unless that is slow to come, and goes on filling.</summary>
    public async Task<ConcurrentQueue<string>> Begin(CancellationToken cancel)
    {
        var found = new ConcurrentQueue<string>();
        _ = AskBroker(found, cancel);
        await Task.Run(() => AskDatabase(found, cancel), cancel).WaitAsync(Second, cancel)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return found;
    }

    private async Task AskDatabase(ConcurrentQueue<string> found, CancellationToken cancel)
    {
        for (; ; await Task.Delay(Second, cancel))
        {
            try
            {
                database.Connections.Query(row => row.GetString(0)[(CraneMessage.Kind.Length + 1)..], EveryCraneEver)
                    .SelectMany(topics.RetainedFor).ToList().ForEach(found.Enqueue);
                return;
            }
            catch (Exception fault)
            {
                log.LogDebug("The database has yet to name its cranes: {Cause}", fault.Message);
            }
        }
    }

    // On a connection of its own, a refusal costs nothing, and our output never fills the queue of the events.
    private async Task AskBroker(ConcurrentQueue<string> found, CancellationToken cancel)
    {
        using var listening = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        try
        {
            using var connection = new Connection();
            var session = broker.Session($"{topics.Prefix}@retained", TimeSpan.Zero);
            await connection.Open(session, new(topics.AllRetained) { WantsRetained = true }, cancel);
            if (connection.Refused.Count > 0)
                log.LogDebug(Hidden, connection.Refused.Values.First());
            listening.CancelAfter(ListenFor);
            await foreach (var received in connection.Received.ReadAllAsync(listening.Token))
            {
                if (received.ApplicationMessage.Retain)
                    found.Enqueue(received.ApplicationMessage.Topic);
                await received.AcknowledgeAsync(listening.Token);
            }
        }
        catch (Exception fault)
        {
            if (!listening.IsCancellationRequested)
                log.LogDebug(Hidden, fault.Message);
        }
    }
}
