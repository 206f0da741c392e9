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
            ? [new Tractorful(same.First(), same.Last())]
            : same.Select(job => new Tractorful(job, null)));

    public bool IsPassedOverBy(QuayMove? move) =>
        move is not null && move.Boxes.Vessel == Vessel && move.Boxes.First.Sequence > First.Sequence
        && First.PlacedAt <= move.At;
}

/// <summary>A hand-over that has happened.</summary>
/// <param name="IsReported">Otherwise it is only inferred from what the yard has seen.</param>
internal sealed record QuayMove(Tractorful Boxes, DateTimeOffset At, bool IsReported);

/// <summary>How far a quay crane has come. Reports of hand-overs may be lost, so the yard's news counts too.</summary>
internal sealed class Progress
{
    /// <summary>A fetched load waits for its report, unless no hand-over has been reported for this long.</summary>
    private static readonly TimeSpan ReportsLapse = TimeSpan.FromMinutes(10);

    /// <summary>No tractor waits longer than this under a quay crane, so its report was lost.</summary>
    private static readonly TimeSpan LongestAtQuay = TimeSpan.FromHours(1);

    private readonly WorkQueue _queue;

    public Progress(QuaySettings usual, WorkQueue queue, DateTimeOffset now)
    {
        (_queue, Times) = (queue, QuayTimes.Drives(usual, queue));
        var lastReport = queue.Jobs.Max(job => job.HandedOverAt);
        foreach (var boxes in Tractorful.In(queue))
        {
            if (MoveOf(boxes, lastReport) is { } move)
                Moves.Add(move);
            else if (!(now - boxes.LiftEnd > LongestAtQuay && Array.TrueForAll(boxes.Jobs, IsDone)))
                ToCome.Add(boxes);
        }

        Moves = [.. Moves.OrderBy(move => move.At)];
        Times = Times.WithCycleOf(Moves, queue.Stop);
        Heard = queue.Vessels.Where(start => queue.Jobs.Any(job => job.Vessel == start.Vessel))
            .Select(start => (DateTimeOffset?)start.AsOf).Concat([lastReport, queue.Stop?.At, queue.ResumedAt]).Max();
    }

    public QuayTimes Times { get; }

    /// <summary>In order of time.</summary>
    public List<QuayMove> Moves { get; } = [];

    /// <summary>By sequence.</summary>
    public List<Tractorful> ToCome { get; } = [];

    public QuayMove? Last => Moves.LastOrDefault();

    /// <summary>When the quay itself last sent news for this queue.</summary>
    public DateTimeOffset? Heard { get; }

    /// <summary>The last stop, unless a resumption or more work has ended it. An inferred time may be well out.</summary>
    public QuayStop? Stop => _queue.Stop is { } stop && !(_queue.ResumedAt >= stop.At)
        && !Moves.Exists(move => move.At - (move.IsReported ? default : QuayTimes.LongestCycle) > stop.At)
            ? stop
            : null;

    /// <summary>When work on a vessel is to begin. Null if that is not known, or it has begun.</summary>
    public DateTimeOffset? StartOf(string? vessel) => Expected(vessel) is { } expected && !Moves.Exists(move =>
        move.Boxes.Vessel == vessel && move.At >= expected.AsOf && (move.IsReported || !move.Boxes.IsLoad))
        ? expected.Start
        : null;

    private static bool IsDone(QueuedJob job) => job.State == JobState.Done;

    private VesselStart? Expected(string? vessel) => _queue.Vessels.FirstOrDefault(start => start.Vessel == vessel);

    private QuayMove? MoveOf(Tractorful boxes, DateTimeOffset? lastReport)
    {
        if (boxes.Jobs.Min(job => job.HandedOverAt) is { } reported)
            return new(boxes, reported, IsReported: true);

        var inferred = !boxes.IsLoad
            ? boxes.Jobs.Min(job => job.ArrivedAt ?? job.LiftEnd - job.Service) - Times.ToYard
            : Array.TrueForAll(boxes.Jobs, IsDone) && !(boxes.LiftEnd - lastReport <= ReportsLapse)
            ? new[] { boxes.LiftEnd + Times.ToQuay, Expected(boxes.Vessel)?.Start }.Max()
            : null;
        return inferred is { } at ? new(boxes, at, IsReported: false) : null;
    }
}
