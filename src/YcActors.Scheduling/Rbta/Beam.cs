using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>
/// Extends the most promising partial orders of each length together. A better order than the period's could only pass
/// through a state that was dropped for lack of room, so the least estimate of those is a bound; if none was, a proof.
/// </summary>
internal sealed class Beam(StateTable table, Budget budget, Action<Period> pause)
{
    // 16 MB.
    private const int MostSteps = 1 << 22;

    private Step[] _steps = [];
    private StateTable _layer = new();
    private StateTable _next = table;

    public static int Widest(Period period) => Math.Min(StateTable.MostStates / period.Words / 2, MostSteps / period.Problem.Count);

    public void Run(Period period, int width)
    {
        var jobs = period.Problem.Count;
        var open = new JobSet(stackalloc ulong[period.Words]);
        Span<int> layerStarts = stackalloc int[jobs];
        open.Fill(jobs);
        _layer.Reset(period, 1);
        _layer.Add(open, period.Problem.Start, period.LowerBound, default);

        var leastDropped = long.MaxValue;
        for (int depth = 0, steps = 0; depth < jobs && _layer.Count > 0; depth++)
        {
            leastDropped = Math.Min(leastDropped, Extend(period, width, jobs - depth, open));
            if (budget.Spent)
                return;
            (_layer, _next, layerStarts[depth]) = (_next, _layer, steps);
            Growth.Ensure(ref _steps, steps + _layer.Count);
            for (var at = 0; at < _layer.Count; at++)
                _steps[steps++] = _layer[at].Step;
        }

        // With no job left the cheapest state beats all others, so at most one remains.
        if (_layer.Count > 0)
        {
            Span<int> order = stackalloc int[jobs];
            for (int depth = jobs - 1, at = 0; depth >= 0; depth--)
                (order[depth], at) = (_steps[layerStarts[depth] + at].Job, _steps[layerStarts[depth] + at].Parent);
            period.Offer(order, _layer[0].Crane.Cost);
        }
        period.RaiseBound(leastDropped);
    }

    private long Extend(Period period, int width, int jobsLeft, JobSet open)
    {
        var (lifts, cut) = (period.Problem.Lifts, long.MaxValue);
        _next.Reset(period, 2 * _layer.Count);
        for (var parent = 0; parent < _layer.Count && budget.Visit(jobsLeft); parent++)
        {
            pause(period);
            _layer.OpenAt(parent).Words.CopyTo(open.Words);
            var crane = _layer[parent].Crane;
            var backlog = Backlog.Of(lifts, open, crane.Free);
            foreach (var (job, start) in period.Branching.From(open, crane, backlog))
            {
                var next = crane.After(lifts[job], start);
                open.Remove(job);
                if (!_next.Beats(open, next, backlog.Without(lifts[job], crane.Free)) && budget.Work(2 * jobsLeft))
                {
                    var estimate = next.Cost + period.Bound.Of(open, next);
                    if (estimate < Math.Min(cut, period.Cost))
                        _next.Add(open, next, estimate, new(parent, job));
                }
                open.Add(job);
                if (_next.Count == 2 * width)
                    cut = Math.Min(cut, _next.Thin(width));
            }
        }
        return Math.Min(cut, _next.Thin(width));
    }
}
