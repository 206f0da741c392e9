using System.Collections.Concurrent;
using System.Diagnostics;
using YcActors.Actors.Boards;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Ingest;
using YcActors.Yard.Layout;

namespace YcActors.Connectors.Mqtt;

/// <summary>
/// Keeps each crane's retained instruction and plan current, and withdraws those of cranes that we no longer instruct.
/// A slow broker misses only what is already out of date.
/// </summary>
internal sealed class MqttOutput(
    Topics topics, Board board, DispatcherSettings settings, CranePayloads payloads, LeftoverSearch search)
{
    /// <summary>How often a message goes out again that the broker has refused, or cannot retain.</summary>
    public static readonly TimeSpan RepeatEvery = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);

    /// <summary>A reload changes the first of these a moment before the second.</summary>
    private (Terminal InForce, Terminal Pictured) Terminals => (settings.Edition.Filed, board.Picture.Terminal);

    /// <summary>
    /// Begins with everything, since the broker may have lost what it retained. So it does after a reload, which can
    /// change how an instruction names its place.
    /// </summary>
    public async Task Run(Connection connection, SessionLog session, CancellationToken cancel)
    {
        var (leftovers, unretained) = (await search.Begin(cancel), new ConcurrentDictionary<string, byte[]>());
        var repeatedAt = Stopwatch.GetTimestamp();
        while (true)
        {
            var terminals = Terminals;
            var ours = terminals.InForce.Cranes.SelectMany(crane => topics.RetainedFor(crane.Id)).ToList();
            var instructed = terminals.InForce.Dispatch.Shadow ? null : terminals.InForce;
            var (published, settled) = (new Published(instructed), instructed is null ? [] : ours.ToHashSet());
            ours.ForEach(leftovers.Enqueue);
            while (Terminals == terminals)
            {
                using var subscription = board.Subscribe();

                // Withdrawals go first, since another crane may be about to get the same job.
                while (leftovers.TryDequeue(out var topic))
                {
                    if (settled.Add(topic))
                        await Retain((topic, []));
                }

                await Task.WhenAll(Changes(subscription.Picture, published).Select(Retain));
                if (Stopwatch.GetElapsedTime(repeatedAt) >= RepeatEvery)
                {
                    await Task.WhenAll(unretained.ToArray().Select(last => Publish(last.Key, last.Value)));
                    repeatedAt = Stopwatch.GetTimestamp();
                }

                await Task.WhenAny(subscription.News.WaitToReadAsync(cancel).AsTask(), Task.Delay(LookEvery, cancel));
                cancel.ThrowIfCancellationRequested();
            }

            ours.ForEach(leftovers.Enqueue);
        }

        async Task Retain((string Topic, byte[] Payload) message)
        {
            // The broker still has the message before a refused one, and none is better than one that is out of date.
            if (!await Publish(message.Topic, message.Payload) && message.Payload.Length > 0)
                await connection.Publish(message.Topic, [], retain: true, cancel);
        }

        async Task<bool> Publish(string topic, byte[] payload)
        {
            var objection = await connection.Publish(topic, payload, retain: true, cancel);
            session.Published(topic, topics.OfAllCranes(topic), objection);
            if (objection is null && connection.Terms.Retains)
                unretained.TryRemove(topic, out _);
            else
                unretained[topic] = payload;
            return objection is null;
        }
    }

    private IEnumerable<(string Topic, byte[])> Changes(YardPicture picture, Published published) => published
        .NewInstructions(picture)
        .Select(crane => (topics.OfCrane(crane.Id, Topics.Instruction), payloads.Instruction(picture.Terminal, crane)))
        .Concat(published.NewPlans(picture)
            .Select(news => (topics.OfCrane(news.CraneId, Topics.Plan), payloads.Plan(news))));
}
