using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Quay;

/// <summary>One cycle of a quay crane, and one tractor's trip: a box, or two that share their place.</summary>
internal sealed record Tractorful(QueuedJob First, QueuedJob? Second)
{
    public QueuedJob[] Jobs { get; } = Second is null ? [First] : [First, Second];

    public string? Vessel => First.Vessel;

    public bool IsLoad => First.IsLoad;

    /// <summary>When the yard's last lift for it ends. Null while one has yet to begin.</summary>
    public DateTimeOffset? LiftEnd =>
        Array.Exists(Jobs, job => job.IsPending) ? null : Jobs.Max(job => job.LiftEnd);

    /// <summary>Where more than two share a place, the numbers say nothing of twins.</summary>
    public static IEnumerable<Tractorful> In(WorkQueue queue) => queue.Jobs
        .GroupBy(job => (job.Vessel, job.Sequence, job.IsLoad))
        .SelectMany(same => same.Key.Sequence is not null && same.Count() == 2
            ? [new Tractorful(Beside(same.First(), same.Last()), Beside(same.Last(), same.First()))]
            : same.Select(job => new Tractorful(job, null)));

    public bool IsPassedOverBy(QuayMove? move) =>
        move is not null && move.Boxes.Vessel == Vessel && move.Boxes.First.Sequence > First.Sequence
        && First.PlacedAt <= move.At;

    // One arrival is reported for both.
    private static QueuedJob Beside(QueuedJob job, QueuedJob twin) =>
        job.State == JobState.Expected && twin.State != JobState.Expected && job.Place.IsBeside(twin.Place)
            ? job with { State = JobState.Waiting, ArrivedAt = twin.ArrivedAt }
            : job;
}

/// <summary>A hand-over that has happened.</summary>
/// <param name="IsReported">Otherwise it is only inferred from what the yard has seen.</param>
internal sealed record QuayMove(Tractorful Boxes, DateTimeOffset At, bool IsReported);
