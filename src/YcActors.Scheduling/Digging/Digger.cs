using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Digging;

/// <summary>
/// Empties a bay with the fewest rehandles. Only boxes above the next to leave are moved, within the bay.
/// </summary>
public static class Digger
{
    internal const int MostBoxes = 1000, MostAcross = 99;

    /// <summary>
    /// Searches until the plan is proven or the rule stops it, and gives the best so far. Where the order is partly
    /// unknown, the plan is for one typical order, and no move in it uses knowledge of that order.
    /// </summary>
    /// <exception cref="ArgumentException">The bay is too large, or too full for some box to be dug out.</exception>
    public static DigPlan Solve(Bay bay, StopRule? stop = null) => Solve(bay, stop, trucks: null);

    /// <param name="trucks">The order in which the boxes turn out to leave, where their values leave it open.</param>
    internal static DigPlan Solve(Bay bay, StopRule? stop, IReadOnlyList<BayBox>? trucks)
    {
        var (boxes, piles) = Prepare(bay);
        var budget = new Budget(stop ?? StopRule.Never);
        int[] order = [.. Enumerable.Range(0, boxes.Length)];
        if (Array.TrueForAll(order, box => piles.RankOf(box) == box))
        {
            var (choices, lowerBound) = KnownOrder.Solve(piles, order, budget);
            return Planned(boxes, piles, order, choices, lowerBound);
        }

        var unknown = new UnknownOrder(piles, budget);
        order = trucks is null ? unknown.Typical(order) : [.. trucks.Select(box => Array.IndexOf(boxes, box))];
        return Planned(boxes, piles, order, unknown.Choices(order), piles.InTheWay);
    }

    private static (BayBox[] Boxes, Piles Piles) Prepare(Bay bay)
    {
        ArgumentNullException.ThrowIfNull(bay);
        BayBox[] listed = [.. bay.Stacks.SelectMany(stack => stack)];
        if (bay.Stacks.Count > MostAcross || bay.Tiers is < 1 or > MostAcross || listed.Length > MostBoxes)
            throw new ArgumentException($"A bay may have {MostAcross} stacks and tiers, and {MostBoxes} boxes.");

        int[] byLeaving = [.. Enumerable.Range(0, listed.Length).OrderBy(at => listed[at].Leaves)];
        var (boxes, number, rank) = (new BayBox[listed.Length], new int[listed.Length], new int[listed.Length]);
        for (var box = 0; box < boxes.Length; box++)
        {
            (boxes[box], number[byLeaving[box]]) = (listed[byLeaving[box]], box);
            rank[box] = box > 0 && boxes[box].Leaves == boxes[box - 1].Leaves ? rank[box - 1] : box;
        }

        var (piles, placed) = (new Piles(bay.Stacks.Count, bay.Tiers, rank), 0);
        for (var stack = 0; stack < piles.Stacks; stack++)
        {
            if (bay.Stacks[stack].Count > bay.Tiers)
                throw new ArgumentException($"Stack {stack + 1} is higher than {bay.Tiers} tiers.");
            foreach (var box in number.AsSpan(placed, bay.Stacks[stack].Count))
            {
                // A box that has been moved can always be dug out again, so only first places need room.
                if (boxes.Length - rank[box] - piles.Height(stack) - 1 > (piles.Stacks - 1) * bay.Tiers)
                    throw new ArgumentException($"The bay is too full to dig out '{boxes[box].Id}' within it.");
                piles.Put(box, stack);
                placed++;
            }
        }

        return (boxes, piles);
    }

    private static DigPlan Planned(BayBox[] boxes, Piles piles, int[] order, List<int> choices, int lowerBound)
    {
        var (moves, rehandles) = (new List<DigMove>(), 0);
        while (piles.Gone < boxes.Length)
        {
            var next = order[piles.Gone];
            var from = piles.StackOf(next);
            var (stood, box) = ((from + 1, piles.Height(from)), piles.Take(from));
            var to = box == next ? -1 : choices[rehandles++];
            if (to >= 0)
                piles.Put(box, to);
            moves.Add(new DigMove(boxes[box], stood, to < 0 ? null : (to + 1, piles.Height(to))));
        }

        return new DigPlan(moves, rehandles, lowerBound);
    }
}
