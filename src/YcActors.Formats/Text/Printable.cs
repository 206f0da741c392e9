using System.Text;

namespace YcActors.Formats.Text;

/// <summary>Makes text from a file or an event safe to show in a terminal.</summary>
internal static class Printable
{
    private const int LongestQuote = 60;

    /// <summary>Spells out the characters that would move the cursor, set colours or reverse the line.</summary>
    public static string Of(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                shown.Append("\\u").Append(((int)letter).ToString("X4", null));
            else
                shown.Append(letter);
        }

        return shown.ToString();
    }

    /// <summary>A value as a message quotes it.</summary>
    public static string Quoted(string text) => $"\"{Of(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}\"";
}
