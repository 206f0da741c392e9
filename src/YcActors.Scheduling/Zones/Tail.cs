namespace YcActors.Scheduling.Zones;

/// <summary>
/// One stage of the dynamic programme over cuts: for every slot, the cheapest way for some cranes to cover the rail from
/// that slot to its end. Tails are built from the last crane backwards.
/// </summary>
internal sealed class Tail
{
    private readonly RailPart _rail;

    // Both are indexed by how many slots are left to earlier cranes.
    private readonly double[] _costs;
    private readonly int[] _cuts;

    private readonly CraneCosts? _crane;
    private readonly Tail? _rest;

    private Tail(RailPart rail, CraneCosts? crane, Tail? rest)
    {
        (_rail, _crane, _rest, _costs, _cuts) = (rail, crane, rest, new double[rail.Slots + 1], new int[rail.Slots + 1]);
        Array.Fill(_costs, double.PositiveInfinity);
    }

    /// <summary>The cost of covering the whole rail. Infinite where these cranes cannot.</summary>
    public double Cost => _costs[0];

    /// <summary>No cranes. They can follow a zone that ends with the rail, or leave the whole rail unserved.</summary>
    public static Tail None(RailPart rail)
    {
        var none = new Tail(rail, null, null);
        none._costs[^1] = 0;
        none._costs[0] = rail.Jobs.Count == 0 ? 0 : double.PositiveInfinity;
        return none;
    }

    /// <summary>These cranes with another in front, whose cut at each slot bears a charge.</summary>
    public Tail Behind(CraneCosts crane, View view, Func<int, double> charge)
    {
        var (busySlots, before) = (crane.BusySlots, _rail.From - 1);
        var tail = new Tail(_rail, crane, this);

        // For each count of busy slots, the best cut that has so many before it, among the cuts passed so far.
        var (restCosts, restCuts) = (new double[busySlots.Count + 1], new int[busySlots.Count + 1]);
        Array.Fill(restCosts, double.PositiveInfinity);
        var (first, working) = (-1, (Cost: double.PositiveInfinity, Cut: 0));
        for (var cut = Math.Min(_rail.To, crane.Crane.ReachTo); cut >= Math.Max(_rail.From, crane.Crane.ReachFrom); cut--)
        {
            var (end, rest) = (busySlots.UpTo(cut), _costs[cut - before] + charge(cut));
            if (rest < restCosts[end])
                (restCosts[end], restCuts[end]) = (rest, cut);

            // A zone that starts at this slot either holds busy slots, or ends idle before the next one.
            if (first != busySlots.UpTo(cut - 1))
            {
                first = busySlots.UpTo(cut - 1);
                working = CheapestZone(crane.From(first, view), first, restCosts, restCuts, rising: view != View.Found);
            }
            (tail._costs[cut - 1 - before], tail._cuts[cut - 1 - before]) = restCosts[first] < working.Cost ? (restCosts[first], restCuts[first]) : working;
        }
        return tail;
    }

    public List<Share> Shares()
    {
        var shares = new List<Share>();
        for (var (tail, from) = (this, _rail.From); tail._crane is not null;)
        {
            var cut = tail._cuts[from - _rail.From];
            shares.Add(new(tail._crane, from, cut));
            (tail, from) = (tail._rest!, cut + 1);
        }
        return shares;
    }

    private static (double Cost, int Cut) CheapestZone(double[] zoneCosts, int first, double[] restCosts, int[] restCuts, bool rising)
    {
        var best = (Cost: double.PositiveInfinity, Cut: 0);
        for (var end = first + 1; end < zoneCosts.Length && !(rising && zoneCosts[end] >= best.Cost); end++)
        {
            if (zoneCosts[end] + restCosts[end] < best.Cost)
                best = (zoneCosts[end] + restCosts[end], restCuts[end]);
        }
        return best;
    }
}
