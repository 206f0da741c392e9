using System.Globalization;

namespace YcActors.Yard.Past;

/// <summary>From one moment up to, but not including, another.</summary>
internal sealed record TimeRange(DateTimeOffset From, DateTimeOffset To)
{
    private static readonly string[] LocalForms = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF"];
    private static readonly string[] OffsetForms = [.. LocalForms[1..].Select(form => form + "K")];

    /// <summary>With no end it runs up to now, and with no start it is one day long.</summary>
    /// <param name="zone">Of the times that have no offset. With none, they are in UTC.</param>
    public static Decision<TimeRange> Read(string? from, string? to, DateTimeOffset now, TimeZoneInfo? zone) =>
        (Parse(from, zone), Parse(to, zone)) switch
        {
            (null, _) when !string.IsNullOrEmpty(from) => NoTime("from", zone),
            (_, null) when !string.IsNullOrEmpty(to) => NoTime("to", zone),
            var (start, end) when start > end => Refusal.Invalid("to", "the range must not end before it begins"),
            var (start, end) => new TimeRange(
                start ?? DayBefore(end ?? now), end ?? Times.Later(start ?? now, now + TimedCommand.Tolerance)),
        };

    /// <summary>The clocks by which it is told: the terminal's, or else those that it was asked for in.</summary>
    public TimeZoneInfo ClocksIn(TimeZoneInfo? zone) => zone ?? WallClock.FixedAt(From.Offset);

    private static DateTimeOffset DayBefore(DateTimeOffset end) =>
        Times.Later(end, DateTimeOffset.UnixEpoch).AddDays(-1);

    private static Refusal NoTime(string field, TimeZoneInfo? zone) => Refusal.Invalid(
        field,
        $"must be a time such as 2026-03-14, 2026-03-14T06:00 ({zone?.Id ?? "UTC"}) or 2026-03-14T06:00:00+01:00");

    private static DateTimeOffset? Parse(string? text, TimeZoneInfo? zone)
    {
        // A space stands for the T, or for a plus sign that was put into a URL as it is.
        if (text is { Length: > 10 } && text[10] is ' ' or 'T')
            text = $"{text[..10]}T{text[11..].Replace(' ', '+')}";
        var culture = CultureInfo.InvariantCulture;
        return DateTime.TryParseExact(text, LocalForms, culture, default, out var reading)
            ? (zone ?? TimeZoneInfo.Utc).MomentOf(reading)
            : DateTimeOffset.TryParseExact(text, OffsetForms, culture, default, out var moment) ? moment : null;
    }
}
