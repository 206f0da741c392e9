namespace YcActors.Formats.Tables;

/// <summary>
/// One way to see a file as a table: a worksheet, or its text split at one separator. Empty rows are left out.
/// </summary>
/// <param name="stream">Reads the rows from the file's bytes each time that it is enumerated.</param>
internal sealed class Sheet(IEnumerable<Cell[]> stream)
{
    /// <summary>The worksheet's name. Null for text.</summary>
    public string? Name { get; init; }

    public bool IsHidden { get; init; }

    public char? Separator { get; init; }

    /// <summary>The rows one at a time, for a table too long to keep.</summary>
    public IEnumerable<Cell[]> Stream => stream;

    public IReadOnlyList<Cell[]> Rows => field ??= [.. stream];

    /// <param name="bytes">A workbook, or text.</param>
    /// <param name="faults">Names the file.</param>
    /// <param name="streamed">Whether only <see cref="Stream"/> will be used, which allows larger workbooks.</param>
    public static IEnumerable<Sheet> AllIn(byte[] bytes, Faults faults, bool streamed = false) =>
        Workbook.IsOne(bytes) ? Workbook.Read(bytes, faults, streamed)
        : QueryXml.IsXml(bytes) ? [new(QueryXml.Rows(bytes, faults))]
        : DelimitedText.Read(bytes, faults);

    public void CheckQuotes(Faults faults)
    {
        var cells = Rows.SelectMany(row => row);
        if (cells.FirstOrDefault(cell => cell.Is(Oddity.UnclosedQuote)) is { } open)
            faults.Add(open.At, "", DelimitedText.QuoteFault(open));
        foreach (var cell in cells.Where(cell => cell.Is(Oddity.QuotedRows)))
            faults.Warn(cell.At, "", DelimitedText.QuoteFault(cell));
    }
}
