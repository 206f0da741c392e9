using System.Text.RegularExpressions;
using YcActors.Formats.Text;
using YcActors.Formats.Times;

namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>A date in all its readings. Navis N4 writes 26-May-27 for 27 May 2026, and Excel for 26 May 2027.</summary>
internal sealed class StampDate(string text, WrittenDate usual, DateOnly? yearFirst)
{
    public string Text => text;

    public DateOnly? In(DateOrder order) => order == DateOrder.YearFirst ? yearFirst : usual.In(order);
}

/// <summary>A date and time whose date may still be read in several ways. The default is no time at all.</summary>
internal readonly record struct Stamp(StampDate? Date, int Seconds)
{
    public DateTime? In(DateOrder order) => Date?.In(order)?.ToDateTime(default).AddSeconds(Seconds);
}

/// <summary>Reads stamps. A month has a million, but few dates and clock times, so each is parsed once.</summary>
internal sealed partial class Stamps
{
    public const string Advice = "Write a date and time such as 26-May-26 1759 or 2026-05-26 17:59:30.";

    private const int Longest = 80, MostRemembered = 100_000;

    private static readonly Bounds SerialDays = new(32_874, 73_051); // The years 1990 to 2099.
    private static readonly DateTime SerialZero = new(1899, 12, 30);

    private readonly Dictionary<string, StampDate?> _dates = [];
    private readonly Dictionary<string, WrittenTime?> _clocks = [];
    private readonly Dictionary<WrittenDate, StampDate> _unusual = [];
    private TimeSpan? _firstOffset;

    public Stamp Read(string text)
    {
        if (text.Length is 0 or > Longest)
            return default;
        if (DateThenClock().Match(text) is { Success: true } match
            && Remembered(_dates, match.Groups["date"].Value, DateOf) is { } date
            && Remembered(_clocks, match.Groups["clock"].Value, ClockOf) is { } clock)
        {
            return At(date, clock);
        }

        if (Unusual(text) is not { Date: { } written } time)
            return default;
        if (!_unusual.TryGetValue(written, out var known))
            _unusual[written] = known = new(text, written, written.IsAmbiguous ? null : written.DayFirst);
        return At(known, time);
    }

    private static T? Remembered<T>(Dictionary<string, T?> known, string text, Func<string, T?> parse)
    {
        if (known.TryGetValue(text, out var value))
            return value;
        value = parse(text);
        return known.Count < MostRemembered ? known[text] = value : value;
    }

    private static StampDate? DateOf(string text)
    {
        var spelt = CompactDate().Replace(text, "$1-$2-$3");
        var usual = WrittenDate.Parse(spelt);
        var yearFirst = ShortYearFirst().IsMatch(spelt) ? WrittenDate.Parse("20" + spelt)?.DayFirst
            : usual?.DayFirst == usual?.MonthFirst ? usual?.DayFirst
            : null;
        return usual is null && yearFirst is null ? null : new(text, usual ?? new(null, null), yearFirst);
    }

    private static WrittenTime? ClockOf(string text) => WrittenTime.Parse(CompactClock().Replace(text, match =>
        $"{match.Groups[1]}:{match.Groups[2]}:{(match.Groups[3].Success ? match.Groups[3].Value : "00")}"));

    // A spreadsheet's count of days, or any other spelling that a job list may have.
    private static WrittenTime? Unusual(string text) =>
        Numbers.Parse(text.Replace(',', '.')) is { } days && SerialDays.Contains(days)
            ? WrittenTime.Of(SerialZero.AddSeconds(Math.Round(days * 86_400)))
            : WrittenTime.Parse(text);

    // Times with an offset are all told in the first offset, so that a change to summer time loses no hour.
    private Stamp At(StampDate date, WrittenTime time)
    {
        _firstOffset ??= time.Offset;
        return new(date, (int)Math.Round((time.Clock + (_firstOffset - time.Offset ?? TimeSpan.Zero)).TotalSeconds));
    }

    [GeneratedRegex(
        """
        ^ (?<date>[0-9]{8}) T? (?<clock>[0-9]{4}([0-9]{2})?) $ |
        ^ (?<date>.{6,}?) ( [\s,]+ | (?<=[0-9])T ) (?<clock> [0-9]{4} (:?[0-9]{2})? | [0-9]{1,2}[:.h][0-9]{2}.* ) $
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex DateThenClock();

    [GeneratedRegex("^([0-9]{4})([0-9]{2})([0-9]{2})$")]
    private static partial Regex CompactDate();

    [GeneratedRegex("^([0-9]{2})([0-9]{2})(?::?([0-9]{2}))?$")]
    private static partial Regex CompactClock();

    [GeneratedRegex("^[0-9]{2}[^0-9](?!.*[0-9]{4})")]
    private static partial Regex ShortYearFirst();
}
