using System.Text.Json;
using System.Text.RegularExpressions;
using YcActors.Formats.Text;

namespace YcActors.Formats.Roads;

/// <summary>A tag as the file spells its key, with its value in lower case, and the property that held it.</summary>
internal sealed record MapTag(string Key, string Value, JsonItem Item)
{
    /// <summary>OpenStreetMap writes several values with semicolons between them.</summary>
    public string[] Values => Value.Split(';', StringSplitOptions.TrimEntries);

    public override string ToString() => $"{Key}={Value}";
}

/// <summary>
/// A feature's tags, wherever its exporter put them. Overpass Turbo and QGIS make each a property, osmtogeojson may
/// nest them in <c>tags</c>, and GDAL packs most of them into the text of <c>other_tags</c>.
/// </summary>
internal sealed partial class MapTags
{
    private readonly Dictionary<string, MapTag> _tags = [];

    public MapTags(JsonItem? feature)
    {
        var properties = (feature?["properties"]?.Children ?? []).ToLookup(IsBundle);
        foreach (var property in properties[false])
            Add(property.Key, TextOf(property), property);
        foreach (var bundle in properties[true])
        {
            foreach (var tag in bundle.Children)
                Add(tag.Key, TextOf(tag), tag);
            foreach (Match pair in PackedTag().Matches(bundle.Text))
                Add(pair.Groups["key"].Value, pair.Groups["value"].Value, bundle);
        }

        IsFromOpenStreetMap = this["osm_id"] is not null
            || (this["id"]?.Value ?? feature?["id"]?.Text ?? "").Split('/') is ["way" or "relation", _];
    }

    public bool IsFromOpenStreetMap { get; }

    /// <summary>The kind of road or path, which Geofabrik calls <c>fclass</c>.</summary>
    public MapTag? Highway => FirstOf("highway", "fclass");

    /// <summary>Case and punctuation do not count, since exporters turn a colon into an underscore.</summary>
    public MapTag? this[string key] => _tags.GetValueOrDefault(Spelling.Plain(key));

    public MapTag? FirstOf(params IEnumerable<string> keys) =>
        keys.Select(key => this[key]).FirstOrDefault(tag => tag is not null);

    /// <summary>A tag, unless its value denies it, as in <c>bridge=no</c> or Geofabrik's <c>bridge=F</c>.</summary>
    public MapTag? Affirmed(string key) => this[key] is { Value: not ("no" or "false" or "f" or "0") } tag ? tag : null;

    private static bool IsBundle(JsonItem property) =>
        Spelling.Plain(property.Key) is "tags" or "othertags" or "alltags";

    // OSMnx gives a list where it has merged several ways into one.
    private static string TextOf(JsonItem value) => value.Kind == JsonValueKind.Array
        ? string.Join(';', value.Children.Select(child => child.Text))
        : value.Text;

    // GDAL's text is "key"=>"value" pairs, or with TAGS_FORMAT=json, "key":"value" pairs.
    [GeneratedRegex(
        @"""(?<key>([^""\\]|\\.)*)""\s*(=>|:)\s*""(?<value>([^""\\]|\\.)*)""", RegexOptions.NonBacktracking)]
    private static partial Regex PackedTag();

    // A table's export has every column on every feature, with null or nothing where the tag is absent.
    private void Add(string key, string text, JsonItem item)
    {
        if (text.Trim().ToLowerInvariant() is not ("" or "null") and var value)
            _tags.TryAdd(Spelling.Plain(key), new MapTag(key, value, item));
    }
}
