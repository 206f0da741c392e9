using System.Text.Json;
using Microsoft.Extensions.Logging;
using MQTTnet;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Ingest;
using YcActors.Connectors.Sources;
using YcActors.Formats.Events;
using YcActors.Formats.Sources;

namespace YcActors.Connectors.Mqtt;

internal sealed record WarningView(string Topic, string? Source, string? Id, string Warning);

/// <summary>Applies what the broker delivers, as batches in its order, and acknowledges a message only when its events are durable or rejected.</summary>
internal sealed class MqttIntake(
    Topics topics, LiveSources sources, PatientIngest ingest, DispatcherSettings settings, ILogger<MqttIntake> log)
{
    public async Task Run(Connection connection, bool takesEvents, SessionLog session, CancellationToken cancel)
    {
        var subscriptions = connection.Subscriptions;
        var dropped = subscriptions.Former.ToList();
        while (await connection.Received.WaitToReadAsync(cancel))
        {
            var messages = new List<MqttApplicationMessageReceivedEventArgs>();
            var events = new List<(string Topic, YardEvent Event, LiveSource? By)>();
            while (events.Count < Broker.MostUnacknowledged && connection.Received.TryRead(out var received))
            {
                var message = received.ApplicationMessage;
                messages.Add(received);
                if (!subscriptions.Wants(message.Topic) && !dropped.Exists(old => Topics.Match(message.Topic, old)))
                    dropped.AddRange(await DropFilterOf(message.Topic, connection, subscriptions, cancel));
                events.AddRange(Read(message, takesEvents).Select(read => (message.Topic, read.Event, read.By)));
            }

            var results = await ingest.Apply([.. events.Select(entry => entry.Event)], cancel);
            foreach (var ((topic, read, source), result) in events.Zip(results))
            {
                source?.Report.Count([(topic, result)]);
                await Answer(connection, session, topic, read, result, cancel);
            }

            foreach (var message in messages)
                await message.AcknowledgeAsync(cancel);
        }
    }

    // A wide filter brings a second copy to the other session, which could overtake the first ones.
    private List<(YardEvent Event, LiveSource? By)> Read(MqttApplicationMessage message, bool takesEvents)
    {
        var (topic, events) = (message.Topic, new List<(YardEvent, LiveSource?)>());
        var isEvent = Topics.Match(topic, topics.Events);
        var mapped = isEvent || topics.IsOutput(topic)
            ? []
            : sources.By<MqttInlet>().Where(source => Topics.Match(topic, source.Inlet.Topic)).ToList();
        foreach (var (source, _) in mapped.Where(source => source.Live.Source.HasOnlyFixes != takesEvents))
        {
            var made = MqttMessages.Read(message, source);
            events.AddRange(made.Select(read => (read, (LiveSource?)source)));
            source.Report.Count([], unmatched: made is [] ? 1 : 0);
        }

        if (mapped is [] && (takesEvents || !isEvent))
        {
            events.AddRange(MqttMessages.Read(message, topics, settings.Terminal, settings.Clock.GetUtcNow())
                .Select(read => (read, (LiveSource?)null)));
        }

        return events;
    }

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
