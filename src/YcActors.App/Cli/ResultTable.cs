using System.Globalization;
using System.Text;
using Spectre.Console;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;

namespace YcActors.App.Cli;

/// <summary>
/// Rows for a terminal or a CSV file. A cell is text, a number, or a duration, which prints as seconds.
/// Text stays text: a terminal does not obey it, and a spreadsheet does not compute it.
/// </summary>
internal sealed class ResultTable(params string[] headers)
{
    private readonly List<object?[]> _rows = [];

    public void Add(params object?[] cells) => _rows.Add(cells);

    /// <summary>Aligned columns that are never wrapped or cut, so that they survive a pipe.</summary>
    public void WriteText(TextWriter output)
    {
        string[][] lines = [headers, .. _rows.Select(row => row.Select(cell => Printable.Of(TextOf(cell))).ToArray())];
        var columns = headers.Select((_, column) =>
            (Width: lines.Max(line => WidthOf(line[column])), IsText: _rows.Exists(row => row[column] is string))).ToArray();
        WriteLines(output, lines.Select(line => string.Join("  ", line.Zip(columns, (text, column) =>
        {
            var padding = new string(' ', column.Width - WidthOf(text));
            return column.IsText ? text + padding : padding + text;
        })).TrimEnd()));
    }

    public void WriteCsv(TextWriter output, bool withHeader = true) =>
        WriteLines(output, _rows.Prepend(headers).Skip(withHeader ? 0 : 1).Select(row => string.Join(',', row.Select(CsvOf))));

    // The console flushes at every call, so lines go out in batches.
    private static void WriteLines(TextWriter output, IEnumerable<string> lines)
    {
        foreach (var batch in lines.Chunk(1000))
            output.WriteLine(string.Join(output.NewLine, batch));
    }

    private static int WidthOf(string text) => Ascii.IsValid(text) ? text.Length : text.GetCellWidth();

    private static string TextOf(object? cell) => cell switch
    {
        TimeSpan time => Numbers.Format(time.TotalSeconds),
        double number => Numbers.Format(number),
        bool flag => flag ? "true" : "false",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    private static string CsvOf(object? cell) => cell is string text ? DelimitedText.Field(text) : TextOf(cell);
}
