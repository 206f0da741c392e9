using System.Globalization;
using YcActors.Formats.Text;

namespace YcActors.Formats.Times;

/// <summary>
/// Reads the dates and times of job lists, inventories and move histories. A month has a million times but few dates,
/// so each date is parsed once, and shared.
/// </summary>
internal sealed class TimeReader
{
    private const int MostRemembered = 100_000;

    private static readonly Bounds UnixSeconds = new(1e9, 4e9);
    private static readonly Bounds SerialDays = new(32_874, 73_051); // The years 1990 to 2099.
    private static readonly DateTime SerialZero = new(1899, 12, 30);

    private readonly Dictionary<string, WrittenDate?> _dates = [];

    /// <summary>A spreadsheet rounds the days that it shows, so a whole second within that rounding is meant.</summary>
    public static TimeSpan SpanOf(double days)
    {
        var whole = Math.Round(days * 86_400);
        var isRounded = Enumerable.Range(5, 4).Any(digits => Math.Round(whole / 86_400, digits) == days);
        return Durations.FromSeconds(isRounded ? whole : days * 86_400);
    }

    /// <summary>A clock time with any date, or a number that can be a spreadsheet's or a Unix time.</summary>
    public WrittenTime? Read(string text) =>
        Usual(text)
        ?? (Numbers.Parse(text.Replace(',', '.')) is { } count ? OfDays(count) ?? OfUnix(count) : null)
        ?? WrittenTime.Parse(text, DateIn);

    /// <summary>The same, or the start of a day that is given alone.</summary>
    public WrittenTime? ReadTimeOrDay(string text) =>
        Read(text) ?? (DateIn(text) is { } date ? new(TimeSpan.Zero, date) : null);

    public WrittenTime? OfDays(double days) => SerialDays.Contains(days) ? At(SerialZero + SpanOf(days), null) : null;

    /// <summary>Seconds or milliseconds.</summary>
    public WrittenTime? OfUnix(double count) =>
        UnixSeconds.Contains(count) ? At(DateTime.UnixEpoch + Durations.FromSeconds(count), TimeSpan.Zero)
        : UnixSeconds.Contains(count / 1000) ? OfUnix(count / 1000)
        : null;

    // Most long files write 2026-03-14 08:30:00, which is far quicker to read without the pattern for all spellings.
    private WrittenTime? Usual(string text) =>
        text is [_, _, _, _, '-', _, _, '-', _, _, ' ' or 'T', _, _, ':', _, _, ':', _, _, .. ("" or "Z") and var zone]
        && TimeOnly.TryParseExact(text.AsSpan(11, 8), "HH:mm:ss", CultureInfo.InvariantCulture, default, out var clock)
        && DateIn(text[..10]) is { } date
            ? new(clock.ToTimeSpan(), date, zone == "" ? null : TimeSpan.Zero)
            : null;

    private WrittenTime At(DateTime time, TimeSpan? offset) =>
        new(time.TimeOfDay, DateIn(time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)), offset);

    private WrittenDate? DateIn(string text) =>
        _dates.TryGetValue(text, out var date) ? date
        : _dates.Count < MostRemembered ? _dates[text] = WrittenDate.Parse(text)
        : WrittenDate.Parse(text);
}
