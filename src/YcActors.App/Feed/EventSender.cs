using System.Diagnostics;
using System.Text.Json;
using YcActors.Formats.Events;
using YcActors.Formats.Text;
using YcActors.Yard;

namespace YcActors.App.Feed;

/// <summary>Posts reports as CloudEvents, one batch at a time. A batch that is sent again keeps its ids, so nothing counts twice.</summary>
internal sealed class EventSender(DispatcherLink link)
{
    private const int MostInABatch = 200;
    private const int MostRejectionsShown = 10;

    private readonly string _source = $"/yc/feed/{Guid.NewGuid():N}";
    private long _numbered;
    private long _batches;
    private TimeSpan _waited;

    public long Accepted { get; private set; }

    public long Rejected { get; private set; }

    /// <summary>How often a batch had to be sent again.</summary>
    public long Resent { get; private set; }

    /// <summary>From first sending a batch to its answer.</summary>
    public TimeSpan MeanAcknowledgement => _waited / Math.Max(1, _batches);

    /// <summary>Empties the queue, and ends when the dispatcher has answered for all of it.</summary>
    public async Task Send(Queue<Command> reports, CancellationToken stop)
    {
        while (reports.Count > 0)
        {
            var batch = Enumerable.Range(0, Math.Min(MostInABatch, reports.Count))
                .Select(_ => EventWriter.Write(_source, $"{++_numbered}", reports.Dequeue()))
                .ToList();
            var sentAt = Stopwatch.GetTimestamp();
            var (response, failures) =
                await link.Post("v1/events", EventWriter.Batch(batch), "application/cloudevents-batch+json", stop);
            (_batches, _waited, Resent) = (_batches + 1, _waited + Stopwatch.GetElapsedTime(sentAt), Resent + failures);
            using (response)
                Count(batch, await response.Content.ReadFromJsonAsync<JsonElement>(stop));
        }
    }

    private void Count(List<WrittenEvent> batch, JsonElement answer)
    {
        foreach (var (sent, result) in batch.Zip(answer.GetProperty("results").EnumerateArray()))
        {
            if (!result.GetProperty("status").ValueEquals("rejected"))
                Accepted++;
            else if (++Rejected <= MostRejectionsShown)
                link.Warn(Printable.Of($"The dispatcher rejected a {sent.Type} event: {result.GetProperty("reason")}."));
        }
    }
}
