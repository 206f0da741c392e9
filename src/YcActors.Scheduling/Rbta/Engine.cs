using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Rewards;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>
/// The default search. It cuts the window into periods and goes round the unproven ones with ever more effort: a short
/// depth-first search, then wider and wider beams, and when memory allows none wider, depth first again for ever longer.
/// A period that resists the first beams gets a stronger bound, and local search has a share of the time throughout.
/// Effort is counted in steps, so every run is the same.
/// </summary>
internal sealed class Engine(Incumbent best, Budget budget, SearchOptions options)
{
    private const long StepsBetweenLocalSearches = 200_000;

    private readonly StateTable _table = new();
    private Walks? _walks;
    private Periods _periods = null!;
    private long _lastReport;
    private long _lastLocalSearch;
    private bool _unreported;

    private Beam Beam => field ??= new(_table, budget, Pause, options.RunBoth is { } runBoth && budget.ForAnotherThread() is { } own ? new(runBoth, budget, own) : null);

    private DepthFirst DepthFirst => field ??= new(_table, budget, Pause);

    public void Run()
    {
        if (best.Proven || !budget.Work(1))
            return;
        var problem = best.Problem;
        best.Offer(Rules.NearestFirst(problem, budget));
        best.Offer(Rules.QuickestFirst(problem, budget));
        var setting =
            new SearchContext(problem, budget, Shortcut.Greatest(problem, budget), options.Seed, NoteImprovement);
        for (_periods = new(setting, best.Order); ; _periods.Redraw())
        {
            foreach (var period in _periods.All)
            {
                if (!period.Proven && !budget.Spent)
                    Attempt(period);
            }
            Report();
            if (best.Proven || budget.Spent)
                return;
        }
    }

    private void Attempt(Period period)
    {
        // Local search is no use to a period that is proven in a moment.
        _lastLocalSearch = Math.Max(_lastLocalSearch, budget.Steps - StepsBetweenLocalSearches / 2);
        period.RewardBound?.Tighten();
        var (effort, cost, steps) = (period.Effort, period.Cost, budget.Steps);
        if (period.Proven)
            return;
        if (effort.BeamWidth > 0)
            Beam.Run(period, effort.BeamWidth);
        else
            DepthFirst.Run(period, effort.Steps);
        period.Effort = effort.Next(Layer.Widest(period), improved: period.Cost < cost);
        if (effort.BeamWidth > 0 && period.RewardBound is null && !period.Proven)
            WeighRewards(period, effort, budget.Steps - steps);
    }

    // Rewards take long to find, and most periods are proven sooner. So beams first get as long as the rewards would take.
    private void WeighRewards(Period period, Effort last, long steps)
    {
        if (TimeGrid.For(period.Problem, period.Order) is not { } grid)
            return;

        // Among equal jobs on a rail, dominance leaves so few states that beams nearly always finish first.
        var patience = HasEqualJobsOnARail(period.Problem) ? 4 : 1;
        var width = patience * RewardBound.StepsFor(period.Problem.Count, grid) * last.BeamWidth / Math.Max(1, steps);
        if (width < 3 * last.BeamWidth || period.Effort.BeamWidth == 0)
            (period.RewardBound, period.Effort) = (new(period, grid, _walks ??= new(), budget, Pause), last.Narrowed());
        else if (width < period.Effort.BeamWidth)
            period.Effort = last with { BeamWidth = (int)width };
    }

    private static bool HasEqualJobsOnARail(Problem problem) =>
        problem is { IsRail: true, PreGantry: true, Lifts: [var first, ..] }
        && Array.TrueForAll(problem.Lifts, lift => lift.Service == first.Service && lift.Slope == first.Weight);

    // While it leads, the share grows with the period, as the hope of a proof fades: two thirds of the time at 100 jobs.
    private static long LocalSearchShare(Period period) =>
        Math.Clamp(period.LocalSearchLeads ? 40L * period.Problem.Count * period.Problem.Count : 0, StepsBetweenLocalSearches / 16, 2 * StepsBetweenLocalSearches);

    // The tree searches call this at every node.
    [MethodImpl(Jit.Hot)]
    private void Pause(Period period)
    {
        if (budget.Steps - _lastLocalSearch >= StepsBetweenLocalSearches)
            SearchLocally(period);
    }

    private void SearchLocally(Period period)
    {
        var cost = period.Cost;
        period.LocalSearch.Improve(period, LocalSearchShare(period));
        period.LocalSearchLeads |= period.Cost < cost;
        _lastLocalSearch = budget.Steps;
        ReportIfDue();
    }

    private void NoteImprovement()
    {
        _unreported = true;
        ReportIfDue();
    }

    // A report reads the whole window, so reports are spaced to cost a small part of the search.
    private void ReportIfDue()
    {
        if (_unreported && budget.Steps - _lastReport > 200L * best.Order.Length)
            Report();
    }

    private void Report()
    {
        best.RaiseBound(_periods.LowerBound());
        best.Offer(_periods.Order());
        (_lastReport, _unreported) = (budget.Steps, false);
    }
}
