using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>Keeps a row's zones whole: they follow the cranes' order, do not overlap, and cover the row.</summary>
internal static class RowZones
{
    public static Decision<RowState> Draw(RowState row, Row layout, DrawZones draw) => draw.Zones switch
    {
        var zones when !zones.Select(zone => zone.CraneId).SequenceEqual(row.Cranes.Select(crane => crane.Id)) =>
            Refusal.Conflict("zones", $"the cranes of row '{row.Id}' have changed since these zones were planned"),
        var zones when !Cover(zones.Select(zone => zone.Zone), layout.Slots) =>
            Refusal.Invalid("zones", $"the zones do not cover row '{row.Id}' once from end to end"),
        var zones => With(row, [.. zones.Select(zone => zone.Zone)]),
    };

    /// <summary>When a crane has come or gone or the row has changed, equal lengths stand in until the next planning round.</summary>
    public static RowState Mend(RowState row, Row layout) =>
        row.Cranes.IsEmpty || Cover(row.Cranes.Select(crane => crane.Zone), layout.Slots)
            ? row
            : With(row, EqualLengths(layout.Slots, row.Cranes.Length));

    public static ImmutableArray<Stretch> EqualLengths(int slots, int cranes) =>
        [.. Enumerable.Range(0, cranes).Select(index => new Stretch((index * slots / cranes) + 1, (index + 1) * slots / cranes))];

    private static bool Cover(IEnumerable<Stretch> zones, int slots)
    {
        var covered = 0;
        foreach (var zone in zones)
        {
            if (zone.From != covered + 1 || zone.To < covered)
                return false;
            covered = zone.To;
        }

        return covered == slots;
    }

    private static RowState With(RowState row, ImmutableArray<Stretch> zones) =>
        row with { Cranes = [.. row.Cranes.Zip(zones, (crane, zone) => crane with { Zone = zone })] };
}
