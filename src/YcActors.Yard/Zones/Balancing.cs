using YcActors.Scheduling.Zones;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Zones;

/// <summary>The rule of thumb that planned zones are compared with: the same number of the window's jobs for each crane.</summary>
internal static class Balancing
{
    public static DrawZones EqualCounts(Terminal terminal, RowState row, DateTimeOffset now)
    {
        var brief = ZoneBrief.Of(terminal, row, now);
        var cuts = Cuts.EqualCounts(RailParts.Over(terminal, brief, new Stretch(1, terminal.FindRow(row.Id)!.Slots), brief.Cranes));
        return new([.. row.Cranes.Select((crane, zone) => new CraneZone(crane.Id, new Stretch(zone == 0 ? 1 : cuts[zone - 1] + 1, cuts[zone])))]);
    }
}
