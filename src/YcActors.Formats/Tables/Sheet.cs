using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>One value, trimmed.</summary>
/// <param name="Text">As written.</param>
/// <param name="At">Where it stands.</param>
/// <param name="IsNumber">Whether the file stores it as a number, so that its point is certainly a decimal point.</param>
internal sealed record Cell(string Text, Position At, bool IsNumber = false)
{
    public bool IsEmpty => Text == "";

    public string Quoted => Printable.Quoted(Text);

    /// <summary>The text with the digits, signs and spaces of other keyboards made ASCII.</summary>
    public string Ascii => System.Text.Ascii.IsValid(Text) ? Text : string.Concat(Text.Select(letter => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        '\u2212' or '\u2013' => '-',
        '\u2019' => '\'',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    }));
}

/// <summary>One way to see a file as a table: a worksheet, or its text split at one separator. Empty rows are left out.</summary>
internal sealed record Sheet(IReadOnlyList<Cell[]> Rows)
{
    /// <summary>The worksheet's name. Null for text.</summary>
    public string? Name { get; init; }

    public char? Separator { get; init; }

    /// <summary>Where a quote opens that swallows the lines after it.</summary>
    public Position? UnclosedQuote { get; init; }

    public static IEnumerable<Sheet> AllIn(byte[] bytes, Faults faults) =>
        Workbook.IsOne(bytes) ? Workbook.Read(bytes, faults) : DelimitedText.Read(TextDecoding.Decode(bytes), faults);

    public void CheckQuotes(Faults faults)
    {
        if (UnclosedQuote is { } at)
            faults.Add(at, "", "A quote opens here and is not closed at the end of its value. Close it, or remove it.");
    }
}
