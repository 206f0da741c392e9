using System.Globalization;
using System.Text.RegularExpressions;
using YcActors.Formats.Text;
using YcActors.Yard;

namespace YcActors.Formats.Times;

/// <summary>A clock time with any date and offset, as written. The machine's locale and time zone play no part.</summary>
/// <param name="Clock">Since midnight. A roster may write 25:10 for the next morning.</param>
/// <param name="Date">Null for a clock time alone.</param>
/// <param name="Offset">From UTC.</param>
internal sealed partial record WrittenTime(TimeSpan Clock, WrittenDate? Date = null, TimeSpan? Offset = null)
{
    public const string Advice = "Write a time such as 08:30, 8:30 PM or 2026-03-14 08:30:00.";

    private const int Longest = 80;

    /// <summary>Whether it has no colon, as in 26-May-27 1759. Such systems often put the year first.</summary>
    public bool IsCompact { get; private init; }

    public static WrittenTime? Parse(string text, Func<string, WrittenDate?>? readDate = null)
    {
        if (text.Length > Longest)
            return null;
        var spelt = HalfDayFirst()
            .Replace(text.Trim(), match => $" {match.Groups["clock"]} {(match.Groups["pm"].Success ? "PM" : "AM")}")
            .Trim();
        if (Pattern().Match(spelt) is not { Success: true } match || ClockIn(match) is not { } clock)
            return null;

        var offset = match.Groups["zone"].Success ? OffsetIn(match) : (TimeSpan?)null;
        var isCompact = match.Groups["compact"].Success;
        if (match.Groups["date"] is { Success: true, Value: var day })
        {
            return (readDate ?? WrittenDate.Parse)(day) is { } date
                ? new(clock, date, offset) { IsCompact = isCompact }
                : null;
        }

        // With no date before them, 14.03.26 is a date, 08:00-09:00 is a range and 0830 is a number.
        var isDate = spelt.Count(letter => letter == '.') == 2 && !spelt.Contains(':') && !match.Groups["half"].Success;
        var isRange = match.Groups["sign"].Value == "-" && !match.Groups["second"].Success;
        return isDate || isRange || isCompact ? null : new(clock, null, offset);
    }

    /// <summary>When it was, by its own offset or else by these clocks.</summary>
    public Showings ShowingsOn(DateOnly day, TimeZoneInfo clocks) => Offset is { } offset
        ? Showings.Only(new DateTimeOffset(day, default, TimeSpan.Zero) + Clock - offset)
        : clocks.ShowingsOf(day.ToDateTime(default) + Clock);

    private static TimeSpan? ClockIn(Match match)
    {
        var (hour, minute) = (Whole(match, "hour"), Whole(match, "minute"));
        var second = Numbers.Parse(match.Groups["second"].Value.Replace(',', '.')) ?? 0;
        var half = match.Groups["half"].Value.ToLowerInvariant();
        if (minute > 59 || second >= 60 || hour > (half == "" ? 47 : 12) || (half == "" && !match.Groups["minute"].Success))
            return null;
        hour = half == "" ? hour : (hour % 12) + (half == "p" ? 12 : 0);
        return new TimeSpan(hour, minute, 0) + Durations.FromSeconds(second);
    }

    private static TimeSpan OffsetIn(Match match) =>
        new TimeSpan(Whole(match, "zoneHours"), Whole(match, "zoneMinutes"), 0) * (match.Groups["sign"].Value == "-" ? -1 : 1);

    private static int Whole(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    // Chinese, Japanese and Korean put the half of the day before the clock.
    [GeneratedRegex("(?:AM|上午|午前|오전|(?<pm>PM|下午|午後|오후)) ?(?<clock>[0-9]{1,2}:[0-9:]+)$")]
    private static partial Regex HalfDayFirst();

    [GeneratedRegex(
        """
        ^ ( (?<date>[0-9]{8}) (?=[0-9]{4}) | (?<date>.+?) ( [\s,]+ | (?<=[0-9])T ) )??
        ( (?<hour>[0-9]{1,2}) ( [:.h] (?<minute>[0-9]{2}) ( [:.] (?<second>[0-9]{2}([.,][0-9]+)?) )? )?
        | (?<compact> (?<hour>[0-9]{2}) (?<minute>[0-9]{2}) ( :? (?<second>[0-9]{2}([.,][0-9]+)?) | $ ) ) )
        \s* ( (?<half>[ap]) \.?\s?m\.? | uhr )?
        \s* (?<zone> Z | UTC | GMT | (UTC|GMT)? (?<sign>[+-]) (?<zoneHours>0?[0-9]|1[0-4]) ( :? (?<zoneMinutes>[0-5][0-9]) )? )? $
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
