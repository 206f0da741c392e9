using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Search;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its sequence cannot change with the runtime's version.</summary>
internal struct Dice(long seed)
{
    private ulong _state = (ulong)seed;

    [MethodImpl(Jit.Inline)]
    public static ulong Scramble(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>A number from 0 up to, but not including, the given one.</summary>
    public int Below(int bound) => (int)((Scramble(_state += 0x9E3779B97F4A7C15) >> 32) * (ulong)bound >> 32);
}
