using System.Text;
using System.Text.RegularExpressions;

namespace YcActors.Formats.Tables;

/// <summary>CSV for a file or a download, which a person may open in a spreadsheet of any country.</summary>
internal static partial class SpreadsheetText
{
    // Without it, Excel reads the file in the machine's own code page.
    private const char ByteOrderMark = '\uFEFF';

    /// <param name="write">Writes its text with <see cref="DelimitedText.Field"/>.</param>
    /// <param name="marksAscii">Plain ASCII needs no mark, and more programs can read it without one.</param>
    public static string Of(Action<TextWriter> write, bool marksAscii = false)
    {
        using var writer = new StringWriter();
        write(writer);
        var text = Guarded(writer.ToString());
        return marksAscii || !Ascii.IsValid(text) ? ByteOrderMark + text : text;
    }

    /// <summary>The same for text too long to hold. The mark stands first, so the lines are read twice.</summary>
    public static void Write(TextWriter file, IEnumerable<string> lines)
    {
        if (!lines.All(line => Ascii.IsValid(line)))
            file.Write(ByteOrderMark);
        foreach (var line in lines)
            file.Write(Guarded(line));
    }

    private static string Guarded(string text) => FormulaAbroad().Replace(text, "$0'");

    // Where the comma is the decimal mark, a cell begins after each semicolon, even within our quotes. In East Asia,
    // the wide forms of the signs begin a formula too.
    [GeneratedRegex(
        """;(?=["\s-[\n]]*[-=+@\uFF0D\uFF1D\uFF0B\uFF20])|(^|,)"?(?=[\s-[\n]]*[\uFF0D\uFF1D\uFF0B\uFF20])""",
        RegexOptions.Multiline)]
    private static partial Regex FormulaAbroad();
}
