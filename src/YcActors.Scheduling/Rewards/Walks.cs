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
internal sealed class Walks
{
    private const int Stop = -1;

    // 6 MB. A row for each job, in three planes: the best value, the job that comes next on that walk, and the best
    // value with any other job next. Each row ends in a block of zeros, for walks that outlast the grid.
    private readonly int[] _table = new int[3 * MostCells];
    private int _row;
    private int _plane;

    private Problem _problem = null!;
    private Leg[] _legs = [];
    private Choices[] _distant = [];
    private int _longestLeg;

    public TimeGrid Grid { get; private set; }

    /// <summary>Values and rewards are costs shifted right by this many bits.</summary>
    public int Shift { get; private set; }

    /// <summary>Turns the table to another problem. It must be filled before it is read.</summary>
    [MethodImpl(Jit.Hot)]
    public void Reset(Problem problem, TimeGrid grid)
    {
        (_problem, Grid, _row, _plane, _longestLeg) = (problem, grid, grid.Cells + Block, problem.Count * (grid.Cells + Block), 0);
        Growth.Ensure(ref _legs, problem.Count * problem.Count);
        Growth.Ensure(ref _distant, problem.Count);
        long dearest = 0;
        for (var job = 0; job < problem.Count; job++)
        {
            ref readonly var from = ref problem.Lifts[job];
            dearest = Math.Max(dearest, from.CostAt(grid.TimeOf(grid.Cells)));
            for (var next = 0; next < problem.Count; next++)
            {
                ref readonly var to = ref problem.Lifts[next];
                var length = grid.CellOf(grid.Origin + from.Service + problem.Travel(from.Place, to.Place));
                var allowed = next != job && next != from.After && job < to.Reach;
                _legs[job * problem.Count + next] = allowed ? new(length, grid.CellOf(problem.StartOf(to, -Problem.Unreachable, from.Place))) : new(grid.Cells, 0);
                _longestLeg = Math.Max(_longestLeg, length);
            }
        }

        // A walk has at most one lift a block, so its value fits in 31 bits.
        Shift = BitOperations.Log2((ulong)(dearest / (int.MaxValue / 2 / (grid.Cells / Block + 1))) << 1 | 1);
    }

    /// <summary>With no higher reward, no lift after the grid's end can gain anything.</summary>
    public int HighestReward(int job) => (int)(_problem.Lifts[job].CostAt(Grid.TimeOf(Grid.Cells)) >> Shift);

    /// <summary>Works backwards through time. The table is incomplete if the budget runs out.</summary>
    [MethodImpl(Jit.Hot)]
    public void Fill(int[] rewards, Budget budget)
    {
        var lifts = _problem.Lifts;
        for (var job = 0; job < lifts.Length; job++)
            (_distant[job] = Choices.OnlyStop).Store(_table, job * _row + Grid.Cells, _plane, default);

        for (int cell = Grid.Cells - Block, near = lifts.Length; cell >= 0; cell -= Block)
        {
            // The crane would wait for these vehicles from any earlier cell too, so each is looked at just once.
            for (var distant = Grid.TimeOf(cell + Block + _longestLeg); near > 0 && lifts[near - 1].Arrival >= distant; near--)
            {
                for (var job = 0; job < near; job++)
                    _distant[job].Offer(Vector256.Create(ValueOf(near - 1, Follow(job, near - 1, cell), barred: job)), near - 1);
            }

            var (begin, end) = (Grid.TimeOf(cell), Grid.TimeOf(cell + Block));
            for (var job = 0; job < near && lifts[job].Arrival < end; job++)
            {
                if (!budget.Work(near / 2 + 4))
                    return;

                // Cost is convex in time, so it is no less than this line.
                ref readonly var lift = ref lifts[job];
                var slope = begin >= lift.DueStart ? lift.Slope : lift.Weight;
                var cost = Vector256.Create((int)(lift.CostAt(begin) >> Shift)) + Vector256<int>.Indices * (int)(slope * Grid.CellLength >> Shift);
                ChoicesAfter(job, cell, near).Store(_table, job * _row + cell, _plane, Vector256.Max(cost, default) - Vector256.Create(rewards[job]));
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
            if (ValueOf(first, start, barred: first) is var value && value < best)
                (job, cell, best) = (first, start, value);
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
                    if (other != previous && ValueOf(other, Follow(job, other, cell), barred: job) is var value && value < least)
                        (next, least) = (other, value);
                }
            }
            (previous, job, cell) = (job, next, next == Stop ? 0 : Follow(job, next, cell));
        }
        return best;
    }

    private int Follow(int job, int next, int cell)
    {
        var leg = _legs[job * _problem.Count + next];
        return Math.Clamp(cell + leg.Length, leg.Earliest, Grid.Cells);
    }

    [MethodImpl(Jit.Inline)]
    private Choices ChoicesAfter(int job, int cell, int near)
    {
        var (choices, self) = (_distant[job], Vector256.Create(job));
        var legs = _legs.AsSpan(job * _problem.Count, near);
        var (row, plane, cells) = (_row, (nuint)_plane, Grid.Cells);
        ref var table = ref MemoryMarshal.GetArrayDataReference(_table);
        for (var next = 0; next < legs.Length; next++)
        {
            var (reached, earliest) = (cell + legs[next].Length, legs[next].Earliest);
            var at = (nuint)(next * row + Math.Min(reached, cells));
            var turnsBack = Vector256.Equals(Vector256.LoadUnsafe(ref table, at + plane), self);
            var values = Vector256.ConditionalSelect(turnsBack, Vector256.LoadUnsafe(ref table, at + 2 * plane), Vector256.LoadUnsafe(ref table, at));
            if (reached < earliest)
                values = Vector256.ConditionalSelect(Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(earliest - reached)), Vector256.Create(ValueOf(next, earliest, job)), values);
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
