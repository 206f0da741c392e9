using Microsoft.Extensions.Logging;
using YcActors.Actors.Boards;
using YcActors.Actors.Messages;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Connectors.Mqtt;

/// <summary>Writes a crane's messages as the HTTP API shows them. Having no instruction is an empty message.</summary>
internal sealed record CranePayloads(Func<Terminal, YardCrane, byte[]> Instruction, Func<CraneNews, byte[]> Plan);

/// <summary>Keeps each crane's retained instruction and plan current. A slow broker misses only what is already out of date.</summary>
internal sealed class MqttOutput(Topics topics, Board board, CranePayloads payloads, ILogger<MqttOutput> log)
{
    /// <summary>Begins with everything, since the broker may have lost what it retained.</summary>
    public async Task Run(Connection connection, CancellationToken cancel)
    {
        var published = new Published();
        var objections = new HashSet<string>();
        while (true)
        {
            using var subscription = board.Subscribe();
            var changes = Changes(subscription.Picture, published).ToList();
            foreach (var objection in await Task.WhenAll(changes.Select(change => connection.Publish(change.Topic, change.Value, retain: true, cancel))))
            {
                if (objection is not null && objections.Add(objection))
                    log.LogWarning("The broker needs write access for the dispatcher: {Cause}", objection);
            }

            await subscription.News.WaitToReadAsync(cancel);
        }
    }

    private IEnumerable<(string Topic, byte[] Value)> Changes(YardPicture picture, Published published)
    {
        if (picture.Terminal.Dispatch.Shadow)
            yield break;
        foreach (var crane in picture.Rows.Values.SelectMany(row => row.Cranes))
        {
            // Having no instruction any more comes after the last one, and before the next.
            var version = (2 * crane.LastInstructionNumber) + (crane.Instruction is null ? 1 : 0);
            if (IsNew(crane.Id, "instruction", version, crane.Instruction?.Reason) is { } topic)
                yield return (topic, payloads.Instruction(picture.Terminal, crane));
        }

        foreach (var news in picture.Cranes.Values)
        {
            if (IsNew(news.CraneId, "plan", news.Plan.Revision) is { } topic)
                yield return (topic, payloads.Plan(news));
        }

        string? IsNew(string crane, string leaf, long version, string? reason = null)
        {
            if (published.TryGetValue((crane, leaf), out var last)
                && (version < last.Version || last == (version, reason)))
            {
                return null;
            }

            published[(crane, leaf)] = (version, reason);
            return topics.OfCrane(crane, leaf);
        }
    }

    private sealed class Published : Dictionary<(string Crane, string Leaf), (long Version, string? Reason)>;
}
