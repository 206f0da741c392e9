using System.Globalization;

namespace YcActors.Formats.Roads;

[Flags]
internal enum Directions { None = 0, Forward = 1, Backward = 2, Both = Forward | Backward }

/// <summary>
/// What OpenStreetMap's tags mean for a container truck that the terminal has let in. Such a truck may use private
/// roads, which is how most of a terminal is tagged, so only a tag that keeps it out as well counts.
/// </summary>
internal static class TruckAccess
{
    // The first of these that is given decides. In much of the world, "motorcar" covers trucks too.
    private static readonly string[] Vehicles = ["hgv", "motorcar", "motor_vehicle", "vehicle", "access"];

    private static readonly string[] ForOthers =
        Words("no agricultural forestry emergency psv bus taxi military use_sidepath");

    private static readonly string[] Paths =
        Words("footway path cycleway bridleway pedestrian corridor busway raceway escape");

    // Geofabrik's fclass stands in place of highway, and names railways and waters too.
    private static readonly string[] NeverRoads = Words("""
        steps ladder elevator via_ferrata platform bus_guideway bus_stop construction proposed planned abandoned
        disused razed no rail light_rail subway tram monorail narrow_gauge funicular river stream canal drain
        """);

    private static readonly string[] OtherThings = Words("""
        barrier railway waterway power man_made natural boundary building building:part landuse leisure amenity
        aeroway aerialway public_transport seamark:type area:highway disused:highway abandoned:highway was:highway
        razed:highway demolished:highway proposed:highway construction:highway disused:railway abandoned:railway
        razed:railway
        """);

    // A drawing may well have a "route" of its own, so only OpenStreetMap's values count.
    private static readonly string[] OtherRoutes =
        Words("ferry bus train railway tram subway bicycle foot hiking power pipeline");

    private static readonly string[] SolidBarriers = Words("""
        bollard block jersey_barrier cycle_barrier motorcycle_barrier stile turnstile full-height_turnstile
        kissing_gate wicket_gate debris log planter fence wall guard_rail bus_trap sump_buster yes
        """);

    /// <summary>The tag that keeps a truck off a line, or null if it is a road.</summary>
    public static MapTag? Objection(MapTags tags) =>
        KindThatIsNoRoad(tags)
        ?? Having(tags["area"], "yes")
        ?? Having(tags["disused"], "yes") ?? Having(tags["abandoned"], "yes") ?? Having(tags["impassable"], "yes")
        ?? Having(tags["smoothness"], "impassable")
        ?? (IsInvited(tags) ? null : Having(tags["service"], "emergency_access"))
        ?? (Ban(tags, ":forward") is { } ban && Ban(tags, ":backward") is not null ? ban : null)
        ?? TruckSize.Objection(tags);

    /// <summary>Whether a point shuts the road that it stands on. A gate opens, unless it is tagged shut.</summary>
    public static bool Blocks(MapTags tags) =>
        tags.Affirmed("barrier") is { } barrier
        && (Ban(tags, "") is not null
            || TruckSize.Objection(tags) is not null
            || (SolidBarriers.Contains(barrier.Value) && !IsInvited(tags) && tags["bollard"]?.Value != "rising"));

    public static MapTag? OneWayTag(MapTags tags) =>
        tags.FirstOf("oneway:hgv", "oneway:motor_vehicle", "oneway:vehicle", "oneway");

    /// <summary>Null if the one-way tag has a value that is not known.</summary>
    public static Directions? DirectionsOf(MapTags tags)
    {
        var implied = tags["junction"]?.Value is "roundabout" or "circular" || tags.Highway?.Value == "motorway";

        // F, T and B are Geofabrik's letters, and FT and TF are Esri's.
        Directions? signed = OneWayTag(tags)?.Value switch
        {
            null => implied ? Directions.Forward : Directions.Both,
            "true" or "yes" or "1" or "1.0" or "f" or "ft" => Directions.Forward,
            "-1" or "-1.0" or "reverse" or "t" or "tf" => Directions.Backward,
            "false" or "no" or "0" or "0.0" or "b" or "reversible" or "alternating" => Directions.Both,
            _ => null,
        };
        return signed
            & (Ban(tags, ":forward") is null ? Directions.Both : Directions.Backward)
            & (Ban(tags, ":backward") is null ? Directions.Both : Directions.Forward);
    }

    public static int LevelOf(MapTags tags)
    {
        var usual = tags.Affirmed("bridge") is not null ? 1
            : tags.Affirmed("tunnel") is { Value: not "building_passage" } ? -1
            : 0;

        // In a drawing from CAD or QGIS, "layer" names the drawing's own layer and says nothing of height.
        return (usual != 0 || tags.Highway is not null)
            && int.TryParse(tags["layer"]?.Value, CultureInfo.InvariantCulture, out var layer)
            && layer != 0
            ? layer
            : usual;
    }

    // Rails may lie in a road, so the other keys count only on a line that is no highway.
    private static MapTag? KindThatIsNoRoad(MapTags tags) => tags.Highway is { } highway
        ? Having(highway, NeverRoads) ?? (IsInvited(tags) ? null : Having(highway, Paths))
        : OtherThings.Select(tags.Affirmed).FirstOrDefault(tag => tag is not null)
            ?? Having(tags["route"], OtherRoutes);

    private static MapTag? Ban(MapTags tags, string direction) =>
        tags.FirstOf(Vehicles.SelectMany(key => new[] { key + direction, key })) is { } tag
        && tag.Values.All(ForOthers.Contains)
            ? tag
            : null;

    // A plain "access" on a footway or a bollard speaks of those who could use it anyway.
    private static bool IsInvited(MapTags tags) =>
        tags.FirstOf(Vehicles.SkipLast(1)) is { } tag && !tag.Values.All(ForOthers.Contains);

    private static MapTag? Having(MapTag? tag, params string[] values) =>
        tag is not null && tag.Values.Any(values.Contains) ? tag : null;

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
