using System.Collections.Immutable;
using YcActors.Scheduling;

namespace YcActors.Yard.Planning;

/// <summary>The best plan found that starts with one job.</summary>
/// <param name="Plan">That plan.</param>
/// <param name="Overtakes">Whether the overtake limit forbids this start, whatever it would save.</param>
internal sealed record Opening(Plan Plan, bool Overtakes)
{
    public string JobId => Plan.Sequence[0].Job.Id;
}

/// <summary>Why a crane's next job is next. Every plan here is for the same jobs at the same moment, so their costs compare.</summary>
/// <param name="Next">The best plan that starts as the crane's does.</param>
/// <param name="Others">The best plans that start with other jobs, cheapest first.</param>
/// <param name="Fcfs">First come, first served.</param>
/// <param name="Progress">Each better plan of a search that begins from the order of arrival, and then its result.</param>
internal sealed record Explanation(Opening Next, ImmutableArray<Opening> Others, Plan Fcfs, ImmutableArray<Plan> Progress)
{
    public const int MostOthers = 4;

    /// <summary>Null where there is nothing to plan.</summary>
    /// <param name="window">The crane's jobs.</param>
    /// <param name="order">The crane's plan, which may be a moment older than the window.</param>
    /// <param name="stop">Makes the stop rule for one search.</param>
    public static Explanation? Of(Window window, IReadOnlyList<string> order, Func<StopRule> stop)
    {
        if (window.Jobs.Count == 0)
            return null;

        List<Plan> progress = [];
        progress.Add(Solver.Solve(window, new SearchOptions { Stop = stop(), OnImprovement = progress.Add }));

        var possible = window.Jobs.Where(job => job.After is null).OrderBy(job => job.Arrival).ToList();
        var next = possible.Find(job => job.Id == (window.First ?? (order.Count > 0 ? order[0] : null))) ?? progress[^1].Sequence[0].Job;
        var warmStart = new[] { Solver.Evaluate(window, order), progress[^1] }.MinBy(plan => plan.Cost)!.Order;

        Opening StartingWith(Job job) => new(
            Solver.Solve(window with { First = job.Id }, new SearchOptions { Stop = stop(), WarmStart = warmStart }),
            Overtakes: job.Arrival - possible[0].Arrival > window.OvertakeLimit);

        // People ask about the vehicle that has waited longest, and about those that the plan puts just behind.
        var others = possible.Take(1).Concat(warmStart.Join(possible, id => id, job => job.Id, (_, job) => job)).Distinct().Where(job => job != next);
        return new Explanation(
            StartingWith(next),
            [.. others.Take(MostOthers).Select(StartingWith).OrderBy(opening => opening.Plan.Cost)],
            Solver.Solve(window with { First = null }, new SearchOptions { Algorithm = Algorithm.Fcfs }),
            [.. progress]);
    }
}
