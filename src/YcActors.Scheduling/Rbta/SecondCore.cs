using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>Extends part of a beam's layer into a table of its own, while the first core extends another part.</summary>
/// <param name="runBoth">The caller's way to run two actions side by side, and return when both have.</param>
/// <param name="budget">The search's budget.</param>
/// <param name="own">The second core's.</param>
internal sealed class SecondCore(Action<Action, Action> runBoth, Budget budget, Budget own)
{
    /// <summary>Fewer are extended sooner than another thread wakes.</summary>
    public const int FewestStates = 256;

    public const int MostStates = 8192;

    // 2 MB with their backlogs.
    private const int MostChildren = 1 << 14;

    private Backlog[] _backlogs = [];
    private Period? _period;
    private Expander _expander = null!;

    public StateTable Children { get; } = new(MostChildren);

    public ref readonly Backlog BacklogAt(int child) => ref _backlogs[child];

    /// <summary>Returns the first parent that it did not extend.</summary>
    public int ExtendBeside(Action firstCore, Period period, Layer layer, Range parents, long ceiling)
    {
        if (period != _period)
            (_period, _expander) = (period, period.NewExpander(own));
        var (done, nodes) = (0, own.Nodes);
        runBoth(firstCore, () => done = Extend(period, layer, parents, ceiling));
        budget.Absorb(own.Nodes - nodes, own.Spent);
        return done;
    }

    [MethodImpl(Jit.Hot)]
    private int Extend(Period period, Layer layer, Range parents, long ceiling)
    {
        var open = new JobBits(stackalloc ulong[period.Words]);
        var (parent, jobsLeft) = (parents.Start.Value, period.Problem.Count - layer.Depth);
        Children.Reset(period, 2 * (parents.End.Value - parent));
        for (; parent < parents.End.Value && Children.Count + jobsLeft <= Children.Capacity && !own.Spent; parent++)
        {
            layer.OpenAt(parent).CopyTo(open.Words);
            foreach (ref readonly var child in _expander.ChildrenOf(open, jobsLeft, layer[parent].Crane, Children, ceiling))
            {
                open.Remove(child.Job);
                Growth.Ensure(ref _backlogs, Children.Count + 1);
                _backlogs[Children.Count] = _expander.Backlog.Without(period.Problem.Lifts[child.Job], layer[parent].Crane.Free);
                Children.Add(open, child.Crane, child.Estimate, new(parent, child.Job));
                open.Add(child.Job);
            }
        }
        return parent;
    }
}
