using Confluent.Kafka;
using Microsoft.Extensions.Logging;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Ingest;
using YcActors.Connectors.Sources;
using YcActors.Formats.Events;

namespace YcActors.Connectors.Kafka;

/// <param name="Source">Null for the topic of CloudEvents.</param>
internal sealed record KafkaFeed(IReadOnlyList<string> Topics, SourceReport Report, LiveSource? Source = null);

/// <summary>
/// One consumer of a group that all nodes share. It hands an offset over for committing only once the record's events
/// are stored or rejected. So after a kill or a rebalance some records come again, and their receipts stop them.
/// </summary>
internal sealed class KafkaIntake(
    KafkaLink link, KafkaFeed feed, PatientIngest ingest, DispatcherSettings settings, ILogger<KafkaIntake> log)
{
    private const int MostEventsAtOnce = 4000;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(200), Second = TimeSpan.FromSeconds(1);

    private readonly KafkaRecords _records = new(feed.Source, settings);
    private readonly List<(KafkaRecord Record, IReadOnlyList<YardEvent> Events)> _batch = [];

    /// <summary>The library blocks, so this has a thread of its own.</summary>
    public Task Run(CancellationToken stop) => Task.Factory.StartNew(
        () =>
        {
            do
            {
                try
                {
                    Consume(stop);
                }
                catch (Exception fault) when (!stop.IsCancellationRequested)
                {
                    feed.Report.SetTrouble($"Reading from Kafka has failed, and begins again: {fault.Message}");
                }
            }
            while (!stop.WaitHandle.WaitOne(Second));
        },
        stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Consume(CancellationToken stop)
    {
        var health = new KafkaHealth(log);
        using var answers = new KafkaAnswers(link, feed.Report, new KafkaHealth(log));
        using var consumer = link.Consumer(feed.Source?.Source.Id, health)

            // Their next owner begins at the committed offset.
            .SetPartitionsRevokedHandler((_, lost) => Drop(lost))
            .SetPartitionsLostHandler((_, lost) => Drop(lost))
            .Build();
        try
        {
            _batch.Clear();
            consumer.Subscribe(feed.Topics);
            while (!stop.IsCancellationRequested)
            {
                Gather(consumer, health);
                feed.Report.SetTrouble(health.Trouble);
                feed.Report.SetWaiting(
                    _batch is [] ? 0 : Math.Max(_batch.Count, health.Behind),
                    _batch.Min(each => (DateTimeOffset?)_records.SentAt(each.Record)));
                if (_batch is not [])
                    Apply(answers, stop).GetAwaiter().GetResult();
                foreach (var partition in _batch.GroupBy(each => each.Record.TopicPartition))
                    consumer.StoreOffset(partition.Last().Record);
                _batch.Clear();
                if (health.Fatal is { } fatal)
                    throw new KafkaException(fatal);
            }
        }
        finally
        {
            // This commits, and spares the others the wait for a time-out.
            consumer.Close();
        }
    }

    private void Drop(List<TopicPartitionOffset> lost) =>
        _batch.RemoveAll(each => lost.Exists(partition => partition.TopicPartition == each.Record.TopicPartition));

    private void Gather(IConsumer<byte[]?, byte[]?> consumer, KafkaHealth health)
    {
        try
        {
            for (var (events, bytes) = (0, 0); events < MostEventsAtOnce && bytes < Admission.MostBodyBytes;)
            {
                if (consumer.Consume(events == 0 ? Patience : TimeSpan.Zero) is not { } record)
                    break;
                _batch.Add((record, _records.Read(record)));
                events += Math.Max(1, _batch[^1].Events.Count);
                bytes += record.Message.Value?.Length ?? 0;
            }
        }
        catch (ConsumeException fault) when (!fault.Error.IsFatal)
        {
            health.Hear(fault);
        }

        health.LookAgain(consumer);
    }

    private async Task Apply(KafkaAnswers answers, CancellationToken stop)
    {
        var events = _batch.SelectMany(each => each.Events, (each, read) => (each.Record, Event: read)).ToList();
        var applied = await ingest.Apply([.. events.Select(each => each.Event)], stop);
        var results = events.Zip(applied, (each, result) => (each.Record, each.Event, Result: result)).ToList();
        feed.Report.Count(
            [.. results.Select(each => (KafkaRecords.NameOf(each.Record), each.Result))],
            unmatched: _batch.Count(each => each.Events is []));
        await answers.Publish(
        [
            .. from each in results
               let why = each.Result.Refusal
               where why is not null
               select new RejectedView(each.Record.Topic, each.Event.Source, each.Event.Id, why.Field, $"{why}")
               {
                   Partition = each.Record.Partition,
                   Offset = each.Record.Offset,
               },
        ]);
    }
}
