using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Digging;

/// <summary>
/// Takes turns, each longer than the last, between proving the bound up and beam searches that bring the best plan
/// down. So a bay that is too large to prove still ends with a good plan.
/// </summary>
internal static class KnownOrder
{
    private const int FirstNodes = 2048, NodesForOneOfWidth = 4096, WidestBeam = 4096;

    public static (List<int> Choices, int LowerBound) Solve(Piles start, int[] order, Budget budget)
    {
        List<int> best = [];
        start.Copy().Empty(order, best);
        var deepening = new Deepening(start.Copy(), budget);
        for (long nodes = FirstNodes; ; nodes *= 2)
        {
            best = deepening.Run(best.Count, nodes) ?? best;
            if (deepening.LowerBound == best.Count || budget.Spent)
                return (best, deepening.LowerBound);
            if (nodes / NodesForOneOfWidth is >= 1 and <= WidestBeam and var width)
                best = Beam(start, order, (int)width, best, budget);
        }
    }

    // Each layout is judged by the plan that the rule makes of it.
    [MethodImpl(Jit.Hot)]
    private static List<int> Beam(Piles start, int[] order, int width, List<int> best, Budget budget)
    {
        var trial = start.Copy();
        List<(Piles Piles, int[] Choices)> layer = [(start.Copy(), [])];
        while (layer.Count > 0)
        {
            List<(int Total, int Bound, int Parent, int From, int To)> children = [];
            for (var parent = 0; parent < layer.Count; parent++)
            {
                var (piles, choices) = layer[parent];
                var from = piles.NextToDig(order);
                for (var to = 0; from >= 0 && to < piles.Stacks; to++)
                {
                    if (piles.Judge(from, to) == long.MaxValue)
                        continue;
                    if (!budget.Visit(piles.Boxes * piles.Stacks))
                        return best;
                    trial.Become(piles).Put(trial.Take(from), to);
                    var bound = choices.Length + 1 + RehandleBound.Of(trial, best.Count);
                    if (bound >= best.Count)
                        continue;
                    var total = choices.Length + 1 + trial.Empty(order);
                    children.Add((total, bound, parent, from, to));
                    if (total >= best.Count)
                        continue;
                    trial.Become(piles).Put(trial.Take(from), to);
                    trial.Empty(order, best = [.. choices, to]);
                }
            }

            children.Sort();
            List<(Piles, int[])> next = [];
            foreach (var (_, _, parent, from, to) in children.Take(width))
            {
                var piles = layer[parent].Piles.Copy();
                piles.Put(piles.Take(from), to);
                next.Add((piles, [.. layer[parent].Choices, to]));
            }

            layer = next;
        }

        return best;
    }
}
