using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Digging;

/// <summary>
/// Digs where boxes of one rank leave in any order, which is learnt one truck at a time. Each choice is tried against
/// orders drawn at random, with the rule making the rest of the choices.
/// </summary>
internal sealed class UnknownOrder(Piles start, Budget budget)
{
    private const int Draws = 200, DrawsForTypical = 51;

    private readonly Piles _trial = start.Copy();
    private Dice _dice = new(1);

    /// <summary>A possible order that is neither lucky nor unlucky: the rule's count is nearest to its mean.</summary>
    public int[] Typical(int[] order)
    {
        List<(int[] Order, int Rehandles)> drawn = [];
        while (drawn.Count < DrawsForTypical)
        {
            var draw = Drawn(order, known: 0);
            drawn.Add((draw, _trial.Become(start).Empty(draw)));
        }

        var mean = drawn.Average(draw => draw.Rehandles);
        return drawn.MinBy(draw => Math.Abs(draw.Rehandles - mean)).Order;
    }

    /// <summary>
    /// The stack that each rehandle goes to. No choice looks further into the order than the present truck.
    /// </summary>
    public List<int> Choices(int[] order)
    {
        var (piles, choices) = (start.Copy(), new List<int>());
        for (int from; (from = piles.NextToDig(order)) >= 0;)
        {
            choices.Add(Choose(piles, from, order));
            piles.Put(piles.Take(from), choices[^1]);
        }

        return choices;
    }

    [MethodImpl(Jit.Hot)]
    private int Choose(Piles piles, int from, int[] order)
    {
        var byRule = piles.BestFor(from);
        var (saved, squares) = (new double[piles.Stacks], new double[piles.Stacks]);
        for (var draws = 0; draws < Draws && budget.Visit(piles.Boxes * piles.Stacks * piles.Stacks); draws++)
        {
            var draw = Drawn(order, known: piles.Gone + 1);
            var usual = RehandlesAfter(piles, from, byRule, draw);
            for (var to = 0; to < piles.Stacks; to++)
            {
                var saving = to == byRule || piles.Judge(from, to) == long.MaxValue
                    ? 0
                    : usual - RehandlesAfter(piles, from, to, draw);
                (saved[to], squares[to]) = (saved[to] + saving, squares[to] + (saving * saving));
            }
        }

        // The rule gives way only to a saving that is larger than its standard error.
        var (best, most) = (byRule, 0.0);
        for (var to = 0; to < piles.Stacks; to++)
        {
            if (saved[to] - Math.Sqrt(squares[to]) is var sure && sure > most)
                (best, most) = (to, sure);
        }

        return best;
    }

    private int RehandlesAfter(Piles piles, int from, int to, int[] order)
    {
        _trial.Become(piles).Put(_trial.Take(from), to);
        return _trial.Empty(order);
    }

    // Sorting first wipes out all that the given order says of the boxes that are still to come.
    private int[] Drawn(int[] order, int known)
    {
        int[] draw = [.. order];
        draw.AsSpan(known).Sort();
        for (var at = known; at < draw.Length; at++)
        {
            var first = Math.Max(known, start.RankOf(draw[at]));
            var other = first + _dice.Below(at - first + 1);
            (draw[at], draw[other]) = (draw[other], draw[at]);
        }

        return draw;
    }
}
