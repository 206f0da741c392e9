using System.Runtime.CompilerServices;

namespace YcActors.Scheduling.Model;

/// <summary>The crane after some jobs: when and where it is free, and what those jobs cost (the paper's g).</summary>
internal readonly record struct Crane(long Free, long Place, long Cost)
{
    [MethodImpl(Jit.Inline)]
    public Crane After(in SearchJob lift, long start) =>
        new(start + lift.Service, lift.Place, Cost + lift.CostAt(start));
}
