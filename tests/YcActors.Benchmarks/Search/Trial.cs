using System.Diagnostics;
using YcActors.Scheduling;

namespace YcActors.Benchmarks.Search;

/// <summary>One solver's run on one window.</summary>
/// <param name="Plan">What it returned.</param>
/// <param name="Ms">How long it took, set-up included.</param>
/// <param name="Bytes">All that it allocated, which its peak cannot exceed. Null where the memory is not .NET's.</param>
internal sealed record Trial(Plan Plan, double Ms, long? Bytes)
{
    /// <summary>A run of microseconds is repeated, and the middle time is taken.</summary>
    public static Trial Steady(Window window, Algorithm algorithm, TimeSpan limit)
    {
        List<Trial> trials = [];
        do
            trials.Add(Once(window, new() { Algorithm = algorithm }, limit));
        while (trials.Count < 25 && trials.Sum(trial => trial.Ms) < 20);
        return trials.OrderBy(trial => trial.Ms).ElementAt(trials.Count / 2);
    }

    public static Trial Once(Window window, SearchOptions options, TimeSpan limit)
    {
        var (bytes, began) = (GC.GetTotalAllocatedBytes(precise: true), Stopwatch.GetTimestamp());
        var plan = Solver.Solve(window, options with { Stop = StopRule.After(limit, TimeProvider.System) });
        return new(plan, Stopwatch.GetElapsedTime(began).TotalMilliseconds, GC.GetTotalAllocatedBytes(precise: true) - bytes);
    }

    /// <summary>Runs every algorithm until the runtime has compiled it in full, as in a dispatcher that has been up for a while.</summary>
    public static void WarmUp()
    {
        for (var (watch, seed) = (Stopwatch.StartNew(), -1); watch.Elapsed < TimeSpan.FromSeconds(1.5); seed--)
        {
            foreach (var algorithm in Enum.GetValues<Algorithm>())
                Once(Traffic.Mixed.Draw(6, seed), new() { Algorithm = algorithm }, TimeSpan.FromMilliseconds(5));
            Once(Traffic.Mixed.Draw(50, seed), new(), TimeSpan.FromMilliseconds(5));
            Once(Traffic.Heavy.Draw(50, seed), new(), TimeSpan.FromMilliseconds(5));
        }
    }
}
