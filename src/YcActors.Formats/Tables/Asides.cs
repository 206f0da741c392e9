using System.Text.RegularExpressions;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>
/// Tells totals, footers and notes from entries. Where in doubt a row is an entry, so that a damaged one is reported.
/// </summary>
internal static partial class Asides
{
    private const int LongestLabel = 200;

    public static bool IsAside<T>(this TableKind<T> kind, TableRow<T> row, Cell[] cells)
        where T : struct, Enum
    {
        if (kind.IsWhole(row) && cells.Where(cell => !cell.IsEmpty).Skip(2).Any())
            return false;

        var (key, first) = (row.Optional(default), Array.Find(cells, cell => !cell.IsEmpty)!);
        var label = key is null || LocalNumbers.IsNumber(key) ? first : key;
        if (Label().IsMatch(label.Text.AsSpan(0, Math.Min(label.Text.Length, LongestLabel))))
            return true;
        return (key is null || key.At == first.At) && !kind.IsWhole(row) && Prose().IsMatch(first.Text)
            && !row.Cells.Any(cell => cell is not null && cell.At != first.At && cell.Ascii.Any(char.IsAsciiDigit));
    }

    /// <summary>Sums may fill every column. Such a row is taken for totals only at the table's end.</summary>
    public static bool IsNamedTotal<T>(this TableRow<T> row)
        where T : struct, Enum => row[default].Text is [(< '0' or > '9'), .., (< '0' or > '9')] and { Length: < 20 }
        && Spelling.Plain(row[default].Text) is "total" or "totals" or "grandtotal" or "sum" or "summe" or "gesamt";

    public static bool IsWhole<T>(this TableKind<T> kind, TableRow<T> row)
        where T : struct, Enum
    {
        foreach (var group in kind.Needs)
        {
            if (row.Optional(group[0]) is null && row.Optional(group[^1]) is null)
                return false;
        }

        return true;
    }

    [GeneratedRegex(
        @"^\W*((grand|sub)\W?)?(totals?|totaal|totale|sum|summe|gesamt|count|合计|总计|tổng)(?![\w-])|\stotal\W*$"
        + @"|^\W*(printed|generated|exported|created|displaying|page|end of|source|notes?)[\s:]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Label();

    // Words with a space between them, but no spaced number such as ABCU 100001-1. Or a comment, or a ruled line.
    [GeneratedRegex(@"\p{L}{2}\W? \W?\p{L}{2}|[0-9] \p{L}{3}|^# |^[-=_*+` ]{3,}$")]
    private static partial Regex Prose();
}
