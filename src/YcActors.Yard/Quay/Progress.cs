using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Quay;

/// <summary>How far a quay crane has come. Reports of hand-overs may be lost, so the yard's news counts too.</summary>
internal sealed class Progress
{
    /// <summary>A fetched load waits for its report, unless no hand-over has been reported for this long.</summary>
    private static readonly TimeSpan ReportsLapse = TimeSpan.FromMinutes(10);

    /// <summary>No tractor waits longer than this under a quay crane, so its report was lost.</summary>
    private static readonly TimeSpan LongestAtQuay = TimeSpan.FromHours(1);

    private readonly WorkQueue _queue;
    private readonly QuaySettings _usual;
    private readonly List<Tractorful> _unmoved = [];

    public Progress(QuaySettings usual, WorkQueue queue)
    {
        (_usual, _queue, Times) = (usual, queue, QuayTimes.Drives(usual, queue));
        var lastReport = queue.Jobs.Max(job => job.HandedOverAt);
        foreach (var boxes in Tractorful.In(queue))
        {
            if (MoveOf(boxes, lastReport) is { } move)
                Moves.Add(move);
            else
                _unmoved.Add(boxes);
        }

        Moves = [.. Moves.OrderBy(move => move.At)];
        Times = Times.WithCycleOf(Moves, queue.Stop);
        Heard = queue.Vessels.Where(start => queue.Jobs.Any(job => job.Vessel == start.Vessel))
            .Select(start => (DateTimeOffset?)start.AsOf).Concat([lastReport, queue.Stop?.At, queue.ResumedAt]).Max();
    }

    public QuayTimes Times { get; }

    /// <summary>In order of time.</summary>
    public List<QuayMove> Moves { get; } = [];

    public QuayMove? Last => Moves.LastOrDefault();

    /// <summary>When the quay itself last sent news for this queue.</summary>
    public DateTimeOffset? Heard { get; }

    /// <summary>The last stop, unless a resumption or more work has ended it. Inferred times are rough.</summary>
    public QuayStop? Stop => _queue.Stop is { } stop && !(_queue.ResumedAt >= stop.At)
        && !Moves.Exists(move => move.At - (move.IsReported ? default : QuayTimes.LongestCycle) > stop.At)
            ? stop
            : null;

    public bool IsOf(QuaySettings usual, WorkQueue queue) => usual == _usual && queue == _queue;

    /// <summary>By sequence.</summary>
    public IEnumerable<Tractorful> ToCome(DateTimeOffset now) =>
        _unmoved.Where(boxes => !(Array.TrueForAll(boxes.Jobs, IsDone) && now - boxes.LiftEnd > LongestAtQuay));

    /// <summary>When work on a vessel is to begin. Null if that is not known, or it has begun.</summary>
    public DateTimeOffset? StartOf(string? vessel) => Expected(vessel) is { } expected && !Moves.Exists(move =>
        move.Boxes.Vessel == vessel && move.At >= expected.AsOf && (move.IsReported || !move.Boxes.IsLoad))
        ? expected.Start
        : null;

    private static bool IsDone(QueuedJob job) => job.State == JobState.Done;

    private VesselStart? Expected(string? vessel) => _queue.Vessels.FirstOrDefault(start => start.Vessel == vessel);

    private QuayMove? MoveOf(Tractorful boxes, DateTimeOffset? lastReport)
    {
        if ((boxes.Second is null ? boxes.First.HandedOverAt : boxes.Jobs.Min(job => job.HandedOverAt)) is { } reported)
            return new(boxes, reported, IsReported: true);

        var inferred = !boxes.IsLoad
            ? boxes.Jobs.Min(job => job.ArrivedAt ?? job.LiftEnd - job.Service) - Times.ToYard
            : Array.TrueForAll(boxes.Jobs, IsDone) && !(boxes.LiftEnd - lastReport <= ReportsLapse)
            ? new[] { boxes.LiftEnd + Times.ToQuay, Expected(boxes.Vessel)?.Start }.Max()
            : null;
        return inferred is { } at ? new(boxes, at, IsReported: false) : null;
    }
}
