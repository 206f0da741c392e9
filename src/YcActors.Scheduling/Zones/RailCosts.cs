namespace YcActors.Scheduling.Zones;

/// <summary>The cheapest splits of one rail, by what is known so far.</summary>
internal sealed class RailCosts
{
    // All of a rail's tie-breaking together stays below the least difference between two costs.
    private const double TieSeconds = 1e-7;

    private readonly BusySlots _busySlots;
    private readonly Dictionary<View, Tail> _splits = [];

    public RailCosts(RailPart rail)
    {
        _busySlots = new(rail);
        Own = [.. rail.Cranes.Select(crane => new CraneCosts(_busySlots, crane))];
    }

    public RailPart Rail => _busySlots.Rail;

    public CraneCosts[] Own { get; }

    /// <summary>To be called when a price has been recorded.</summary>
    public void Forget() => _splits.Clear();

    public Tail Split(View view)
    {
        if (_splits.TryGetValue(view, out var known))
            return known;
        var leaning = Rail.Leaning ?? new(Cuts.EqualLengths(Rail), TieSeconds / Rail.Slots / Rail.Slots / Own.Length);
        var tail = Tail.None(Rail);
        foreach (var zone in Enumerable.Range(0, Own.Length).Reverse())
            tail = tail.Behind(Own[zone], view, cut => leaning.ChargeFor(zone, cut));
        return _splits[view] = tail;
    }
}
