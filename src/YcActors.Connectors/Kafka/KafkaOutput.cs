using Confluent.Kafka;
using Microsoft.Extensions.Logging;
using YcActors.Actors.Boards;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Ingest;
using YcActors.Connectors.Sources;
using YcActors.Storage.Databases;

namespace YcActors.Connectors.Kafka;

/// <summary>
/// Keeps each crane's latest record its present instruction, or empty while it has none. One node does so, and a slow
/// or absent broker misses only what is already out of date.
/// </summary>
internal sealed class KafkaOutput(
    KafkaLink link, SourceReport report, Leadership leadership, Board board, DispatcherSettings settings,
    CranePayloads payloads, Database database, ILogger<KafkaOutput> log)
{
    private const string Note = "cranes";

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250), Second = TimeSpan.FromSeconds(1);

    private readonly SourceNotes _notes = new(database, link.Instructions);

    public async Task Run(CancellationToken stop)
    {
        for (; ; await Task.Delay(Second, stop))
        {
            var health = new KafkaHealth(log);
            try
            {
                if (!leadership.IsOurs())
                {
                    report.SetTrouble(null);
                    continue;
                }

                using var producer = link.Producer(health);
                while (leadership.IsOurs())
                    await PublishUntilReload(producer, health, stop);
            }
            catch (Exception fault) when (!stop.IsCancellationRequested)
            {
                report.SetTrouble($"Instructions are not published. {health.Trouble ?? fault.Message}");
            }
        }
    }

    /// <summary>
    /// Begins with every crane, since some records may have been lost, or name their places otherwise.
    /// </summary>
    private async Task PublishUntilReload(
        IProducer<string?, byte[]?> producer, KafkaHealth health, CancellationToken stop)
    {
        var (terminal, pictured) = (settings.Edition.Filed, board.Picture.Terminal);
        var instructed = terminal.Dispatch.Shadow ? null : terminal;
        var (published, told) = (new Published(instructed), _notes.Find<HashSet<string>>(Note) ?? []);

        // Withdrawals go first, since another crane may be about to get the same job.
        var former = told.Where(crane => instructed?.FindCrane(crane) is null).ToList();
        await Publish([.. former.Select(crane => (crane, Array.Empty<byte>()))]);
        if (told.RemoveWhere(former.Contains) > 0)
            await _notes.Write((Note, told));

        while (leadership.IsOurs() && (settings.Edition.Filed, board.Picture.Terminal) == (terminal, pictured))
        {
            using var subscription = board.Subscribe();
            var news = published.NewInstructions(subscription.Picture)
                .Where(crane => crane.Instruction is not null || told.Contains(crane.Id)).ToList();

            // A crane is noted before its first record, so that a later run knows to withdraw it.
            if (!told.IsSupersetOf(news.Select(crane => crane.Id)))
                await _notes.Write((Note, told = [.. told, .. news.Select(crane => crane.Id)]));
            var layout = subscription.Picture.Terminal;
            await Publish([.. news.Select(crane => (crane.Id, payloads.Instruction(layout, crane)))]);
            report.SetTrouble(health.Trouble);
            await Task.WhenAny(subscription.News.WaitToReadAsync(stop).AsTask(), Task.Delay(LookEvery, stop));
            stop.ThrowIfCancellationRequested();
        }

        async Task Publish(List<(string Crane, byte[] Payload)> records)
        {
            await Task.WhenAll(
                from each in records
                let value = each.Payload is [] ? null : each.Payload
                select producer.ProduceAsync(link.Instructions, new() { Key = each.Crane, Value = value }, stop));
            if (records is not [])
                report.CountSent(records.Count);
        }
    }
}
