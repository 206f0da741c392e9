using System.Text.RegularExpressions;

namespace YcActors.Formats.Tables;

/// <summary>Under a name such as <c>ETA (hhmm)</c>, 1050 is ten to eleven and not a count of seconds.</summary>
internal static partial class ClockDigits
{
    public static readonly string[] Units = ["hhmm", "hmm", "hhmmss", "hmmss", "mmss"];

    /// <summary>The cell in a spelling that means the same under any name.</summary>
    public static Cell Spelt(Cell cell, string unit)
    {
        if (unit == "" || !Units.Contains(unit) || Digits().Match(cell.Ascii) is not { Success: true } match)
            return cell;

        // A spreadsheet drops the zeros before 0905, and those after 10.50.
        var hasAllThree = unit is "hhmmss" or "hmmss";
        var (whole, rest) = (match.Groups["whole"].Value, match.Groups["rest"].Value);
        if (rest != "" && hasAllThree)
            return cell;
        var digits = (rest == "" ? whole : whole + rest.PadRight(2, '0')).PadLeft(hasAllThree ? 6 : 4, '0');
        var text = hasAllThree ? $"{digits[..^4]}:{digits[^4..^2]}:{digits[^2..]}"
            : unit == "mmss" ? $"{digits[..^2]}m{digits[^2..]}s"
            : $"{digits[..^2]}:{digits[^2..]}:00";
        return cell with { Text = text, IsNumber = false };
    }

    // Below 1, a number with decimals is a spreadsheet's fraction of a day.
    [GeneratedRegex("^(?<whole>[0-9]{1,6})$|^(?<whole>[0-9]{1,2}):(?<rest>[0-9]{2})$"
        + "|^(?<whole>[1-9]|[0-9]{2})[.,](?<rest>[0-9]{1,2})$")]
    private static partial Regex Digits();
}
