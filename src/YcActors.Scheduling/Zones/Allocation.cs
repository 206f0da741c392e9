namespace YcActors.Scheduling.Zones;

/// <summary>The dynamic programme over rows: one crew for each rail, such that as many cranes arrive as leave.</summary>
internal static class Allocation
{
    /// <summary>The cheapest choice, or null where every choice leaves jobs without a crane.</summary>
    public static Crew[]? Cheapest(IReadOnlyList<List<Crew>> rails, int cranes, double chargePerTransfer)
    {
        // Indexed by the cranes gained so far, plus all the cranes so that it is never negative.
        var costs = Unreached(cranes);
        costs[cranes] = 0;
        var choices = new Crew[rails.Count][];
        for (var rail = 0; rail < rails.Count; rail++)
        {
            var next = Unreached(cranes);
            choices[rail] = new Crew[next.Length];
            foreach (var crew in rails[rail])
            {
                var cost = crew.Split.Cost + (Math.Max(0, crew.Gained) * chargePerTransfer);
                for (var gained = Math.Max(0, crew.Gained); gained < next.Length + Math.Min(0, crew.Gained); gained++)
                {
                    if (costs[gained - crew.Gained] + cost < next[gained])
                        (next[gained], choices[rail][gained]) = (costs[gained - crew.Gained] + cost, crew);
                }
            }
            costs = next;
        }

        if (double.IsInfinity(costs[cranes]))
            return null;
        var chosen = new Crew[rails.Count];
        for (int rail = rails.Count - 1, gained = cranes; rail >= 0; gained -= chosen[rail--].Gained)
            chosen[rail] = choices[rail][gained];
        return chosen;
    }

    private static double[] Unreached(int cranes) => [.. Enumerable.Repeat(double.PositiveInfinity, (2 * cranes) + 1)];
}
