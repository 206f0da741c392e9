using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>
/// The paper's backtracking, with children tried in order of g + h. It skips a state that an earlier one beats, since
/// that one has been or will be searched. Forgetting states only costs time, so this search finishes in any memory.
/// </summary>
internal sealed class DepthFirst(StateTable table, Budget budget, Action<Period> pause)
{
    private const short Backtrack = -1;

    private const int MostPending = (WindowChecks.MostJobs + 1) * (WindowChecks.MostJobs + 2) / 2;

    // For each job on the path, a mark and then the jobs still to try after it, the most promising on top.
    private short[] _pending = [];
    private int _count;
    private Crane[] _cranes = [];

    /// <summary>Searches for about this many steps, and proves the period's order if that is enough.</summary>
    [MethodImpl(Jit.Hot)]
    public void Run(Period period, long steps)
    {
        var (problem, until) = (period.Problem, budget.Steps + steps);
        var open = new JobBits(stackalloc ulong[period.Words]);
        Span<int> path = stackalloc int[problem.Count];
        Growth.Ensure(ref _cranes, problem.Count + 1);
        open.Fill(problem.Count);
        table.Reset(period, expected: 0);
        (_cranes[0], _count) = (problem.Start, 0);
        period.RaiseBound(period.Expander.Bound.Of(open, problem.Start));
        Expand(period, open, depth: 0);

        for (var depth = 0; !period.Proven && !budget.Spent && budget.Steps < until;)
        {
            var job = _pending[--_count];
            if (job != Backtrack)
            {
                open.Remove(path[depth] = job);
                _cranes[depth + 1] = problem.Serve(_cranes[depth], problem.Lifts[job]);
                if (++depth == problem.Count)
                    period.Offer(path, _cranes[depth].Cost);
                Expand(period, open, depth);
            }
            else if (depth > 0)
                open.Add(path[--depth]);
            else
                period.RaiseBound(period.Cost);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Expand(Period period, JobBits open, int depth)
    {
        var jobsLeft = period.Problem.Count - depth;
        Growth.Ensure(ref _pending, _count + 1 + jobsLeft, MostPending);
        _pending[_count++] = Backtrack;
        if (jobsLeft == 0)
            return;

        pause(period);
        var children = period.Expander.ChildrenOf(open, jobsLeft, _cranes[depth], table, period.Cost);
        for (var sorted = 1; sorted < children.Length && budget.Work(sorted); sorted++)
        {
            for (var at = sorted; at > 0 && children[at - 1].Estimate > children[at].Estimate; at--)
                (children[at - 1], children[at]) = (children[at], children[at - 1]);
        }

        for (var at = children.Length - 1; at >= 0; at--)
        {
            // The shallow states stay, as each of them stands for a large subtree.
            if (table.Count == table.Capacity)
                table.Thin(table.Capacity / 2);
            var job = _pending[_count++] = (short)children[at].Job;
            open.Remove(job);
            table.Add(open, children[at].Crane, rank: depth, default);
            open.Add(job);
        }
    }
}
