using System.Globalization;

namespace YcActors.Yard.Past;

/// <summary>From one moment up to, but not including, another.</summary>
internal sealed record TimeRange(DateTimeOffset From, DateTimeOffset To)
{
    private static readonly string[] Forms =
        ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    /// <summary>With no end it runs up to now, and with no start it is one day long.</summary>
    public static Decision<TimeRange> Read(string? from, string? to, DateTimeOffset now) =>
        (Parse(from), Parse(to)) switch
        {
            (null, _) when !string.IsNullOrEmpty(from) => NoTime("from"),
            (_, null) when !string.IsNullOrEmpty(to) => NoTime("to"),
            var (start, end) when start > end => Refusal.Invalid("to", "must not be before from"),
            var (start, end) => new TimeRange(
                start ?? DayBefore(end ?? now), end ?? Times.Later(start ?? now, now + TimedCommand.Tolerance)),
        };

    private static DateTimeOffset DayBefore(DateTimeOffset end) =>
        Times.Later(end, DateTimeOffset.UnixEpoch).AddDays(-1);

    private static Refusal NoTime(string field) => Refusal.Invalid(
        field, "must be a time such as 2026-03-14, 2026-03-14T06:00 (UTC) or 2026-03-14T06:00:00+01:00");

    // A space stands for the T, or for a plus sign that was put into a URL as it is.
    private static DateTimeOffset? Parse(string? text) => DateTimeOffset.TryParseExact(
        text is { Length: > 10 } && text[10] is ' ' or 'T' ? $"{text[..10]}T{text[11..].Replace(' ', '+')}" : text,
        Forms,
        CultureInfo.InvariantCulture,
        DateTimeStyles.AssumeUniversal,
        out var time) ? time : null;
}
