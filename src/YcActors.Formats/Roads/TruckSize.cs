using System.Text.RegularExpressions;
using YcActors.Formats.Text;

namespace YcActors.Formats.Roads;

/// <summary>OpenStreetMap's limits of size and weight, held against a small truck with a container on it.</summary>
internal static partial class TruckSize
{
    private const double HeightMetres = 4;
    private const double WidthMetres = 2.5;
    private const double LengthMetres = 12;
    private const double WeightTonnes = 18;
    private const double MetresPerFoot = 0.3048;

    private static readonly (string Key, double Least)[] Limits =
    [
        ("maxheight", HeightMetres), ("maxheight:physical", HeightMetres),
        ("maxwidth", WidthMetres), ("maxwidth:physical", WidthMetres),
        ("maxlength", LengthMetres),
        ("maxweight", WeightTonnes), ("maxweightrating", WeightTonnes),
    ];

    /// <summary>The first limit that the truck exceeds. A word, such as "default", sets none.</summary>
    public static MapTag? Objection(MapTags tags) => (
        from limit in Limits
        let tag = tags.FirstOf($"{limit.Key}:hgv", limit.Key)
        where tag is not null && MetresOrTonnes(tag.Value) is > 0 and var most && most < limit.Least
        select tag).FirstOrDefault();

    private static double? MetresOrTonnes(string text)
    {
        var parts = Measure().Match(text.Replace(',', '.')).Groups;
        var number = Numbers.Parse(parts["number"].Value);
        return parts["unit"].Value switch
        {
            "" or "m" or "t" => number,
            "'" or "ft" => (number + ((Numbers.Parse(parts["inches"].Value) ?? 0) / 12)) * MetresPerFoot,
            "kg" => number / 1000,
            "st" => number * 0.907,
            "lbs" => number * 0.000_454,
            _ => null,
        };
    }

    [GeneratedRegex(@"^(?<number>[0-9.]+) ?(?<unit>[a-z']*) ?(?<inches>[0-9.]*)")]
    private static partial Regex Measure();
}
