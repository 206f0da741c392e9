namespace YcActors.Scheduling.Model;

internal static class Milliseconds
{
    /// <summary>The nearest whole millisecond; a half goes away from zero.</summary>
    public static long Of(TimeSpan time)
    {
        var (whole, rest) = Math.DivRem(time.Ticks, TimeSpan.TicksPerMillisecond);
        return whole + rest / (TimeSpan.TicksPerMillisecond / 2);
    }
}
