using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>One value, trimmed.</summary>
/// <param name="Text">As written.</param>
/// <param name="At">Where it stands.</param>
/// <param name="IsNumber">Whether the file stores it as a number, so that its point is a decimal point.</param>
internal sealed record Cell(string Text, Position At, bool IsNumber = false)
{
    public Oddity Oddities { get; init; }

    public bool IsEmpty => Text == "";

    /// <summary>Whether the value is left out, in any of the usual ways.</summary>
    public bool IsBlank => Text.Length <= 4 && Ascii.ToLowerInvariant() is "" or "-" or "n/a" or "null";

    public string Quoted => Printable.Quoted(Text);

    /// <summary>The text with the digits, signs and spaces of other keyboards made ASCII.</summary>
    public string Ascii => System.Text.Ascii.IsValid(Text) ? Text : string.Concat(Text.Select(letter => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        '\u2212' or '\u2013' => '-',
        '\u2019' => '\'',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    }));

    public bool Is(Oddity anyOf) => (Oddities & anyOf) != 0;
}

/// <summary>Ways in which a cell may not be what its author sees or means.</summary>
[Flags]
internal enum Oddity
{
    None = 0,

    /// <summary>A formula's error, such as <c>#DIV/0!</c>.</summary>
    Error = 1,

    /// <summary>A formula that no spreadsheet has computed yet. The cell's text is the formula.</summary>
    UnsavedFormula = 2,

    /// <summary>The value comes from a cell above, with which this one is merged.</summary>
    MergedFromAbove = 4,

    /// <summary>The cell is empty, because one to its left covers it.</summary>
    MergedFromLeft = 8,

    /// <summary>By hand, by an outline or by a filter.</summary>
    HiddenRow = 16,

    HiddenColumn = 32,

    StruckOut = 64,

    /// <summary>A quote opens here and swallows the lines after it.</summary>
    UnclosedQuote = 128,

    /// <summary>The quotes are a pair, but what lies between them looks like other rows.</summary>
    QuotedRows = 256,

    /// <summary>An object, a list, true or false, in JSON.</summary>
    NoText = 512,
}
