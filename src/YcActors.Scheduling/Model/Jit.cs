using System.Runtime.CompilerServices;

namespace YcActors.Scheduling.Model;

internal static class Jit
{
    /// <summary>Compiled in full at once. Otherwise a new process searches several times slower for its first second or so.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
