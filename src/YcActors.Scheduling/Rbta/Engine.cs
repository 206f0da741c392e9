using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>
/// The default search. It cuts the window into periods and goes round the unproven ones with ever more effort: a short
/// depth-first search, then wider and wider beams, and when memory allows none wider, depth first again for ever longer.
/// Local search gets a share of the time throughout. Effort is counted in steps, so every run is the same.
/// </summary>
internal sealed class Engine(Incumbent best, Budget budget, int seed)
{
    private const long StepsBetweenLocalSearches = 200_000;
    private const long StepsOfLongSearch = 500_000_000;

    private readonly StateTable _table = new();
    private Periods _periods = null!;
    private long _lastReport;
    private long _lastLocalSearch;
    private bool _unreported;

    private Beam Beam => field ??= new(_table, budget, Pause);

    private DepthFirst DepthFirst => field ??= new(_table, budget, Pause);

    public void Run()
    {
        if (best.Proven || !budget.Work(1))
            return;
        var problem = best.Problem;
        best.Offer(Rules.NearestFirst(problem, budget));
        best.Offer(Rules.QuickestFirst(problem, budget));
        var setting = new Setting(problem, budget, Shortcut.Greatest(problem, budget), seed, NoteImprovement);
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
        var attempt = period.Attempts++;
        var (jobs, width, widest) = (period.Problem.Count, 4L << 2 * Math.Min(attempt, 20), Beam.Widest(period));

        // Local search is no use to a period that is proven in a moment.
        _lastLocalSearch = Math.Max(_lastLocalSearch, budget.Steps - StepsBetweenLocalSearches / 2);
        if (attempt == 0)
            DepthFirst.Run(period, steps: 8L * jobs * jobs + 200);
        else if (width < 4L * widest)
            Beam.Run(period, (int)Math.Min(width, widest));
        else
            DepthFirst.Run(period, steps: StepsOfLongSearch * Math.Min(width / widest, int.MaxValue));
    }

    // The tree searches call this at every node.
    private void Pause(Period period)
    {
        if (budget.Steps - _lastLocalSearch < StepsBetweenLocalSearches)
            return;
        var cost = period.Cost;
        period.LocalSearch.Improve(period, period.LocalSearchLeads ? 2 * StepsBetweenLocalSearches : StepsBetweenLocalSearches / 8);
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
