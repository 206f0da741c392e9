using YcActors.Scheduling.Zones;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Simulation.Dispatching;

internal enum ZoneRule
{
    /// <summary>Equal lengths, never redrawn.</summary>
    Equal,

    /// <summary>Equal numbers of the known jobs.</summary>
    Balanced,

    /// <summary>The live dispatcher's zone planner.</summary>
    Planned,
}

/// <summary>What the zone planner's actor does, in no time. Balanced and planned zones are reviewed on the same occasions.</summary>
internal sealed class SimulatedZonePlanner(Terminal terminal, ZoneRule rule, Rows rows)
{
    private readonly Dictionary<string, ZoneWatch> _watches = [];
    private DateTimeOffset _transfersDue;

    public void Review(RowState row, Func<string, CranePlan?> planOf, DateTimeOffset now)
    {
        if (rule == ZoneRule.Equal || (_watches.TryGetValue(row.Id, out var watch) ? watch.Due(terminal, row, planOf, now) : ZoneCause.Window) is not { } cause)
            return;

        _watches[row.Id] = ZoneWatch.Of(row, now);
        if (row.Cranes.Length > 1 && Redrawn(row, cause, now) is { } zones)
            rows.Decide(row.Id, zones, now);
        if (rule == ZoneRule.Planned && terminal.Dispatch.AutomaticTransfers && now >= _transfersDue)
            MoveCranes(now);
    }

    private DrawZones? Redrawn(RowState row, ZoneCause cause, DateTimeOffset now) =>
        rule == ZoneRule.Balanced ? Balancing.EqualCounts(terminal, row, now)
        : Redrawing.Decide(terminal, row, now, cause) is { Adopt: true } decision ? new DrawZones(decision.Zones)
        : null;

    private void MoveCranes(DateTimeOffset now)
    {
        _transfersDue = now + Transfers.Interval;
        List<ZoneBrief> briefs = [.. rows.All.Select(row => ZoneBrief.Of(terminal, row, now))];
        foreach (var advice in Transfers.Advise(terminal, briefs, [], Candidate.SearchHere(), Redrawing.Budget(briefs.Count)))
            rows.Route(new TransferCrane(advice.CraneId, now, advice.ToRow), now);
    }
}
