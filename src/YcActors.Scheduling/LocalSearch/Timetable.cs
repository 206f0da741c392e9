using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.LocalSearch;

/// <summary>An order with its times. It estimates a change in constant time, and checks a promising one exactly.</summary>
internal sealed class Timetable(Problem problem, Budget budget)
{
    private readonly Entry[] _entries = new Entry[problem.Count];
    private readonly bool[] _later = new bool[problem.Count];
    private long _total;

    public int[] Order { get; } = new int[problem.Count];

    /// <summary>A copy of the order to try a change on, before <see cref="Adopt"/>.</summary>
    public int[] Draft { get; } = new int[problem.Count];

    public long Cost { get; private set; } = Problem.Unreachable;

    /// <summary>The job at a position, as a run of one.</summary>
    public ref readonly Run this[int position] => ref _entries[position].Job;

    [MethodImpl(Jit.Hot)]
    public void Load(ReadOnlySpan<int> order)
    {
        order.CopyTo(Order);
        order.CopyTo(Draft);
        var (crane, weightedStarts) = (problem.Start, 0L);
        for (var at = 0; at < Order.Length; at++)
        {
            ref readonly var lift = ref problem.Lifts[Order[at]];
            var start = problem.StartOf(lift, crane.Free, crane.Place);
            var weight = start > lift.DueStart ? lift.Slope : lift.Weight;
            _entries[at] = new() { Job = new(lift.Place, lift.Place, lift.Arrival, lift.Service, weight, 0), Before = crane with { Cost = weightedStarts }, Start = start };
            (crane, weightedStarts) = (crane.After(lift, start), weightedStarts + weight * start);
        }
        (Cost, _total) = (crane.Cost, weightedStarts);

        long behind = 0;
        for (var at = Order.Length - 1; at >= 0; at--)
        {
            ref var entry = ref _entries[at];
            entry.Knock = behind + entry.Job.Weight;
            behind = entry.Before.Free > entry.Job.Ready - (problem.PreGantry ? problem.Travel(entry.Before.Place, entry.Job.From) : 0) ? entry.Knock : 0;
        }
        budget.Work(4 * Order.Length);
    }

    /// <summary>The crane ahead of a position. Its cost is the weighted starts so far.</summary>
    public ref readonly Crane Before(int position) => ref _entries[position].Before;

    /// <summary>Whether it looks cheaper to have served the positions below <paramref name="end"/> as this crane has.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Promises(in Crane crane, int end)
    {
        if (end == _entries.Length)
            return crane.Cost < _total;
        ref readonly var next = ref _entries[end];
        return crane.Cost + (problem.StartOf(next.Job.Ready, next.Job.From, crane.Free, crane.Place) - next.Start) * next.Knock < next.Before.Cost;
    }

    /// <summary>Takes the draft, changed between these positions, if it is allowed and costs less than the limit. Else undoes it.</summary>
    public bool Adopt(int from, int end, long costLimit)
    {
        budget.Work(Order.Length);
        if (Allowed(Draft.AsSpan(from..end)) && problem.CostOf(Draft) < costLimit)
        {
            Load(Draft);
            return true;
        }
        Order.AsSpan(from..end).CopyTo(Draft.AsSpan(from));
        return false;
    }

    [MethodImpl(Jit.Hot)]
    private bool Allowed(ReadOnlySpan<int> jobs)
    {
        var (reach, allowed) = (int.MaxValue, true);
        for (var at = jobs.Length - 1; at >= 0 && allowed; at--)
        {
            ref readonly var lift = ref problem.Lifts[jobs[at]];
            allowed = jobs[at] < reach && (lift.After < 0 || !_later[lift.After]);
            (reach, _later[jobs[at]]) = (Math.Min(reach, lift.Reach), true);
        }
        Array.Clear(_later);
        return allowed;
    }

    private struct Entry
    {
        public Run Job;
        public Crane Before;
        public long Start;

        /// <summary>The weight of the jobs that start later if this one does: those up to the next idle time.</summary>
        public long Knock;
    }
}
