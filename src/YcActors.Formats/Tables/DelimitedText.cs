using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace YcActors.Formats.Tables;

/// <summary>CSV and its relatives. Only the reader of a table can tell which separator makes sense of it, so each is offered.</summary>
internal static class DelimitedText
{
    private const string Separators = "\t;|,";

    public static IEnumerable<Sheet> Read(string text, Faults faults)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw faults.Fatal("The file is empty.");
        if (text.Contains('\0'))
            throw faults.Fatal("This is not a text file or a workbook. Save it as CSV or xlsx.");

        // Excel's "sep=;" line is blanked and not cut, so that lines keep their numbers.
        var firstLine = text.Split('\n', 2)[0];
        if (firstLine.TrimStart('"', ' ').ToLowerInvariant() is ['s', 'e', 'p', '=', var declared, ..] && Separators.Contains(declared))
            return [Split(text[firstLine.Length..], declared)];
        return Separators.Where(separator => separator == ',' || text.Contains(separator)).Select(separator => Split(text, separator));
    }

    private static Sheet Split(string text, char separator)
    {
        var swallowsLines = false;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A stray quote within one line, as in 40" box, loses nothing.
            BadDataFound = bad => swallowsLines |= bad.Field.TrimEnd().Contains('\n'),
        });

        var rows = new List<Cell[]>();
        Position? unclosed = null;
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            Cell[] row = [.. parser.Record!.Select((value, column) => new Cell(value.Trim(), new(line, column + 1)))];
            if (swallowsLines)
                unclosed ??= (Array.Find(row, cell => cell.Text.Contains('\n')) ?? row[^1]).At;
            if (!Array.TrueForAll(row, cell => cell.IsEmpty))
                rows.Add(row);
        }

        return new Sheet(rows) { Separator = separator, UnclosedQuote = unclosed };
    }
}
