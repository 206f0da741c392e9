using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;
using YcActors.Yard.Quay;

namespace YcActors.Server.Api.Quay;

/// <summary>One of a quay crane's next boxes.</summary>
/// <param name="State">Of its job in the yard. A load that is done there is on its way to the quay.</param>
/// <param name="HandOver">When it is to go onto its tractor or come off it, or did.</param>
/// <param name="Arrival">When its tractor is to be at the slot, or was.</param>
/// <param name="Due">For a load, when its lift must end.</param>
internal sealed record QueuedJobView(
    string Id, Work Work, string? Vessel, double? Sequence, JobState State, string Block, int Slot,
    DateTimeOffset HandOver, DateTimeOffset Arrival, DateTimeOffset? Due)
{
    public static QueuedJobView Of(Appointment next) => new(
        next.Job.Id, next.Job.IsLoad ? Work.Load : Work.Discharge, next.Job.Vessel, next.Job.Sequence, next.Job.State,
        next.Job.Place.Block, next.Job.Place.Slot, next.HandOver, next.Job.ArrivedAt ?? next.Timing.Arrival,
        next.Job.IsLoad ? next.Timing.Due : null);
}

/// <param name="Crane">The yard crane that is the cause. Null where the job's row has none.</param>
/// <param name="LateSeconds">Null while the job is in no plan.</param>
internal sealed record StarvingView(
    string JobId, string? Crane, DateTimeOffset Due, double? LateSeconds, string Message);

/// <param name="Until">The end of its stop, or its vessel's start, where that is known.</param>
/// <param name="MovesPerHour">Over the last hour. Null with fewer than two moves in it.</param>
/// <param name="Starving">Null unless the yard is about to keep it waiting.</param>
internal sealed record QuayCraneView(
    string Id, QuayCraneState State, string? Vessel, DateTimeOffset? Until, double? MovesPerHour,
    DateTimeOffset? LastMoveAt, int OpenJobs, double CycleSeconds, double DriveToYardSeconds, double DriveToQuaySeconds,
    StarvingView? Starving, QueuedJobView[] Next)
{
    /// <param name="starving">By quay crane.</param>
    public static QuayCraneView Of(QueueReport queue, Dictionary<string, Starving> starving, int mostNext) => new(
        queue.Id, queue.State, queue.Vessel, queue.Until,
        queue.MovesPerHour is { } rate ? Math.Round(rate, 1) : null, queue.LastMoveAt, queue.OpenJobs,
        ApiJson.Seconds(queue.Times.Cycle), ApiJson.Seconds(queue.Times.ToYard), ApiJson.Seconds(queue.Times.ToQuay),
        queue.State is not QuayCraneState.Idle
            && starving.GetValueOrDefault(queue.Id) is var (job, crane, due, late, message)
            ? new(job, crane, due, late is { } span ? Math.Round(span.TotalSeconds) : null, message)
            : null,
        [.. queue.Next.Take(mostNext).Select(QueuedJobView.Of)]);

    public bool ShowsAs(QuayCraneView other) => this == other with { Next = Next } && Next.SequenceEqual(other.Next);
}
