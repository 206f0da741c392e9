using YcActors.Scheduling.LocalSearch;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>What all the periods of one search have in common.</summary>
/// <param name="Whole">The whole window.</param>
/// <param name="Budget">The search's budget.</param>
/// <param name="Shortcut">See <see cref="Rbta.Shortcut"/>.</param>
/// <param name="Seed">For local search.</param>
/// <param name="Improved">Called when a period gets a cheaper order.</param>
internal sealed record SearchContext(Problem Whole, Budget Budget, long Shortcut, int Seed, Action Improved);

/// <summary>A run of jobs, by arrival, that is searched on its own, with the rules and bounds for it.</summary>
internal sealed class Period : BestOrder
{
    private readonly SearchContext _setting;

    public Period(SearchContext setting, int from, ReadOnlySpan<int> order)
        : base(setting.Whole.Slice(from, from + order.Length), order, from)
    {
        (_setting, From, Dominance) = (setting, from, new(Problem, setting.Shortcut));
        Effort = Effort.First(order.Length);
        RaiseBound(order.Length == 1 ? Cost : 0);
    }

    /// <summary>The window's index of this period's job 0.</summary>
    public int From { get; }

    /// <summary>The search to try next.</summary>
    public Effort Effort { get; set; }

    /// <summary>Whether the present order was found by local search.</summary>
    public bool LocalSearchLeads { get; set; }

    /// <summary>Null until the period has proved hard.</summary>
    public RewardBound? RewardBound { get; set; }

    public int Words => JobBits.WordsFor(Problem.Count);

    public long Shortcut => _setting.Shortcut;

    public Dominance Dominance { get; }

    public Expander Expander => field ??= NewExpander(_setting.Budget);

    public IteratedDescent LocalSearch => field ??= new(Problem, _setting.Budget, _setting.Seed);

    public Expander NewExpander(Budget budget) => new(this, _setting.Shortcut, budget);

    protected override void Improved()
    {
        LocalSearchLeads = false;
        _setting.Improved();
    }
}
