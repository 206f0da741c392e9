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

    // For each job on the path, a mark and then the jobs still to try after it, the most promising on top.
    private short[] _pending = [];
    private int _count;
    private Crane[] _cranes = [];
    private long[] _estimates = [];

    /// <summary>Searches for about this many steps, and proves the period's order if that is enough.</summary>
    public void Run(Period period, long steps)
    {
        var (problem, until) = (period.Problem, budget.Steps + steps);
        var open = new JobSet(stackalloc ulong[period.Words]);
        Span<int> path = stackalloc int[problem.Count];
        Growth.Ensure(ref _cranes, problem.Count + 1);
        Growth.Ensure(ref _estimates, problem.Count);
        open.Fill(problem.Count);
        table.Reset(period, expected: 0);
        (_cranes[0], _count) = (problem.Start, 0);
        period.RaiseBound(period.Bound.Of(open, problem.Start));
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

    private void Expand(Period period, JobSet open, int depth)
    {
        var (lifts, jobsLeft) = (period.Problem.Lifts, period.Problem.Count - depth);
        Growth.Ensure(ref _pending, _count + 1 + jobsLeft);
        _pending[_count++] = Backtrack;
        if (jobsLeft == 0 || !budget.Visit(jobsLeft))
            return;

        pause(period);
        var (crane, backlog, children) = (_cranes[depth], Backlog.Of(lifts, open, _cranes[depth].Free), 0);
        foreach (var (job, start) in period.Branching.From(open, crane, backlog))
        {
            var next = crane.After(lifts[job], start);
            open.Remove(job);
            if (!table.Beats(open, next, backlog.Without(lifts[job], crane.Free)) && budget.Work(2 * jobsLeft)
                && next.Cost + period.Bound.Of(open, next) is var estimate && estimate < period.Cost)
            {
                // The shallow states stay, as each of them stands for a large subtree.
                if (table.Count == table.Capacity)
                    table.Thin(table.Capacity / 2);
                table.Add(open, next, rank: depth, default);
                (_estimates[children], _pending[_count + children]) = (estimate, (short)job);
                children++;
            }
            open.Add(job);
        }

        for (var at = 1; at < children; at++)
        {
            for (var i = at; i > 0 && _estimates[i - 1] <= _estimates[i]; i--)
                (_estimates[i - 1], _estimates[i], _pending[_count + i - 1], _pending[_count + i]) = (_estimates[i], _estimates[i - 1], _pending[_count + i], _pending[_count + i - 1]);
        }
        _count += children;
    }
}
