using System.Runtime.CompilerServices;

namespace YcActors.Scheduling.Model;

/// <summary>
/// A window made ready for search. A job is an index into <see cref="Lifts"/>, which is sorted by arrival, so that
/// 0, 1, 2… is always an allowed order. A pinned job is already served: the crane starts from it, at time zero.
/// </summary>
internal sealed class Problem
{
    /// <summary>Above every cost, with room to add a few of them.</summary>
    public const long Unreachable = long.MaxValue / 8;

    private readonly Window _window;
    private readonly Dictionary<string, int> _positions;
    private readonly Job[] _jobs;
    private readonly int[] _indexAt;
    private readonly long[]? _matrix;
    private readonly int _slots;
    private readonly Visit? _pinned;
    private readonly long _zeroMs;

    // Weights are held as multiples of this many millionths.
    private readonly long _weightUnit;

    // What every order pays alike: the pinned job, and waits for a predecessor's vehicle.
    private readonly long _fixedCost;

    public Problem(Window window)
    {
        _positions = WindowChecks.IndexJobs(window);
        (_window, _matrix, _slots, PreGantry) = (window, window.Gantry.MatrixMs, window.Gantry.Slots, window.PreGantry);
        (_zeroMs, StartPlace) = (Milliseconds.Of(window.FreeAt), window.Gantry.PlaceOf(window.StartSlot));
        Span<Turn> turns = Turn.Queue(window, _positions);
        _indexAt = new int[turns.Length];
        _weightUnit = Weights.CommonUnit(window);
        Magnitudes.Check(window, _weightUnit);

        if (window.First is not null)
        {
            var job = window.Jobs[turns[0].Position];
            var lift = ToLift(job, Milliseconds.Of(job.Arrival));
            var start = StartOf(lift, 0, StartPlace);
            (_pinned, _fixedCost) = (new Visit(job, TimeSpan.FromMilliseconds(_zeroMs + start)), lift.CostAt(start));
            (_zeroMs, StartPlace) = (_zeroMs + start + lift.Service, lift.Place);
            _indexAt[turns[0].Position] = -1;
            turns = turns[1..];
        }

        (_jobs, Lifts) = (new Job[turns.Length], new Lift[turns.Length]);
        var limit = Milliseconds.Of(window.OvertakeLimit ?? TimeSpan.MaxValue);
        for (int index = 0, reach = 0; index < turns.Length; index++)
        {
            var job = _jobs[index] = window.Jobs[turns[index].Position];
            _indexAt[turns[index].Position] = index;
            while (reach < turns.Length && turns[reach].Arrival - turns[index].Arrival <= limit)
                reach++;
            ref var lift = ref Lifts[index];
            lift = ToLift(job, turns[index].Arrival) with { After = job.After is null ? -1 : IndexOf(job.After), Reach = reach };
            _fixedCost += lift.Weight * (turns[index].Arrival - Milliseconds.Of(job.Arrival));
        }
    }

    public Lift[] Lifts { get; }

    public int Count => Lifts.Length;

    public long StartPlace { get; }

    public bool PreGantry { get; }

    /// <summary>Whether places lie on a line, with the time between two being their distance.</summary>
    public bool IsRail => _matrix is null;

    /// <summary>The index of a job, or -1 for an unknown or pinned one.</summary>
    public int IndexOf(string? id) => id is not null && _positions.TryGetValue(id, out var at) ? _indexAt[at] : -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Travel(long from, long to) => _matrix is null ? Math.Max(to - from, from - to) : _matrix[from * _slots + to];

    /// <summary>The paper's equation 2, or its equation 1 without pre-gantry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long StartOf(in Lift lift, long free, long place) =>
        PreGantry ? Math.Max(lift.Arrival, free + Travel(place, lift.Place)) : Math.Max(lift.Arrival, free) + Travel(place, lift.Place);

    public long CostOf(ReadOnlySpan<int> order)
    {
        var crane = new Crane(0, StartPlace, 0);
        foreach (var job in order)
            crane = Serve(crane, Lifts[job]);
        return crane.Cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Crane Serve(in Crane crane, in Lift lift)
    {
        var start = StartOf(lift, crane.Free, crane.Place);
        return new(start + lift.Service, lift.Place, crane.Cost + lift.CostAt(start));
    }

    public Plan ToPlan(ReadOnlySpan<int> order, long lowerBound, long nodes)
    {
        var sequence = new Visit[_window.Jobs.Count];
        var filled = 0;
        if (_pinned is not null)
            sequence[filled++] = _pinned;
        var crane = new Crane(0, StartPlace, 0);
        foreach (var job in order)
        {
            crane = Serve(crane, Lifts[job]);
            sequence[filled++] = new(_jobs[job], TimeSpan.FromMilliseconds(_zeroMs + crane.Free - Lifts[job].Service));
        }
        return new() { Sequence = sequence, Cost = Seconds(crane.Cost), LowerBound = Seconds(lowerBound), Optimal = lowerBound >= crane.Cost, Nodes = nodes };
    }

    private double Seconds(long cost) => (double)(cost + _fixedCost) * _weightUnit / 1e9;

    private Lift ToLift(Job job, long arrivalMs) => new()
    {
        Arrival = arrivalMs - _zeroMs,
        Service = Milliseconds.Of(job.Service),
        Weight = Weights.OfWait(job) / _weightUnit,
        DueStart = job.Due is { } due ? Milliseconds.Of(due) - Milliseconds.Of(job.Service) - _zeroMs : Lift.NeverDue,
        LateWeight = Weights.OfLateness(job, _window) / _weightUnit,
        Place = _window.Gantry.PlaceOf(job.Slot),
    };
}
