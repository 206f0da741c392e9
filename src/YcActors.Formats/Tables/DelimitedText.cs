using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>
/// CSV and its relatives. Only the reader of a table can tell which separator makes sense of it, so each is offered.
/// </summary>
internal static class DelimitedText
{
    private const string Separators = "\t;|,";
    private const string NotText = "This is not a text file or a workbook. Save it as CSV or xlsx.";
    private const int SampleLength = 1 << 16;

    public static IEnumerable<Sheet> Read(byte[] bytes, Faults faults)
    {
        using var reader = TextDecoding.Open(bytes);
        var buffer = new char[SampleLength];
        var start = new string(buffer, 0, reader.ReadBlock(buffer));
        if (string.IsNullOrWhiteSpace(start) && start.Length < SampleLength)
            throw faults.Fatal("The file is empty.");

        var firstLine = start.Split('\n', 2)[0].TrimStart('"', ' ').ToLowerInvariant();
        return firstLine is ['s', 'e', 'p', '=', var declared, ..] && Separators.Contains(declared)
            ? [SplitAt(declared, hasSepLine: true)]
            : Separators.Where(mark => mark == ',' || start.Contains(mark)).Select(mark => SplitAt(mark, false));

        Sheet SplitAt(char mark, bool hasSepLine) => new(Split(bytes, mark, hasSepLine, faults)) { Separator = mark };
    }

    /// <summary>What to say of a cell whose quotes take in other lines.</summary>
    public static string QuoteFault(Cell cell) => cell.Is(Oddity.UnclosedQuote)
        ? "A quote opens here and is not closed at the end of its value. Close it, or remove it."
        : $"A quote (\") opens here and closes on line {cell.At.Line + cell.Text.Count('\n')}, so the rows up to "
            + "there are read as one value. If they are not, remove both quotes.";

    /// <summary>Text as one value of a CSV file, which no spreadsheet will compute.</summary>
    public static string Field(string raw)
    {
        // A spreadsheet reads a leading apostrophe as "this is text".
        var text = Printable.Of(raw);
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private static IEnumerable<Cell[]> Split(byte[] bytes, char separator, bool hasSepLine, Faults faults)
    {
        var text = TextDecoding.Open(bytes);
        while (hasSepLine && text.Read() is not ('\n' or -1))
            continue;

        var (swallowsLines, firstLine) = (false, hasSepLine ? 2 : 1);
        var line = firstLine;
        var metered = new MeteredText(text, TooLong);
        using var parser = new CsvParser(metered, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A stray quote within one line, as in 40" box, loses nothing.
            BadDataFound = bad => swallowsLines |= bad.Field.TrimEnd().Contains('\n'),
        });

        for (; parser.Read(); line = parser.RawRow + firstLine)
        {
            metered.Renew();
            var values = parser.Count <= Sheet.MostColumns ? parser.Record! : throw TooLong();
            if (Array.TrueForAll(values, string.IsNullOrWhiteSpace))
                continue;
            var row = new Cell[values.Length];
            for (var column = 0; column < row.Length; column++)
            {
                var (value, at) = (values[column], new Position(line, column + 1));
                row[column] = value.Contains('\0') ? throw faults.Fatal(NotText)
                    : !swallowsLines && HoldsRows(value, separator, row.Length)
                        ? new(value, at) { Oddities = Oddity.QuotedRows }
                        : new(value.Trim(), at);
            }

            if (swallowsLines)
            {
                var open = Array.Find(row, cell => cell.Text.Contains('\n')) ?? row[^1];
                (row[open.At.Column - 1], swallowsLines) = (open with { Oddities = Oddity.UnclosedQuote }, false);
            }

            yield return row;
        }

        BadInputException TooLong() => faults.Fatal(new(line, 1), Sheet.RowTooLong);
    }

    // Two lone quotes in different rows, such as ditto marks, make valid CSV. But the second stands where a value
    // begins, or a whole row's separators lie between them.
    private static bool HoldsRows(string value, char separator, int width) => value.Contains('\n')
        && (value.TrimEnd(' ').EndsWith(separator) || value.Count(separator) >= Math.Max(2, width - 1));
}
