using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;
using static YcActors.Scheduling.Rewards.TimeGrid;

namespace YcActors.Scheduling.Rewards;

/// <summary>
/// The best walk from each job and cell. A walk is an order that may leave jobs out, and may serve one again once two
/// others have come between. Its value is its cost less a reward for each lift. Every real order is a walk, and
/// rounding its times down makes it no dearer.
/// </summary>
/// <remarks>
/// A lift so late that it costs more than its reward can be left out of a real order at no loss, so walks never make
/// one, and at any time only a few jobs are worth looking at. Without pre-gantry, such a lift may still bring the crane
/// to a vehicle that is yet to come. There a lift is left out only once it costs a fare more, and for that fare a walk
/// may meet any vehicle as it arrives.
/// </remarks>
internal sealed class Walks
{
    private const int Stop = -1;

    // A walk's fare is what the longest trip costs so many jobs. Any fare gives a true bound.
    private const int JobsInFare = 16;

    // Up to 12 MB. A row for each job, in three planes: the best value, the job that comes next on that walk, and the
    // best value with any other job next. Each row ends in a block of zeros, for walks that outlast it.
    private int[] _table = [];
    private int _row;
    private int _plane;

    private Problem _problem = null!;
    private Leg[] _legs = [];
    private Choices[] _distant = [];
    private int _longestLeg;
    private bool _mayLeaveOut;
    private int _fare;

    // For each job: the cell of its arrival, the first in which it is too late, and where its row ends.
    private (int Arrives, int Late, int End)[] _spans = [];
    private int[] _worthwhile = [];

    public TimeGrid Grid { get; private set; }

    /// <summary>Values and rewards are costs shifted right by this many bits.</summary>
    public int Shift { get; private set; }

    /// <summary>For this grid and any coarser. A walk has at most one lift a block, so it fits in 31 bits.</summary>
    public static int ShiftFor(Problem problem, TimeGrid grid)
    {
        var dearest = problem.Lifts.Max(lift => lift.CostAt(grid.TimeOf(grid.Cells)));
        return BitOperations.Log2((ulong)(dearest / (int.MaxValue / 2 / (grid.Cells / Block + 1))) << 1 | 1);
    }

    /// <summary>Turns the table to another problem. It must be filled before it is read.</summary>
    [MethodImpl(Jit.Hot)]
    public void Reset(Problem problem, long shortcut, TimeGrid grid, int shift)
    {
        (_problem, Grid, Shift, _longestLeg, _mayLeaveOut) = (problem, grid, shift, 0, true);
        (_row, _plane) = (grid.Cells + Block, problem.Count * (grid.Cells + Block));
        if (_table.Length < 3 * _plane)
            _table = GC.AllocateUninitializedArray<int>(3 * (_plane <= MostCells / 8 ? MostCells / 8 : MostCells));
        Growth.Ensure(ref _legs, problem.Count * problem.Count);
        Growth.Ensure(ref _distant, problem.Count);
        Growth.Ensure(ref _spans, problem.Count);
        Growth.Ensure(ref _worthwhile, problem.Count);
        long slopes = 0;
        for (var job = 0; job < problem.Count; job++)
        {
            ref readonly var from = ref problem.Lifts[job];
            (slopes, _mayLeaveOut) = (slopes + from.Slope, _mayLeaveOut && from.Service >= shortcut);
            for (var next = 0; next < problem.Count; next++)
            {
                ref readonly var to = ref problem.Lifts[next];
                var length = grid.CellOf(grid.Origin + from.Service + problem.Travel(from.Place, to.Place));
                var allowed = next != job && next != from.After && job < to.Reach;
                _legs[job * problem.Count + next] = allowed ? new(length, grid.CellOf(problem.StartOf(to, -Problem.Unreachable, from.Place))) : new(grid.Cells, 0);
                _longestLeg = Math.Max(_longestLeg, length);
            }
        }

        var fare = problem.PreGantry ? 0 : JobsInFare * problem.LongestTravel * (slopes / problem.Count);
        _fare = (int)Math.Min(fare >> shift, int.MaxValue / 4);
    }

    /// <summary>Works backwards through time. The table is incomplete if the budget runs out.</summary>
    /// <param name="rewards">None may exceed its job's cost at the grid's end.</param>
    /// <param name="whole">Whether walks may also start with a lift that is too late.</param>
    /// <param name="budget">The search's.</param>
    [MethodImpl(Jit.Hot)]
    public void Fill(int[] rewards, bool whole, Budget budget)
    {
        var lifts = _problem.Lifts;
        for (var job = 0; job < lifts.Length; job++)
        {
            var late = FirstLateCell(job, rewards[job]);
            _spans[job] = (Grid.CellOf(lifts[job].Arrival), late, whole ? Grid.Cells : late);
            (_distant[job] = Choices.OnlyStop).Store(_table, job * _row + _spans[job].End, _plane, default);
        }

        for (int cell = Grid.Cells - Block, near = lifts.Length; cell >= 0; cell -= Block)
        {
            // The crane would wait for these vehicles from any earlier cell too, so each is looked at just once.
            for (var distant = Grid.TimeOf(cell + Block + _longestLeg); near > 0 && lifts[near - 1].Arrival >= distant; near--)
            {
                for (var job = 0; job < near; job++)
                    _distant[job].Offer(Vector256.Create(Going(job, near - 1, cell)), near - 1);
            }

            var count = 0;
            for (var job = 0; job < near; job++)
            {
                _worthwhile[count] = job;
                count += _spans[job].Late > cell + Block ? 1 : 0;
            }

            var (begin, end) = (Grid.TimeOf(cell), Grid.TimeOf(cell + Block));
            for (var job = 0; job < near && lifts[job].Arrival < end; job++)
            {
                if (cell >= _spans[job].End)
                    continue;
                if (!budget.Work(count / 2 + 4))
                    return;

                // Cost is convex in time, so it is no less than this line.
                ref readonly var lift = ref lifts[job];
                var slope = begin >= lift.DueStart ? lift.Slope : lift.Weight;
                var cost = Vector256.Create((int)(lift.CostAt(begin) >> Shift)) + Vector256<int>.Indices * (int)(slope * Grid.CellLength >> Shift);
                var own = Vector256.Max(cost, default) - Vector256.Create(rewards[job]);
                ChoicesAfter(job, cell, _worthwhile.AsSpan(0, count)).Store(_table, job * _row + cell, _plane, own);
            }
        }
    }

    /// <summary>The job after this one on the best walk from it, or a negative number.</summary>
    [MethodImpl(Jit.Inline)]
    public int NextOf(int job, int cell) => _table[_plane + job * _row + cell];

    /// <summary>The best walk that starts with this job in this cell, and does not go on with the barred job.</summary>
    [MethodImpl(Jit.Inline)]
    public int ValueOf(int job, int cell, int barred) => _table[(NextOf(job, cell) == barred ? 2 * _plane : 0) + job * _row + cell];

    /// <summary>Counts each job's lifts on the best walk from the crane's start, and returns that walk's value.</summary>
    [MethodImpl(Jit.Hot)]
    public int Trace(Span<int> lifts)
    {
        lifts.Clear();
        var (job, cell, best) = (Stop, 0, 0);
        for (var first = 0; first < lifts.Length; first++)
        {
            var start = Grid.CellOf(_problem.StartOf(_problem.Lifts[first], _problem.Start.Free, _problem.Start.Place));
            if (Meeting(first, reached: 0, start, barred: first) is var value && value < best)
                (job, cell, best) = (first, Math.Min(start, _spans[first].End), value);
        }

        for (var previous = job; job != Stop;)
        {
            lifts[job]++;
            var (next, least) = (NextOf(job, cell), 0);
            if (next == previous)
            {
                next = Stop;
                for (var other = 0; other < lifts.Length; other++)
                {
                    if (other != previous && Going(job, other, cell) is var value && value < least)
                        (next, least) = (other, value);
                }
            }
            (previous, job, cell) = (job, next, next == Stop ? 0 : Follow(job, next, cell));
        }
        return best;
    }

    private int FirstLateCell(int job, int reward)
    {
        ref readonly var lift = ref _problem.Lifts[job];
        if (!_mayLeaveOut || lift.Weight == 0)
            return Grid.Cells;
        var cost = ((long)reward + _fare) << Shift;
        var byWait = lift.Arrival + cost / lift.Weight;
        var late = byWait <= lift.DueStart ? byWait : lift.DueStart + (cost - lift.CostAt(lift.DueStart)) / lift.Slope;
        return Math.Min(Grid.Cells, (Grid.CellOf(Math.Max(late, lift.Arrival) + 1) / Block + 1) * Block);
    }

    private int Follow(int job, int next, int cell)
    {
        var leg = _legs[job * _problem.Count + next];
        return Math.Min(Math.Max(cell + leg.Length, leg.Earliest), _spans[next].End);
    }

    private int Going(int job, int next, int cell)
    {
        var leg = _legs[job * _problem.Count + next];
        return Meeting(next, cell + leg.Length, leg.Earliest, barred: job);
    }

    // The crane could be there in the cell `reached`, but cannot start before `earliest` unless it pays the fare.
    [MethodImpl(Jit.Inline)]
    private int Meeting(int job, int reached, int earliest, int barred)
    {
        var (arrives, _, end) = _spans[job];
        var value = ValueOf(job, Math.Min(Math.Max(reached, earliest), end), barred);
        return _problem.PreGantry || !_mayLeaveOut
            ? value
            : Math.Min(value, _fare + ValueOf(job, Math.Min(Math.Max(reached, arrives), end), barred));
    }

    [MethodImpl(Jit.Inline)]
    private Choices ChoicesAfter(int job, int cell, ReadOnlySpan<int> worthwhile)
    {
        var (choices, self) = (_distant[job], Vector256.Create(job));
        var legs = _legs.AsSpan(job * _problem.Count, _problem.Count);
        var (row, plane, spans) = (_row, (nuint)_plane, _spans);
        ref var table = ref MemoryMarshal.GetArrayDataReference(_table);
        foreach (var next in worthwhile)
        {
            var (reached, earliest) = (cell + legs[next].Length, legs[next].Earliest);
            var at = (nuint)(next * row + Math.Min(reached, spans[next].End));
            var turnsBack = Vector256.Equals(Vector256.LoadUnsafe(ref table, at + plane), self);
            var values = Vector256.ConditionalSelect(turnsBack, Vector256.LoadUnsafe(ref table, at + 2 * plane), Vector256.LoadUnsafe(ref table, at));
            if (reached < earliest)
            {
                var waits = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(earliest - reached));
                var met = Vector256.Create(Meeting(next, reached, earliest, barred: job));
                values = Vector256.ConditionalSelect(waits, met, values);
            }

            choices.Offer(values, next);
        }
        return choices;
    }

    /// <summary>From one job's start to the next one's, which cannot be before a given cell.</summary>
    private readonly record struct Leg(int Length, int Earliest);

    /// <summary>For each cell of a block, the two best ways to go on.</summary>
    private struct Choices
    {
        private Vector256<int> _best;
        private Vector256<int> _next;
        private Vector256<int> _secondBest;

        public static Choices OnlyStop => new() { _next = Vector256.Create(Stop) };

        [MethodImpl(Jit.Inline)]
        public void Offer(Vector256<int> values, int job)
        {
            _next = Vector256.ConditionalSelect(Vector256.LessThan(values, _best), Vector256.Create(job), _next);
            _secondBest = Vector256.Min(_secondBest, Vector256.Max(_best, values));
            _best = Vector256.Min(_best, values);
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Store(int[] table, int at, int plane, Vector256<int> own)
        {
            (_best + own).CopyTo(table, at);
            _next.CopyTo(table, at + plane);
            (_secondBest + own).CopyTo(table, at + 2 * plane);
        }
    }
}
