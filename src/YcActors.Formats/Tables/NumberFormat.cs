using System.Globalization;
using System.Text.RegularExpressions;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>
/// What a workbook's number format makes of a number. The same 1050 may be shown as a date, as 10:50 or as 1050 min,
/// and its author means what is shown.
/// </summary>
internal sealed partial record NumberFormat(bool IsTime, string? Clock = null, string? Unit = null)
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LastDay = 2_900_000;

    private static readonly DateTime SerialZero = new(1899, 12, 30);

    public static NumberFormat Plain { get; } = new(IsTime: false);

    /// <summary>A format that the file names only by its number. Those from 27 up are East Asian and Thai.</summary>
    public static NumberFormat BuiltIn(int id) =>
        new(IsTime: id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58)
            or (>= 71 and <= 81));

    public static NumberFormat Of(string? code)
    {
        var positive = (code ?? "").Split(';')[0];
        var shown = positive.Replace("\"", "").Replace("\\", "");
        return Literal().Replace(positive, "").Any("dmyhsDMYHS".Contains) ? new(IsTime: true)
            : DigitsAsClock().IsMatch(shown) ? new(IsTime: false, Clock: shown)
            : shown.TrimStart('0', '#', '.', ',', ' ') is [_, ..] unit && Durations.Parse("1" + unit) is not null
                ? new(IsTime: false, Unit: unit)
                : Plain;
    }

    public static string TextOf(DateTime time) =>
        time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    /// <summary>The hours run on past 24.</summary>
    public static string ClockOf(TimeSpan time)
    {
        var (sign, hours) = (time < TimeSpan.Zero ? "-" : "", (long)time.Duration().TotalHours);
        return $"{sign}{hours}{time.ToString(@"\:mm\:ss\.FFF", CultureInfo.InvariantCulture).TrimEnd('.')}";
    }

    /// <param name="number">As stored.</param>
    /// <param name="at">Where it stands.</param>
    /// <param name="from1904">Whether the workbook counts its days from 1904, as Excel for the Mac once did.</param>
    public Cell Show(double number, Position at, bool from1904 = false)
    {
        if (IsTime && Math.Abs(number) < LastDay)
        {
            // A time with no date is stored as a day at the very start of the calendar.
            var span = Durations.FromSeconds(number * 86_400);
            var zero = SerialZero.AddDays(from1904 ? DaysFrom1900To1904 : 0);
            return new(number < DaysFrom1900To1904 ? ClockOf(span) : TextOf(zero + span), at);
        }

        var text = number.ToString(CultureInfo.InvariantCulture);
        return Clock is not null ? new(number.ToString(Clock, CultureInfo.InvariantCulture), at)
            : Unit is not null ? new($"{text} {Unit}", at)
            : new(text, at, IsNumber: true);
    }

    // Text in quotes, an escaped or padding character, a colour or locale in brackets, or the name of the default.
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard
        """, RegexOptions.IgnoreCase)]
    private static partial Regex Literal();

    [GeneratedRegex("^[0#]{1,2}(:00){1,2}$")]
    private static partial Regex DigitsAsClock();
}
