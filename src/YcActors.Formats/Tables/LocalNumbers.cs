using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>
/// Numbers with either decimal mark and with grouped thousands. Only one spelling, 1,234 or 1.234, can be read in
/// two ways. The file's other numbers settle it, or else its separator, or else the user.
/// </summary>
internal sealed class LocalNumbers
{
    private readonly char? _decimalMark;
    private readonly char _likelyMark;

    public LocalNumbers(IEnumerable<Cell> cells, char? separator, ReadingOptions options)
    {
        var shown = cells.Where(cell => !cell.IsNumber).Select(cell => MarkShownBy(cell.Ascii)).OfType<char>().Distinct().ToList();
        _decimalMark = options.DecimalMark ?? (shown is [var only] ? only : null);

        // Spreadsheets separate with semicolons where the comma is taken.
        _likelyMark = separator == ';' ? ',' : '.';
    }

    public static bool IsNumber(Cell cell) => (Parse(cell.Ascii, '.') ?? Parse(cell.Ascii, ',')) is not null;

    /// <summary>Null for what is not a number, or may be either of two.</summary>
    public double? Read(Cell cell)
    {
        if (cell.IsNumber)
            return Numbers.Parse(cell.Text);
        var (point, comma) = (Parse(cell.Ascii, '.'), Parse(cell.Ascii, ','));
        if (point is null || comma is null || point == comma)
            return point ?? comma;
        return (_decimalMark ?? (cell.Ascii.Contains(_likelyMark) ? _likelyMark : null)) switch
        {
            '.' => point,
            ',' => comma,
            _ => null,
        };
    }

    public int? Whole(Cell cell, Bounds bounds) =>
        Read(cell) is { } number && bounds.Contains(number) ? (int)number : null;

    /// <summary>Why a cell was refused.</summary>
    public string Refusal(Cell cell, string advice) =>
        cell.IsEmpty ? $"The value is missing. {advice}"
        : Read(cell) is null && IsNumber(cell)
            ? $"{cell.Quoted} may have decimals or thousands. Say which mark is the decimal one, with --decimal-mark point or --decimal-mark comma."
            : $"{cell.Quoted} is not allowed. {advice}";

    private static char? MarkShownBy(string text) => (Parse(text, '.'), Parse(text, ',')) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    private static double? Parse(string text, char mark)
    {
        if (!text.AsSpan().ContainsAny(".,' "))
            return Numbers.Parse(text);
        var parts = text.Split(mark, 2);
        var groups = parts[0].Split(mark == '.' ? ',' : '.', ' ', '\'');
        var wellGrouped = groups.Length == 1
            || (groups[0].TrimStart('-', '+') is [not '0', ..] and { Length: <= 3 }
                && groups.Skip(1).All(group => group.Length == 3 && group.All(char.IsAsciiDigit)));
        return wellGrouped ? Numbers.Parse(string.Concat(groups) + (parts is [_, var decimals] ? "." + decimals : "")) : null;
    }
}
