using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Rewards;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>
/// A Lagrangian bound, which sees the gantry times that <see cref="QueueBound"/> cannot. A real order earns each open
/// job's reward once, so it costs at least those rewards plus the value of the best of all <see cref="Walks"/>. That
/// holds for any rewards, and is tightest for those at which the best walks serve each job about once.
/// </summary>
internal sealed class RewardBound(Period period, TimeGrid grid, Walks walks, Budget budget, Action<Period> pause)
{
    private const int FirstRounds = 120;
    private const int RefiningRounds = 100;
    private const int LaterRounds = 20;

    private const double FirstStride = 0.1;

    // Allocating the table and, in a new process, compiling the code.
    private const long StepsToSetUp = 1_000_000;

    // The first rewards are found on the coarse grid, which is quicker, and hold on this one too. Where they are not
    // enough, they are refined on this one: in a long busy period, the coarse grid's rounding adds up lift by lift.
    private readonly TimeGrid _fine = grid.Refined(period.Problem);

    private readonly int[] _rewards = new int[period.Order.Length];
    private readonly int[] _tried = new int[period.Order.Length];
    private readonly int[] _lifts = new int[period.Order.Length];

    // By how many lifts the recent best walks have served each job too seldom.
    private readonly double[] _neglect = new double[period.Order.Length];
    private double _stride = FirstStride;
    private long _value = long.MinValue;
    private int _round;

    /// <summary>About how many steps the first <see cref="Tighten"/> takes.</summary>
    public static long StepsFor(int jobs, TimeGrid grid) =>
        StepsToSetUp + (long)FirstRounds * grid.Cells / TimeGrid.Block * jobs * jobs / 16;

    /// <summary>
    /// Looks for better rewards, and raises the bound with them. Unless the budget runs out, <see cref="Of"/> may then be
    /// used until the walks are next reset.
    /// </summary>
    public void Tighten()
    {
        var shift = Walks.ShiftFor(period.Problem, _fine);
        walks.Reset(period.Problem, period.Shortcut, _round == 0 ? grid : _fine, shift);
        if (_round == 0)
            Guess();
        else if (_round == FirstRounds)
            (_value, _stride) = (long.MinValue, FirstStride);
        var rounds = _round switch { 0 => FirstRounds, FirstRounds => RefiningRounds, _ => LaterRounds };
        for (var last = _round + rounds; _round < last && !period.Proven; _round++)
        {
            walks.Fill(_tried, whole: false, budget);
            if (budget.Spent)
                return;
            Adjust(walks.Trace(_lifts));
            pause(period);
        }
        walks.Reset(period.Problem, period.Shortcut, _fine, shift);
        walks.Fill(_rewards, whole: true, budget);
    }

    [MethodImpl(Jit.Hot)]
    public long RewardsOf(JobBits open)
    {
        long sum = 0;
        foreach (var job in open)
            sum += _rewards[job];
        return sum;
    }

    /// <summary>What the open jobs cost at least, if this one of them starts next.</summary>
    [MethodImpl(Jit.Inline)]
    public long Of(JobBits open, long rewards, int job, long start)
    {
        var cell = _fine.CellOf(start);
        var next = walks.NextOf(job, cell);
        return Math.Max(0, rewards + walks.ValueOf(job, cell, barred: next >= 0 && !open.Has(next) ? next : job)) << walks.Shift;
    }

    // With no higher reward, no lift after the grid's end can gain anything.
    private int HighestReward(int job) =>
        (int)(period.Problem.Lifts[job].CostAt(grid.TimeOf(grid.Cells)) >> walks.Shift);

    // A job's first reward is what the best order would save without it.
    private void Guess()
    {
        var (problem, order) = (period.Problem, period.Order);
        for (var at = 0; at < order.Length; at++)
        {
            var without = problem.Serve(problem.Serve(problem.Start, order.AsSpan(..at)), order.AsSpan((at + 1)..)).Cost;
            _tried[order[at]] = (int)Math.Clamp((period.Cost - without) >> walks.Shift, 0, HighestReward(order[at]));
        }
    }

    // One step of the volume algorithm: from the best rewards so far, raise those of neglected jobs and lower the others.
    [MethodImpl(Jit.Hot)]
    private void Adjust(long value)
    {
        double agreement = 0, length = 0, share = _round == 0 ? 1 : Math.Max(0.04, 7.0 / (_round + 25));
        for (var job = 0; job < _tried.Length; job++)
        {
            _neglect[job] += share * (1 - _lifts[job] - _neglect[job]);
            (value, agreement, length) = (value + _tried[job], agreement + _neglect[job] * (1 - _lifts[job]), length + _neglect[job] * _neglect[job]);
        }

        _stride *= value <= _value ? 0.93 : agreement > 0 ? 1.2 : 1;
        if (value > _value)
        {
            _tried.CopyTo(_rewards, 0);
            _value = value;
            period.RaiseBound(Math.Max(0, value) << walks.Shift);
        }

        var step = _stride * ((period.Cost >> walks.Shift) - _value) / Math.Max(length, 1e-9);
        for (var job = 0; job < _tried.Length; job++)
            _tried[job] = (int)Math.Clamp(_rewards[job] + step * _neglect[job], 0, HighestReward(job));
    }
}
