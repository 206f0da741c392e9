using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>
/// Extends the most promising partial orders of each length together. A better order than the period's could only pass
/// through a state that was dropped for lack of room, so the least estimate of those is a bound; if none was, a proof.
/// </summary>
internal sealed class Beam(StateTable next, Budget budget, Action<Period> pause, SecondCore? secondCore = null)
{
    private readonly Layer _layer = new();
    private int _width;

    // The least estimate dropped from the layer being made. No later state at or above it would stay.
    private long _cut;

    public void Run(Period period, int width)
    {
        var jobs = period.Problem.Count;
        var open = new JobBits(stackalloc ulong[period.Words]);
        open.Fill(jobs);
        next.Reset(period, expected: 1);
        next.Add(open, period.Problem.Start, rank: 0, default);
        _layer.Load(next, depth: 0);

        var leastDropped = long.MaxValue;
        for (_width = width; _layer.Count > 0 && _layer.Depth < jobs; _layer.Load(next, _layer.Depth + 1))
        {
            Extend(period);
            if (budget.Spent)
                return;
            leastDropped = Math.Min(leastDropped, Math.Min(_cut, next.Thin(width)));
        }

        // With no job left the cheapest state beats all others, so at most one remains.
        if (_layer.Count > 0)
        {
            Span<int> order = stackalloc int[jobs];
            _layer.Trace(0, order);
            period.Offer(order, _layer[0].Crane.Cost);
        }
        period.RaiseBound(leastDropped);
    }

    private void Extend(Period period)
    {
        _cut = long.MaxValue;
        next.Reset(period, 2 * _layer.Count);
        var done = 0;
        while (secondCore is not null && _layer.Count - done >= SecondCore.FewestStates && !budget.Spent)
            done = ExtendOnTwoCores(period, secondCore, done);
        Extend(period, done, _layer.Count);
    }

    [MethodImpl(Jit.Hot)]
    private void Extend(Period period, int from, int to)
    {
        var open = new JobBits(stackalloc ulong[period.Words]);
        for (var parent = from; parent < to && !budget.Spent; parent++)
        {
            pause(period);
            _layer.OpenAt(parent).CopyTo(open.Words);
            foreach (ref readonly var child in period.Expander.ChildrenOf(open, period.Problem.Count - _layer.Depth, _layer[parent].Crane, next, Math.Min(_cut, period.Cost)))
            {
                open.Remove(child.Job);
                next.Add(open, child.Crane, child.Estimate, new(parent, child.Job));
                open.Add(child.Job);
                MakeRoom();
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private int ExtendOnTwoCores(Period period, SecondCore second, int from)
    {
        var share = Math.Min((_layer.Count - from + 1) / 2, SecondCore.MostStates);
        var done = second.ExtendBeside(() => Extend(period, from, from + share), period, _layer, (from + share)..Math.Min(from + 2 * share, _layer.Count), Math.Min(_cut, period.Cost));
        for (var at = 0; at < second.Children.Count; at++)
        {
            ref readonly var child = ref second.Children[at];
            var open = second.Children.OpenAt(at);
            if (child.Rank < _cut && !next.Beats(open, child.Crane, second.BacklogAt(at)))
            {
                next.Add(open, child.Crane, child.Rank, child.Step);
                MakeRoom();
            }
        }
        return done;
    }

    [MethodImpl(Jit.Inline)]
    private void MakeRoom()
    {
        if (next.Count == 2 * _width)
            _cut = Math.Min(_cut, next.Thin(_width));
    }
}
