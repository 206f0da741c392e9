using System.Text.Json;
using Microsoft.Extensions.Logging;
using MQTTnet;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Ingest;
using YcActors.Formats.Events;

namespace YcActors.Connectors.Mqtt;

internal sealed record RejectedView(string Topic, string? Source, string? Id, string Field, string Reason);

internal sealed record WarningView(string Topic, string? Source, string? Id, string Warning);

/// <summary>Applies what the broker delivers, as batches in its order, and acknowledges a message only when its events are durable or rejected.</summary>
internal sealed class MqttIntake(
    Topics topics, PatientIngest ingest, DispatcherSettings settings, ILogger<MqttIntake> log)
{
    public async Task Run(Connection connection, bool takesEvents, SessionLog session, CancellationToken cancel)
    {
        var subscriptions = connection.Subscriptions;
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
                if (takesEvents || !Topics.Match(message.Topic, topics.Events))
                    events.AddRange(Read(message));
            }

            var results = await ingest.Apply([.. events.Select(entry => entry.Event)], cancel);
            foreach (var ((topic, read), result) in events.Zip(results))
                await Answer(connection, session, topic, read, result, cancel);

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

    private async Task Answer(
        Connection connection, SessionLog session, string topic, YardEvent read, EventResult result,
        CancellationToken cancel)
    {
        if (result.Refusal is { } refusal)
            await Say(topics.Rejected, new RejectedView(topic, read.Source, read.Id, refusal.Field, $"{refusal}"));
        else if (result.Warning is { } warning)
            await Say(topics.Warnings, new WarningView(topic, read.Source, read.Id, warning));

        async Task Say(string answers, object answer)
        {
            var payload = JsonSerializer.SerializeToUtf8Bytes(answer, JsonSerializerOptions.Web);
            var objection = await connection.Publish(answers, payload, retain: false, cancel);
            session.Published(answers, answers, objection);
            if (objection is not null)
                log.LogDebug("The sender of {EventId} was not told: {Said}", read.Id, result.Reason ?? result.Warning);
        }
    }
}
