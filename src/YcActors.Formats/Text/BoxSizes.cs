using System.Globalization;
using System.Text.RegularExpressions;

namespace YcActors.Formats.Text;

/// <summary>A container's length, as any file may write it.</summary>
internal static partial class BoxSizes
{
    public const string Advice = "Write 20, 40 or 45, or an ISO code such as 22G1.";

    /// <summary>
    /// From 40, 40', 40ft, 40HC, NOM40 or an ISO 6346 code. In a code only the first sign is the length, so 45G1 and
    /// 45GP are 40-foot high cubes, and L5G1 is 45 feet. 45HC is no code, but the trade's name for that longer box.
    /// </summary>
    public static int? FeetIn(string text) => text.Length > 30 ? null
        : IsoCode().IsMatch(text) ? char.ToUpperInvariant(text[0]) switch
        {
            'L' or '9' => 45, // Before 1995, when codes were four digits, 9 stood for all that is over 40 feet.
            'M' => 48,
            'P' => 53,
            var digit => 10 * (digit - '0'),
        }
        : Feet().Match(text) is { Success: true } match
            ? int.Parse(match.Groups["feet"].ValueSpan, CultureInfo.InvariantCulture)
            : null;

    [GeneratedRegex(
        @"^[1-49LMP][0-9C-FL-P] ?(?!HC|HQ|HW|PW|DC|DV|FT|RF|RH|OT|FR)([ABGHKNPRSTUV][0-9A-Z]|[0-9]{2})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IsoCode();

    [GeneratedRegex(@"^(\p{L}{1,4}[ _-]?)?(?<feet>[1-5][0-9])([.,]0+)?([^0-9.,][^0-9]*|['′].*)?$")]
    private static partial Regex Feet();
}
