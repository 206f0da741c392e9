using System.Text.Json;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.Formats.Roads;

/// <summary>Finds the roads in a GeoJSON file, which as a map's export has much else in it too.</summary>
internal sealed class RoadsFile
{
    public const int MostPoints = 200_000;

    private const double FarMetres = 10_000;

    private const string Swapped =
        "These coordinates are swapped: they are [latitude, longitude], and GeoJSON needs [longitude, latitude]. "
        + "Swap them, as QGIS's \"Swap X and Y coordinates\" does.";

    private const string NotDegrees =
        "This is not [longitude, latitude] in degrees. Export the roads in WGS 84 (EPSG:4326).";

    private static readonly string[] Types =
    [
        "FeatureCollection", "Feature", "GeometryCollection", "LineString", "MultiLineString",
        "Point", "MultiPoint", "Polygon", "MultiPolygon",
    ];

    private readonly List<(Road Road, MapTags Tags, Position At)> _lines = [];
    private readonly List<GeoPoint> _barriers = [];
    private readonly List<string> _leftOut = [];
    private readonly Faults _faults;

    private RoadsFile(Faults faults) => _faults = faults;

    /// <summary>The terminal with the file's roads, or a <see cref="BadInputException"/>.</summary>
    public static Terminal AddTo(Terminal terminal, string json, string name)
    {
        var faults = new Faults(name);
        if (json.AsSpan().TrimStart().StartsWith('<'))
            throw faults.Fatal("This is XML, such as an .osm, KML or GPX file. Export the roads as GeoJSON.");

        var file = new RoadsFile(faults);
        file.Visit(JsonText.Parse(json, faults), new MapTags(null));
        faults.ThrowIfAny();
        file.LeaveOutOutlines();
        if ((terminal.Rows.FirstOrDefault(row => row.Start is not null)?.Start
            ?? terminal.Gates.FirstOrDefault()?.Location) is { } yard)
        {
            file.RefuseSwapped(yard);
        }

        return file.Finish(terminal);
    }

    private Terminal Finish(Terminal terminal)
    {
        var leftOut = _leftOut.CountBy(reason => reason)
            .Select(reason => new LeftOutShapes(reason.Key, reason.Value))
            .OrderByDescending(shapes => shapes.Count)
            .ToList();
        if (_lines.Count == 0)
        {
            var reasons = string.Join(", ", leftOut.Take(5).Select(shapes => $"{shapes.Reason} ({shapes.Count})"));
            throw _faults.Fatal(
                "There is no road in this file. Draw each as a LineString or MultiLineString feature."
                + (reasons == "" ? "" : $" Left out: {reasons}."));
        }

        if (_lines.Sum(line => line.Road.Points.Length) is > MostPoints and var points)
            throw _faults.Fatal($"The roads have {points} points, and the most is {MostPoints}. Export less.");
        return terminal with
        {
            Roads = [.. _lines.Select(line => line.Road)],
            Barriers = [.. _barriers],
            LeftOutOfRoads = [.. leftOut],
        };
    }

    private void Visit(JsonItem item, MapTags tags)
    {
        switch (item["type"]?.Text)
        {
            case ("FeatureCollection" or "GeometryCollection") and var type:
                foreach (var child in ListIn(item, type == "FeatureCollection" ? "features" : "geometries"))
                    Visit(child, tags);
                break;
            case "Feature" when item["geometry"] is null:
                _faults.Add(item.At, "geometry", "This feature has no \"geometry\". Add a LineString.");
                break;
            case "Feature" when item["geometry"] is { Kind: not JsonValueKind.Null } geometry:
                Visit(geometry, new MapTags(item));
                break;
            case "LineString":
                AddLine(item["coordinates"] ?? item, tags);
                break;
            case "MultiLineString":
                foreach (var line in ListIn(item, "coordinates"))
                    AddLine(line, tags);
                break;
            case "Point" when TruckAccess.Blocks(tags):
                _barriers.Add(ReadPoint(item["coordinates"] ?? item));
                break;
            case null when item["elements"] is not null:
                throw _faults.Fatal("This is Overpass's own JSON. In Overpass Turbo, choose Export and then GeoJSON.");
            case var type when !Types.Contains(type):
                var advice = Spelling.Advice(type ?? "", Types);
                _faults.Add((item["type"] ?? item).At, "type", $"This is not a GeoJSON type. {advice}");
                break;
            case var type:
                _leftOut.Add(type == "Feature" ? "no geometry" : type!.EndsWith('t') ? "a point" : "a polygon");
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

    private void AddLine(JsonItem line, MapTags tags)
    {
        var directions = TruckAccess.DirectionsOf(tags);
        if (TruckAccess.Objection(tags) is { } objection)
        {
            _leftOut.Add(objection.ToString());
        }
        else if (directions is null && TruckAccess.OneWayTag(tags) is { } oneWay)
        {
            const string Advice = "Write true, false, or -1 for against the line.";
            _faults.Add(oneWay.Item.At, "oneway", $"{Printable.Quoted(oneWay.Value)} is not a direction. {Advice}");
        }
        else if (directions == Directions.None)
        {
            _leftOut.Add("closed to trucks in its one direction");
        }
        else if (line is not { Kind: JsonValueKind.Array, Children.Count: >= 2 })
        {
            _faults.Add(line.At, "coordinates", "A road needs two points or more. Write [[lon, lat], [lon, lat]].");
        }
        else
        {
            var points = line.Children.Select(ReadPoint);
            var driven = directions == Directions.Backward ? points.Reverse() : points;
            var road = new Road([.. driven], OneWay: directions != Directions.Both);
            _lines.Add((road with { Level = TruckAccess.LevelOf(tags) }, tags, line.At));
        }
    }

    // A wrong order or projection spoils every point alike, so the first one ends the reading.
    private GeoPoint ReadPoint(JsonItem point)
    {
        if (point is not { Kind: JsonValueKind.Array, Children: [{ Number: { } lon }, { Number: { } lat }, ..] })
        {
            _faults.Add(point.At, "coordinates", "This is not a point. Write [longitude, latitude] in WGS 84 degrees.");
            return default;
        }

        return IsOnEarth(lat, lon)
            ? new GeoPoint(lat, lon)
            : throw _faults.Fatal(point.At, IsOnEarth(lon, lat) ? Swapped : NotDegrees);

        static bool IsOnEarth(double lat, double lon) =>
            Limits.Latitude.Contains(lat) && Limits.Longitude.Contains(lon);
    }

    // In OpenStreetMap every road has a highway tag, and a way with no tags is a piece of some outline.
    // A line that somebody added by hand has no id from there, and stays.
    private void LeaveOutOutlines()
    {
        if (!_lines.Exists(line => line.Tags.Highway is not null))
            return;
        var outlines = _lines.RemoveAll(line => line.Tags is { IsFromOpenStreetMap: true, Highway: null });
        _leftOut.AddRange(Enumerable.Repeat("from OpenStreetMap, with no highway tag", outlines));
    }

    private void RefuseSwapped(GeoPoint yard)
    {
        bool IsNear(GeoPoint point) => Projection.MetresBetween(yard, point) <= FarMetres;
        var far = _lines.FindAll(line => !line.Road.Points.Any(IsNear));
        var swapped = far.FindAll(line => line.Road.Points.Any(point => IsNear(new GeoPoint(point.Lon, point.Lat))));

        // A whole region's export may by chance have a few roads at the yard's mirror image.
        if (2 * swapped.Count > far.Count)
            throw _faults.Fatal(swapped[0].At, $"{Swapped} If they are right, swap lat and lon in the terminal file.");
    }
}
