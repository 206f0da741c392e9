using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Digging;

/// <summary>
/// The expected min-max rule of Galle and others (2018) for where to put a box. Best is the stack whose first departure
/// is the soonest that is later than the box's own. Failing that, it is the one whose first departure is the latest.
/// </summary>
internal static class MinMax
{
    /// <summary>Departures are below this, and an empty stack's first departure is this.</summary>
    public const long Never = 1L << 44;

    /// <summary>Smaller is better.</summary>
    /// <param name="leaves">When the box to put down leaves.</param>
    /// <param name="soonest">The stack's first departure.</param>
    /// <param name="ties">How many of the stack's boxes leave then. Each may need the box moved again.</param>
    [MethodImpl(Jit.Inline)]
    public static long Rank(long leaves, long soonest, int ties, int height) =>
        (soonest > leaves ? soonest << 16 : ((((2 * Never) + 1 - soonest) << 8) + ties) << 8) + 255 - height;
}
