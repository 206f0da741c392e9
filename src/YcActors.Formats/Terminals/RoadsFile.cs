using System.Collections.Immutable;
using System.Text.Json;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Terminals;

/// <summary>The lines of a GeoJSON file. Points and polygons, which a map export often has too, are not roads.</summary>
internal sealed class RoadsFile
{
    private static readonly string[] Types =
    [
        "FeatureCollection", "Feature", "GeometryCollection", "LineString", "MultiLineString", "Point", "MultiPoint", "Polygon", "MultiPolygon",
    ];

    private readonly List<Road> _roads = [];
    private readonly Faults _faults;

    private RoadsFile(Faults faults) => _faults = faults;

    private enum Direction { Both, Forward, Backward }

    public static ImmutableArray<Road> Parse(string json, string name)
    {
        var faults = new Faults(name);
        var file = new RoadsFile(faults);
        file.Visit(JsonText.Parse(json, faults), Direction.Both);
        faults.ThrowIfAny();
        return file._roads.Count > 0
            ? [.. file._roads]
            : throw faults.Fatal("There is no road in this file. Draw each as a LineString or MultiLineString feature.");
    }

    private void Visit(JsonItem item, Direction direction)
    {
        switch (item["type"]?.Text)
        {
            case "FeatureCollection" or "GeometryCollection":
                foreach (var child in ListIn(item, item["type"]!.Text == "FeatureCollection" ? "features" : "geometries"))
                    Visit(child, direction);
                break;
            case "Feature" when item["geometry"] is null:
                _faults.Add(item.At, "geometry", "This feature has no \"geometry\". Add a LineString.");
                break;
            case "Feature" when item["geometry"] is { Kind: not JsonValueKind.Null } geometry:
                Visit(geometry, DirectionOf(item));
                break;
            case "LineString":
                AddRoad(item["coordinates"] ?? item, direction);
                break;
            case "MultiLineString":
                foreach (var line in ListIn(item, "coordinates"))
                    AddRoad(line, direction);
                break;
            case var type when !Types.Contains(type):
                _faults.Add((item["type"] ?? item).At, "type", $"This is not a GeoJSON type. {Spelling.Advice(type ?? "", Types)}");
                break;
        }
    }

    private IReadOnlyList<JsonItem> ListIn(JsonItem item, string key)
    {
        if (item[key] is { Kind: JsonValueKind.Array } list)
            return list.Children;
        _faults.Add((item[key] ?? item).At, key, $"This is required. Write \"{key}\" as a list, in [ ].");
        return [];
    }

    private Direction DirectionOf(JsonItem feature)
    {
        var oneWay = feature["properties"]?.Children.FirstOrDefault(property => Spelling.Plain(property.Key) == "oneway");
        switch (oneWay?.Text.Trim().ToLowerInvariant())
        {
            case "true" or "yes" or "1" or "1.0":
                return Direction.Forward;
            case "-1" or "-1.0" or "reverse":
                return Direction.Backward;
            case not (null or "" or "null" or "false" or "no" or "0" or "0.0" or "reversible" or "alternating"):
                _faults.Add(oneWay.At, "oneway", $"{oneWay.Shown} is not a direction. Write true, false, or -1 for against the line.");
                break;
        }

        return Direction.Both;
    }

    private void AddRoad(JsonItem line, Direction direction)
    {
        if (line is not { Kind: JsonValueKind.Array, Children.Count: >= 2 })
        {
            _faults.Add(line.At, "coordinates", "A road needs two points or more. Write [[lon, lat], [lon, lat]].");
            return;
        }

        var points = line.Children.Select(ReadPoint);
        _roads.Add(new Road([.. direction == Direction.Backward ? points.Reverse() : points], direction != Direction.Both));
    }

    private GeoPoint ReadPoint(JsonItem point)
    {
        if (point is { Kind: JsonValueKind.Array, Children: [{ Number: { } lon }, { Number: { } lat }, ..] }
            && Limits.Longitude.Contains(lon) && Limits.Latitude.Contains(lat))
        {
            return new GeoPoint(lat, lon);
        }

        _faults.Add(point.At, "coordinates", "This is not [longitude, latitude] in degrees. Export the roads in WGS 84 (EPSG:4326).");
        return default;
    }
}
