using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>A job that survives every rule as the next one, with the crane after it and that state's g + h.</summary>
internal readonly record struct Child(int Job, Crane Crane, long Estimate);

/// <summary>Applies a period's rules and bound to one state after another. It holds scratch space, so each thread needs its own.</summary>
internal sealed class Expander(Period period, long shortcut, Budget budget)
{
    private readonly SearchJob[] _lifts = period.Problem.Lifts;
    private readonly Branching _branching = new(period.Problem, shortcut, budget);
    private Child[] _children = [];

    public QueueBound Bound { get; } = new(period.Problem, period.Order);

    /// <summary>That of the state last expanded.</summary>
    public Backlog Backlog { get; private set; }

    /// <summary>
    /// The children that no state in the table beats and that may cost less than the ceiling. The list lasts until the
    /// next call, and is incomplete if the budget runs out.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Span<Child> ChildrenOf(JobBits open, int jobsLeft, in Crane crane, StateTable seen, long ceiling)
    {
        if (!budget.Visit(jobsLeft))
            return [];
        var backlog = Backlog = Backlog.Of(_lifts, open, crane.Free);
        var choices = _branching.From(open, crane, backlog, ceiling, period.RewardBound);
        Growth.Ensure(ref _children, choices.Length);
        var count = 0;
        foreach (var (job, start, byRewards) in choices)
        {
            ref readonly var lift = ref _lifts[job];
            var next = crane.After(lift, start);
            open.Remove(job);
            if (!seen.Beats(open, next, backlog.Without(lift, crane.Free)) && budget.Work(2 * jobsLeft))
            {
                var estimate = Math.Max(byRewards, next.Cost + Bound.Of(open, next));
                if (estimate < ceiling)
                    _children[count++] = new(job, next, estimate);
            }
            open.Add(job);
        }
        return _children.AsSpan(0, count);
    }
}
