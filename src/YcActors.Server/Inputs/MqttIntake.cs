using MQTTnet;
using YcActors.Actors.Runtime;
using YcActors.Formats.Events;
using YcActors.Server.Api;
using YcActors.Server.Mqtt;

namespace YcActors.Server.Inputs;

internal sealed record RejectedView(string Topic, string? Source, string? Id, string Field, string Reason);

internal sealed record WarningView(string Topic, string? Source, string? Id, string Warning);

/// <summary>Applies what the broker delivers, as batches in its order, and acknowledges a message only when its events are durable or rejected.</summary>
internal sealed class MqttIntake(
    Topics topics, EventIngest ingest, Pause pause, DispatcherSettings settings, ILogger<MqttIntake> log)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(500);

    public async Task Run(Connection connection, Subscriptions subscriptions, CancellationToken cancel)
    {
        var dropped = subscriptions.Former.ToList();
        while (await connection.Received.WaitToReadAsync(cancel))
        {
            var messages = new List<MqttApplicationMessageReceivedEventArgs>();
            var events = new List<(string Topic, YardEvent Event)>();
            while (events.Count < Broker.MostUnacknowledged && connection.Received.TryRead(out var received))
            {
                var message = received.ApplicationMessage;
                messages.Add(received);
                if (!subscriptions.Wants(message.Topic) && !dropped.Exists(old => Topics.Match(message.Topic, old)))
                    dropped.AddRange(await DropFilterOf(message.Topic, connection, subscriptions, cancel));

                // A wide tracker filter brings a second copy of each event, which could overtake the first ones.
                if (!Topics.Match(message.Topic, topics.Events) || subscriptions.Filters.Contains(topics.Events))
                    events.AddRange(Read(message));
            }

            foreach (var ((topic, read), result) in events.Zip(await ApplyPatiently([.. events.Select(entry => entry.Event)], cancel)))
                await Answer(connection, topic, read, result, cancel);

            foreach (var message in messages)
                await message.AcknowledgeAsync(cancel);
        }
    }

    private IEnumerable<(string Topic, YardEvent Event)> Read(MqttApplicationMessage message) =>
        MqttMessages.Read(message, topics, settings.Terminal, settings.Clock.GetUtcNow())
            .Select(read => (message.Topic, read));

    private async Task<IEnumerable<string>> DropFilterOf(
        string topic, Connection connection, Subscriptions subscriptions, CancellationToken cancel)
    {
        var dropped = await connection.Unsubscribe(subscriptions.Bringing(topic), cancel);
        if (dropped.Count > 0)
            log.LogInformation("Dropped an earlier run's subscription to {Topics}", string.Join(", ", dropped));
        return dropped.Select(filter => filter[subscriptions.Share.Length..]);
    }

    // The broker keeps the backlog meanwhile, and nothing overtakes this batch.
    private async Task<EventResult[]> ApplyPatiently(YardEvent[] events, CancellationToken cancel)
    {
        for (var tries = 0; ; tries++)
        {
            try
            {
                using var pass = await pause.Enter();
                return await ingest.Apply(events).WaitAsync(cancel);
            }
            catch (Exception fault) when (fault is UnavailableException or OverloadedException)
            {
                if (tries == 0)
                    log.LogWarning("Messages from the broker must wait: {Cause}", fault.Message);
                await Task.Delay(RetryAfter, cancel);
            }
        }
    }

    private async Task Answer(
        Connection connection, string topic, YardEvent read, EventResult result, CancellationToken cancel)
    {
        if (result.Refusal is { } refusal)
            await Say(topics.Rejected, new RejectedView(topic, read.Source, read.Id, refusal.Field, $"{refusal}"));
        else if (result.Warning is { } warning)
            await Say(topics.Warnings, new WarningView(topic, read.Source, read.Id, warning));

        async Task Say(string answers, object answer)
        {
            if (await connection.Publish(answers, answer, retain: false, cancel) is { } objection)
            {
                log.LogWarning(
                    "The broker would not tell the sender of event {EventId} ({Answer}): {Cause}",
                    read.Id, result.Reason ?? result.Warning, objection);
            }
        }
    }
}
