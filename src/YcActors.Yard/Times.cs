namespace YcActors.Yard;

internal static class Times
{
    public static DateTimeOffset Later(DateTimeOffset a, DateTimeOffset b) => a > b ? a : b;

    public static DateTimeOffset Earlier(DateTimeOffset a, DateTimeOffset b) => a < b ? a : b;

    public static TimeSpan WholeSeconds(double seconds) => TimeSpan.FromSeconds(Math.Round(seconds));

    /// <summary>The search counts in milliseconds. Finer times would make a lift seem to start before its arrival.</summary>
    public static DateTimeOffset WholeMilliseconds(DateTimeOffset time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerMillisecond));
}
