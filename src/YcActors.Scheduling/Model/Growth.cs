using System.Numerics;
using System.Runtime.CompilerServices;

namespace YcActors.Scheduling.Model;

internal static class Growth
{
    /// <summary>Grows an array to a power of four, so that all the arrays that it outgrew add up to a third of its size.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Ensure<T>(ref T[] array, int length, int most = int.MaxValue)
    {
        if (array.Length < length)
            Array.Resize(ref array, Math.Min(most, 4 << (BitOperations.Log2((uint)length - 1) & ~1)));
    }
}
