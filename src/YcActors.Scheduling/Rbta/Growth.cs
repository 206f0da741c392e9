using System.Numerics;

namespace YcActors.Scheduling.Rbta;

internal static class Growth
{
    /// <summary>Grows an array to a power of four, so that all the arrays that it outgrew add up to a third of its size.</summary>
    public static void Ensure<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            Array.Resize(ref array, 16 << (BitOperations.Log2((uint)(length - 1) >> 2 | 1) & ~1));
    }
}
