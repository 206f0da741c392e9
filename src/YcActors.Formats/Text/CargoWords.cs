using System.Text.RegularExpressions;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Text;

/// <summary>What lists and events say of a box's cargo. Words that mean nothing here give null.</summary>
internal static partial class CargoWords
{
    private const int Longest = 60;

    public static string? TypeIn(string text) =>
        BoxSizes.FeetIn(text.Trim()) is null ? null : text.Trim().ToUpperInvariant();

    public static bool? FlagIn(string text) => text.Trim().ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "Y" or "1" or "X" or "JA" or "WAHR" or "VRAI" or "OUI" or "SI" or "SÍ" or "✓" => true,
        "FALSE" or "NO" or "N" or "0" or "" or "-" or "NEIN" or "FALSCH" or "FAUX" or "NON" or "NONE" => false,
        _ => null,
    };

    /// <summary>From 3, 5.1, 1.4S, "Class 8" or "3, 6.1", or from a yes or a no. A lone 1 is explosives.</summary>
    public static string? ClassIn(string text) =>
        text.Length <= Longest && Classes().Match(DecimalComma().Replace(text, ".")) is { Success: true } match
            ? string.Join(", ", match.Groups["class"].Captures.Select(each => each.Value.ToUpperInvariant()))
            : FlagIn(text) is { } isDangerous ? (isDangerous ? Cargo.SomeClass : "")
            : null;

    [GeneratedRegex(
        @"^\s*((IMDG|IMO|DG|class)[\s:]*)*((?<class>[1-9](\.[1-9][A-S]?)?)(\.0)?([\s,;/+()]+|$))+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Classes();

    // A spreadsheet may write class 5.1 as 5,1. Class 3 has no divisions, so 3,8 is two classes.
    [GeneratedRegex("(?<=^[12456]),(?=[1-6]$)|(?<=^[1-9]),(?=0$)")]
    private static partial Regex DecimalComma();
}
