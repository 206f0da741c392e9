using System.Runtime.CompilerServices;

namespace YcActors.Scheduling.Model;

/// <summary>Inside loops the JIT compiles <see cref="Math"/>'s versions to jumps, which the search's data mispredicts.</summary>
internal static class Branchless
{
    [MethodImpl(Jit.Inline)]
    public static long Abs(long value) => (value ^ (value >> 63)) - (value >> 63);

    [MethodImpl(Jit.Inline)]
    public static long Positive(long value) => value & ~(value >> 63);

    [MethodImpl(Jit.Inline)]
    public static long Max(long a, long b) => a + Positive(b - a);

    /// <summary>The length of a move either way, plus its start. No move takes no time.</summary>
    [MethodImpl(Jit.Inline)]
    public static long RailTime(long move, long start) => Abs(move) + (start & ((move | -move) >> 63));
}
