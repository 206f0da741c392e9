using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Quay;

/// <summary>How long a quay crane and its tractors take, as its last jobs show it.</summary>
/// <param name="ToYard">From a discharge's hand-over to its arrival.</param>
/// <param name="ToQuay">From the end of a load's lift to the quay.</param>
/// <param name="LoadLead">From a load's arrival to its hand-over. Null until some have been seen.</param>
internal sealed record QuayTimes(TimeSpan Cycle, TimeSpan ToYard, TimeSpan ToQuay, TimeSpan? LoadLead)
{
    /// <summary>A longer gap between two hand-overs is a stop, and no cycle.</summary>
    public static readonly TimeSpan LongestCycle = TimeSpan.FromMinutes(7);

    private const int Samples = 30;

    /// <summary>The terminal file's cycle counts as this many that were seen.</summary>
    private const int PriorCycles = 2;

    private static readonly TimeSpan ShortestCycle = TimeSpan.FromSeconds(10), LongestDrive = TimeSpan.FromMinutes(30);

    /// <summary>All but the cycle, which can be told only once the drives are known.</summary>
    public static QuayTimes Drives(QuaySettings usual, WorkQueue queue)
    {
        var moved = queue.Jobs.Where(job => job.HandedOverAt is not null).OrderBy(job => job.HandedOverAt)
            .ToLookup(job => job.IsLoad);
        var fetched = moved[true].Where(job => job.State == JobState.Done);

        // A load's tractor often queues under the quay crane, so only the quickest show the drive.
        return new(
            usual.Cycle,
            Quantile(0.5, moved[false].Select(job => job.ArrivedAt - job.HandedOverAt)) ?? usual.Drive,
            Quantile(0.1, fetched.Select(job => job.HandedOverAt - job.LiftEnd)) ?? usual.Drive,
            Quantile(0.5, moved[true].Select(job => job.HandedOverAt - job.ArrivedAt)));
    }

    /// <param name="moves">In order of time.</param>
    public QuayTimes WithCycleOf(IReadOnlyList<QuayMove> moves, QuayStop? stop)
    {
        var gaps = moves.Zip(moves.Skip(1))
            .Where(pair => pair.First.Boxes.Vessel == pair.Second.Boxes.Vessel
                && !(pair.First.At <= stop?.At && stop.At < pair.Second.At))
            .Select(pair => CycleIn(pair.Second.At - pair.First.At, pair.Second))
            .Where(gap => gap <= LongestCycle)
            .TakeLast(Samples)
            .Concat(Enumerable.Repeat(Cycle, PriorCycles));
        var mean = TimeSpan.FromSeconds(Math.Round(gaps.Average(gap => gap.TotalSeconds)));
        return this with { Cycle = mean > ShortestCycle ? mean : ShortestCycle };
    }

    // To learn a wait for the yard as the crane's own pace would make the next loads due later still.
    private TimeSpan CycleIn(TimeSpan gap, QuayMove move) =>
        move is { IsReported: true, Boxes.IsLoad: true } && move.At - move.Boxes.LiftEnd < ToQuay * 1.5 && gap > Cycle
            ? Cycle
            : gap;

    // One or two odd drives prove nothing.
    private static TimeSpan? Quantile(double share, IEnumerable<TimeSpan?> seen) =>
        seen.OfType<TimeSpan>().Where(drive => drive > TimeSpan.Zero && drive < LongestDrive).TakeLast(Samples)
            .Order().ToList() is { Count: >= 3 } rising
            ? rising[(int)(share * rising.Count)]
            : null;
}
