using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Digging;

/// <summary>
/// The bound of Tanaka and Takii (2016), for a known order. Every box in the way is moved once. It is moved again
/// unless some stack with room holds only later boxes. To find the fewest that must be, the bay is dug out with each
/// moved box vanishing once its own stack is dug. That only makes the stacks better than they would really be.
/// </summary>
internal static class RehandleBound
{
    // Of a taller dig, the rest are left out. That keeps the bound true, and the trials few.
    private const int MostTried = 10;

    /// <summary>Stops counting once it has passed <paramref name="enough"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Of(Piles piles, int enough)
    {
        Span<int> top = stackalloc int[piles.Stacks];
        Span<int> offers = stackalloc int[piles.Stacks];
        Span<int> moved = stackalloc int[MostTried];
        piles.TopCells.CopyTo(top);
        var boxIn = piles.BoxIn;
        var soonestIn = piles.SoonestIn;
        var (bound, left) = (piles.InTheWay, piles.InTheWay);
        for (var next = piles.Gone; left > 0 && bound <= enough; next++)
        {
            var stack = piles.StackOf(next);
            var cell = top[stack];
            if (soonestIn[cell] != next)
                continue;
            if (boxIn[cell] != next)
            {
                var (latest, count) = (0, 0);
                for (var (other, full) = (0, piles.Tiers); other < top.Length; other++, full += piles.Tiers + 1)
                    latest = Math.Max(latest, offers[other] = top[other] == full ? 0 : soonestIn[top[other]]);
                for (; boxIn[cell] != next; cell--, left--)
                {
                    if (boxIn[cell] > latest)
                        bound++;
                    else if (count < MostTried)
                        moved[count++] = boxIn[cell];
                }

                bound += count > 1 ? FewestMovedAgain(moved[..count], offers) : 0;
            }

            top[stack] = cell - 1;
        }

        return bound;
    }

    // A box that is put down well goes on the tightest fit, which leaves the most for the boxes after it.
    [MethodImpl(Jit.Hot)]
    private static int FewestMovedAgain(ReadOnlySpan<int> boxes, Span<int> offers)
    {
        var (box, fit, offer) = (boxes[0], -1, uint.MaxValue);
        for (var stack = 0; stack < offers.Length; stack++)
        {
            if (offers[stack] > box && (uint)offers[stack] < offer)
                (fit, offer) = (stack, (uint)offers[stack]);
        }

        if (boxes.Length == 1 || fit < 0)
            return (fit < 0 ? 1 : 0) + (boxes.Length == 1 ? 0 : FewestMovedAgain(boxes[1..], offers));

        offers[fit] = box;
        var fewest = FewestMovedAgain(boxes[1..], offers);
        offers[fit] = (int)offer;
        return fewest <= 1 ? fewest : Math.Min(fewest, 1 + FewestMovedAgain(boxes[1..], offers));
    }
}
