using System.Diagnostics;
using System.Text.Json;
using YcActors.Formats.Text;
using YcActors.Server.Api;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Vehicles;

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
            var batch = Enumerable.Range(0, Math.Min(MostInABatch, reports.Count)).Select(_ => Event(reports.Dequeue())).ToList();
            var sentAt = Stopwatch.GetTimestamp();
            var (response, failures) = await link.Post("v1/events", JsonSerializer.SerializeToUtf8Bytes(batch, ApiJson.Options), "application/cloudevents-batch+json", stop);
            (_batches, _waited, Resent) = (_batches + 1, _waited + Stopwatch.GetElapsedTime(sentAt), Resent + failures);
            using (response)
                Count(batch, await response.Content.ReadFromJsonAsync<JsonElement>(stop));
        }
    }

    private void Count(List<CloudEvent> batch, JsonElement answer)
    {
        foreach (var (sent, result) in batch.Zip(answer.GetProperty("results").EnumerateArray()))
        {
            if (!result.GetProperty("status").ValueEquals("rejected"))
                Accepted++;
            else if (++Rejected <= MostRejectionsShown)
                link.Warn(Printable.Of($"The dispatcher rejected a {sent.Type} event: {result.GetProperty("reason")}."));
        }
    }

    private CloudEvent Event(Command report)
    {
        CloudEvent Of(string type, DateTimeOffset time, object data) => new("1.0", $"{++_numbered}", _source, type, time, data);
        return report switch
        {
            AnnounceJob job => Of("yard.job.announced", job.At, new { job.JobId, job.Place.Block, job.Place.Slot, job.Arrival, job.VehicleId, job.ContainerId }),
            CancelJob job => Of("yard.job.cancelled", job.At, new { job.JobId }),
            PredictArrival job => Of("yard.arrival.predicted", job.At, new { job.JobId, job.Arrival }),
            MarkArrived job => Of("yard.vehicle.arrived", job.At, new { job.JobId }),
            PassGate pass => Of("yard.gate.passed", pass.At, new { pass.VehicleId, pass.Gate }),
            LocateVehicle seen => Of("yard.vehicle.located", seen.Fix.Time, new { seen.VehicleId, seen.Fix.Point.Lat, seen.Fix.Point.Lon, seen.Fix.SpeedKmh }),
            StartLift lift => Of("yard.lift.started", lift.At, new { lift.CraneId, lift.JobId }),
            CompleteLift lift => Of("yard.lift.completed", lift.At, new { lift.CraneId, lift.JobId }),
            ReportPosition crane => Of("yard.crane.moved", crane.At, new { crane.CraneId, crane.Place.Block, crane.Place.Slot, Instruction = crane.Following }),
            _ => throw new ArgumentOutOfRangeException(nameof(report), report, "The feed's trucks and cranes do not report this."),
        };
    }

    private sealed record CloudEvent(string Specversion, string Id, string Source, string Type, DateTimeOffset Time, object Data);
}
