using System.Text.RegularExpressions;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>What a row of units may hold, besides the units of time that change what its column means.</summary>
internal static partial class UnitWords
{
    /// <summary>Whether a plain word only describes the values, as <c>text</c> or <c>yyyymmdd</c> do.</summary>
    public static bool SaysNothing(string plain) => Description().IsMatch(plain);

    public static bool IsOne(Cell cell) => cell.Ascii is ['(' or '[', .., ')' or ']']
        ? !cell.Ascii.Any(char.IsAsciiDigit)
        : Spelling.Plain(cell.Ascii) is "ft" or "feet" or "m" or "kg" or "t" or "s" or "min" or "h" or "hhmm"
            or "hhmmss" or "utc" or "local" or "iso" or "rank" or "slot" or "bay" or "stack" or "row" or "tier";

    [GeneratedRegex("^(|na|no|nr|id|text|code|name|number|date|time|datetime|(yy|dd|mmdd)[ymdths]*)$")]
    private static partial Regex Description();
}
