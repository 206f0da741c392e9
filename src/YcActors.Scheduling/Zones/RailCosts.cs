namespace YcActors.Scheduling.Zones;

/// <summary>The cheapest splits of one rail, by what is known so far.</summary>
internal sealed class RailCosts
{
    // All of a rail's tie-breaking together stays below the least difference between two costs.
    private const double TieSeconds = 1e-7;

    private readonly BusySlots _busySlots;
    private readonly Dictionary<View, Tail> _splits = [];
    private readonly Dictionary<View, List<Crew>> _crews = [];
    private CraneCosts? _newcomer;

    public RailCosts(RailPart rail)
    {
        _busySlots = new(rail);
        Own = [.. rail.Cranes.Select(crane => new CraneCosts(_busySlots, crane))];
    }

    public RailPart Rail => _busySlots.Rail;

    public CraneCosts[] Own { get; }

    /// <summary>To be called when a price has been recorded.</summary>
    public void Forget()
    {
        _splits.Clear();
        _crews.Clear();
    }

    /// <summary>The best split among the rail's own cranes.</summary>
    public Tail Split(View view) => _splits.TryGetValue(view, out var known) ? known : _splits[view] = Split(Own, view, Rail.Leaning);

    public Tail Split(IReadOnlyList<CraneCosts> cranes, View view, Leaning? leaning)
    {
        leaning ??= new(Cuts.EqualLengths(Rail, cranes.Count), TieSeconds / Rail.Slots / Rail.Slots / cranes.Count);
        var tail = Tail.None(Rail);
        foreach (var zone in Enumerable.Range(0, cranes.Count).Reverse())
            tail = tail.Behind(cranes[zone], view, cut => leaning.ChargeFor(zone, cut));
        return tail;
    }

    /// <summary>The best split for each number of cranes that the rail might lose or gain. No rail does both.</summary>
    public List<Crew> Crews(View view, TimeSpan transferTime, int cranesElsewhere)
    {
        if (_crews.TryGetValue(view, out var known))
            return known;

        List<Tail> byLeavers = [Tail.None(Rail)];
        foreach (var crane in Own.Reverse())
        {
            var rest = byLeavers;
            byLeavers = [.. rest.Select((tail, leavers) =>
                leavers > 0 ? tail.Behind(crane, view).Or(rest[leavers - 1]) : tail.Behind(crane, view))];
            byLeavers.Add(rest[^1]);
        }

        List<Crew> crews = [.. byLeavers.Select((tail, leavers) => new Crew(-leavers, tail))];
        var joined = byLeavers[0];
        for (var gained = 1; gained <= Math.Min(cranesElsewhere, _busySlots.Count); gained++)
        {
            _newcomer ??= new(_busySlots, new("", Rail.From, transferTime));
            crews.Add(new(gained, joined = joined.Behind(_newcomer, view)));
        }
        return _crews[view] = crews;
    }
}

/// <param name="Gained">How many cranes come from other rows. Negative where some leave.</param>
internal sealed record Crew(int Gained, Tail Split);
