using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Simulation.Dispatching;

internal enum ZoneRule
{
    /// <summary>Equal lengths, redrawn only when a crane comes or goes.</summary>
    Equal,

    /// <summary>Equal numbers of the known jobs.</summary>
    Balanced,

    /// <summary>The live dispatcher's zone planner.</summary>
    Planned,
}

/// <summary>What the zone planner does, in no time. Every rule reviews the zones on the same occasions.</summary>
internal sealed class SimulatedZonePlanner(Terminal terminal, ZoneRule rule, Rows rows)
{
    private readonly Dictionary<string, ZoneWatch> _watches = [];

    /// <summary>Why the row's zones were due, if they were.</summary>
    public ZoneCause? Review(RowState row, Func<string, CranePlan?> planOf, DateTimeOffset now)
    {
        var watch = _watches.GetValueOrDefault(row.Id);
        if ((watch is null ? ZoneCause.Window : watch.Due(terminal, row, planOf, now)) is not { } cause)
            return null;

        _watches[row.Id] = ZoneWatch.Of(row, now);
        if (row.Cranes.Length > 1 && Redrawn(row, cause, now) is { } zones)
            rows.Decide(row.Id, zones, now);
        return cause;
    }

    private DrawZones? Redrawn(RowState row, ZoneCause cause, DateTimeOffset now) => rule switch
    {
        ZoneRule.Equal => row.Cranes.Any(crane => crane.Zone.IsEmpty) ? EqualLengths(row) : null,
        ZoneRule.Balanced => Balancing.EqualCounts(terminal, row, now),
        _ => Redrawing.Decide(terminal, row, now, cause) is { Adopt: true } decision ? new(decision.Zones) : null,
    };

    private DrawZones EqualLengths(RowState row)
    {
        var zones = RowZones.EqualLengths(terminal.FindRow(row.Id)!.Slots, row.Cranes.Length);
        return new([.. row.Cranes.Zip(zones, (crane, zone) => new CraneZone(crane.Id, zone))]);
    }
}
