using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>
/// One way to see a file as a table: a worksheet, or its text split at one separator. Empty rows are left out.
/// </summary>
/// <param name="stream">Reads the rows from the file's bytes each time that it is enumerated.</param>
internal sealed class Sheet(IEnumerable<Cell[]> stream)
{
    public const int MostColumns = 16_384;

    public static readonly string RowTooLong = $"A row has more than {MostColumns:N0} values or "
        + $"{MeteredText.Longest:N0} characters. Check its quotes, and that each row is on a line of its own.";

    /// <summary>The worksheet's name. Null for text.</summary>
    public string? Name { get; init; }

    public bool IsHidden { get; init; }

    public char? Separator { get; init; }

    /// <summary>The rows one at a time, since all of them would take many times the file's size.</summary>
    public IEnumerable<Cell[]> Stream => stream;

    public static IEnumerable<Sheet> AllIn(byte[] bytes, Faults faults) =>
        Workbook.IsOne(bytes) ? Workbook.Read(bytes, faults)
        : QueryXml.IsXml(bytes) ? [new(QueryXml.Rows(bytes, faults))]
        : DelimitedText.Read(bytes, faults);

    /// <summary>The same rows, with a report of any quote that takes in other lines.</summary>
    public IEnumerable<Cell[]> Checked(Faults faults, bool refusesJoinedRows = false) => stream.Select(row =>
    {
        if (Array.Find(row, cell => cell.Is(Oddity.UnclosedQuote | Oddity.QuotedRows)) is not { } odd)
            return row;
        odd = Array.Find(row, cell => cell.Is(Oddity.UnclosedQuote)) ?? odd;
        if (refusesJoinedRows || odd.Is(Oddity.UnclosedQuote))
            throw faults.Fatal(odd.At, DelimitedText.QuoteFault(odd));
        faults.Warn(odd.At, "", DelimitedText.QuoteFault(odd));
        return row;
    });
}
