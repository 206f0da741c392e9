using System.Runtime.CompilerServices;

namespace YcActors.Scheduling.Model;

/// <summary>
/// What the searches work on. A job is an index into <see cref="Lifts"/>, which is sorted by arrival in such a way
/// that 0, 1, 2… is always an allowed order.
/// </summary>
internal sealed class Problem(SearchJob[] lifts, Crane start, Gantry gantry, bool preGantry)
{
    /// <summary>Above every cost, with room to add a few of them.</summary>
    public const long Unreachable = long.MaxValue / 8;

    private readonly long[]? _matrix = gantry.MatrixMs;
    private readonly int _slots = gantry.Slots;
    private readonly long _gantryStart = gantry.StartMs;

    public SearchJob[] Lifts { get; } = lifts;

    public int Count => Lifts.Length;

    public Crane Start { get; } = start;

    public bool PreGantry { get; } = preGantry;

    /// <summary>Whether places lie on a line, with a move taking its distance plus a fixed start.</summary>
    public bool IsRail => _matrix is null;

    /// <summary>No trip between the start and the jobs takes longer.</summary>
    public long LongestTravel { get; } = gantry.LongestMeasuredMs ?? Extent(lifts, start.Place) + gantry.StartMs;

    [MethodImpl(Jit.Inline)]
    public long Travel(long from, long to) =>
        _matrix is null ? Branchless.RailTime(to - from, _gantryStart) : _matrix[from * _slots + to];

    /// <summary>The paper's equation 2, or its equation 1 without pre-gantry.</summary>
    [MethodImpl(Jit.Inline)]
    public long StartOf(long arrival, long to, long free, long from)
    {
        var travel = Travel(from, to);
        return PreGantry ? Branchless.Max(arrival, free + travel) : Branchless.Max(arrival, free) + travel;
    }

    [MethodImpl(Jit.Inline)]
    public long StartOf(in SearchJob lift, long free, long place) => StartOf(lift.Arrival, lift.Place, free, place);

    [MethodImpl(Jit.Inline)]
    public Crane Serve(in Crane crane, in SearchJob lift) => crane.After(lift, StartOf(lift, crane.Free, crane.Place));

    [MethodImpl(Jit.Hot)]
    public Crane Serve(Crane crane, ReadOnlySpan<int> order)
    {
        foreach (var job in order)
            crane = Serve(crane, Lifts[job]);
        return crane;
    }

    public long CostOf(ReadOnlySpan<int> order) => Serve(Start, order).Cost;

    /// <summary>
    /// A run of jobs on their own, renumbered from 0. Unless the run is the first, the crane is free so early that it
    /// can meet any of its vehicles.
    /// </summary>
    public Problem Slice(int from, int to)
    {
        if (to - from == Count)
            return this;
        var slice = Lifts[from..to];
        foreach (ref var lift in slice.AsSpan())
            (lift.After, lift.Reach) = (Math.Max(lift.After - from, -1), Math.Min(lift.Reach, to) - from);
        return new(slice, from == 0 ? Start : new(slice[0].Arrival - LongestTravel, slice[0].Place, 0), gantry, PreGantry);
    }

    private static long Extent(SearchJob[] lifts, long start)
    {
        var (lowest, highest) = (start, start);
        foreach (ref readonly var lift in lifts.AsSpan())
            (lowest, highest) = (Math.Min(lowest, lift.Place), Math.Max(highest, lift.Place));
        return highest - lowest;
    }
}
