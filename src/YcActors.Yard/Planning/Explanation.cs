using System.Collections.Immutable;
using YcActors.Scheduling;
using YcActors.Yard.Cranes;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Planning;

/// <summary>What makes a job the next one, whatever that costs.</summary>
internal enum Compulsion
{
    Pin,

    /// <summary>It digs out the box of the pinned job.</summary>
    DigForPin,

    /// <summary>Its truck is under the crane already, for another box.</summary>
    SameTruck,

    /// <summary>The crane has turned round too often on its way.</summary>
    Steadiness,
}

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

    /// <summary>Null where the search was free to choose.</summary>
    public Compulsion? ForcedBy { get; init; }

    /// <summary>Why the crane's brief puts this job first, if it puts any first.</summary>
    public static Compulsion? WhatForces(RowState row, YardCrane crane, string? first)
    {
        if (first is null)
            return null;

        var wanted = row.Jobs.Find(crane.Pin);
        while (wanted is not null && wanted.Id != first)
            wanted = row.Jobs.Find(wanted.Stowage?.Behind);
        return first == crane.Pin ? Compulsion.Pin
            : wanted is not null ? Compulsion.DigForPin
            : row.Jobs.Find(first) is { IsNextOnTruck: true } ? Compulsion.SameTruck
            : Compulsion.Steadiness;
    }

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
