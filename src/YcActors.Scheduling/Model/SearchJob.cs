using System.Runtime.CompilerServices;

namespace YcActors.Scheduling.Model;

/// <summary>A job as the search sees it: whole milliseconds from the crane's start, and whole weights.</summary>
internal struct SearchJob
{
    public const long NeverDue = long.MaxValue / 2;

    /// <summary>The vehicle's arrival, or its predecessor's if that is later.</summary>
    public long Arrival;

    public long Service;

    public long Weight;

    /// <summary>The latest start that is not late.</summary>
    public long DueStart;

    public long LateWeight;

    /// <summary>See <see cref="Gantry.PlaceOf"/>.</summary>
    public long Place;

    /// <summary>The index of its predecessor, always a lower one, or -1.</summary>
    public int After;

    /// <summary>While this is the earliest open job, the overtake limit allows only indices below this one.</summary>
    public int Reach;

    public bool HasSuccessor;

    /// <summary>The most that a millisecond of delay can cost.</summary>
    public readonly long Slope => Weight + LateWeight;

    /// <summary>What a millisecond more of delay costs, for a start at this time.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly long SlopeAt(long start) => start >= DueStart ? Slope : Weight;

    [MethodImpl(Jit.Inline)]
    public readonly long CostAt(long start) => Weight * (start - Arrival) + LateWeight * Branchless.Positive(start - DueStart);
}
