namespace YcActors.Yard;

/// <summary>The moments at which clocks showed one reading. They differ in the hour that they show twice.</summary>
internal readonly record struct Showings(DateTimeOffset First, DateTimeOffset Second)
{
    public bool IsRepeated => First != Second;

    public static Showings Only(DateTimeOffset moment) => new(moment, moment);
}

/// <summary>Between moments, and what a time zone's clocks show.</summary>
internal static class WallClock
{
    /// <summary>A zone whose clocks never change, named as in UTC+05:30. No zone is over 14 hours from UTC.</summary>
    public static TimeZoneInfo FixedAt(TimeSpan offset) => offset == TimeSpan.Zero || offset.Duration().TotalHours > 14
        ? TimeZoneInfo.Utc
        : TimeZoneInfo.CreateCustomTimeZone($@"UTC{(offset.Ticks < 0 ? '-' : '+')}{offset:hh\:mm}", offset, null, null);

    /// <summary>A reading that the clocks skipped counts as if they had not yet been put forward.</summary>
    public static Showings ShowingsOf(this TimeZoneInfo zone, DateTime reading)
    {
        var asUtc = new DateTimeOffset(reading.Ticks, TimeSpan.Zero);
        if (IsAtCalendarsEnd(asUtc))
            return Showings.Only(asUtc);

        // No zone is a day from UTC, so these are the offsets on either side of any change.
        var (before, after) = (zone.GetUtcOffset(asUtc.AddDays(-1)), zone.GetUtcOffset(asUtc.AddDays(1)));
        var (first, second) = (new DateTimeOffset(reading.Ticks, before), new DateTimeOffset(reading.Ticks, after));
        return before == after || zone.GetUtcOffset(second) != after ? Showings.Only(first)
            : new(zone.GetUtcOffset(first) == before ? first : second, second);
    }

    /// <summary>The first moment at which the clocks showed this.</summary>
    public static DateTimeOffset MomentOf(this TimeZoneInfo zone, DateTime reading) => zone.ShowingsOf(reading).First;

    /// <summary>The same moment, with the offset that the zone had then.</summary>
    public static DateTimeOffset In(this DateTimeOffset moment, TimeZoneInfo zone) =>
        IsAtCalendarsEnd(moment) ? moment : TimeZoneInfo.ConvertTime(moment, zone);

    private static bool IsAtCalendarsEnd(DateTimeOffset moment) => moment.Year is 1 or 9999;
}
