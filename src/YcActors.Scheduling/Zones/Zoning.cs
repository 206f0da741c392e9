namespace YcActors.Scheduling.Zones;

/// <param name="Plan">The crane's order for the zone's jobs.</param>
internal sealed record ZonePlan(string Crane, int From, int To, Plan Plan);

internal sealed record RailZones(RailPart Rail, IReadOnlyList<ZonePlan> Zones)
{
    /// <summary>The last slot of each zone.</summary>
    public IReadOnlyList<int> Cuts => [.. Zones.Select(zone => zone.To)];

    public double Cost => Zones.Sum(zone => zone.Plan.Cost);
}

/// <summary>Zones for every rail, in the order that the rails were given.</summary>
/// <param name="Proven">Whether it is known that nothing costs less.</param>
internal sealed record Zoning(IReadOnlyList<RailZones> Rails, bool Proven)
{
    public double Cost => Rails.Sum(rail => rail.Cost);

    public TimeSpan TotalWait => TimeSpan.FromTicks(Rails.SelectMany(rail => rail.Zones).Sum(zone => zone.Plan.TotalWait.Ticks));
}
