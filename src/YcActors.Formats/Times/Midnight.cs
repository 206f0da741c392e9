namespace YcActors.Formats.Times;

/// <summary>Decides on which day a clock time falls, when nothing says.</summary>
internal static class Midnight
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly TimeSpan Shift = TimeSpan.FromHours(8);
    private static readonly TimeSpan Jitter = TimeSpan.FromHours(2);

    /// <summary>
    /// The times since the first day's midnight. A list longer than a shift that runs forwards changes day where
    /// its clock jumps back. Any other list begins after its longest pause, whatever the order of its rows.
    /// </summary>
    public static TimeSpan[] Unwrap(TimeSpan[] clocks)
    {
        if (clocks.Length == 0 || clocks.Max() >= Day)
            return clocks;
        TimeSpan[] sorted = [.. clocks.Order()];
        var (pause, first) = sorted.Prepend(sorted[^1] - Day).Zip(sorted, (before, clock) => (Pause: clock - before, clock))
            .MaxBy(gap => gap.Pause);
        return (Day - pause > Shift ? Forwards(clocks) : null) ?? Array.ConvertAll(clocks, clock => clock < first ? clock + Day : clock);
    }

    /// <summary>The first time from <paramref name="earliest"/> on at which the clock reads so.</summary>
    public static TimeSpan Next(TimeSpan clock, TimeSpan earliest) => clock + TimeSpan.FromDays((int)Math.Ceiling((earliest - clock) / Day));

    /// <summary>The time at which the clock reads so, within a span or else nearest to it.</summary>
    public static TimeSpan Nearest(TimeSpan clock, TimeSpan from, TimeSpan to)
    {
        var next = Next(clock, from);
        var previous = next - Day;

        // A span of days has the reading more than once, and then the one nearest to its start is meant.
        var overshoot = to - from < Day ? next - to : next - from;
        return from - previous < overshoot ? previous : next;
    }

    private static TimeSpan[]? Forwards(TimeSpan[] clocks)
    {
        var times = (TimeSpan[])clocks.Clone();
        for (var at = 1; at < times.Length; at++)
        {
            times[at] = Next(clocks[at], times[at - 1] - Jitter);
            if (clocks[at] < clocks[at - 1] && times[at] - times[at - 1] > Day / 2)
                return null;
        }

        return times;
    }
}
