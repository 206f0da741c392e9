using System.Collections.Immutable;

namespace YcActors.Yard.Cranes;

/// <summary>A time when a crane's driver is away. The crane then stands where it is.</summary>
internal sealed record DriverBreak(DateTimeOffset From, DateTimeOffset To);

/// <summary>A crane's breaks are kept in order of time, and never touch each other.</summary>
internal static class Breaks
{
    public const int Most = 100;

    public static Decision<YardCrane> Set(YardCrane crane, ImmutableArray<DriverBreak> breaks, DateTimeOffset now)
    {
        if (breaks.Length > Most)
            return Refusal.Invalid("body", $"a crane may have {Most} breaks at most");
        if (breaks.Any(each => each.To <= each.From))
            return Refusal.Invalid("to", "a break must end after it begins");

        List<DriverBreak> joined = [];
        foreach (var next in breaks.Where(each => each.To > now).OrderBy(each => each.From))
        {
            if (joined is [.., var last] && next.From <= last.To)
                joined[^1] = last with { To = Times.Later(last.To, next.To) };
            else
                joined.Add(next);
        }

        return joined.SequenceEqual(crane.Breaks) ? crane : crane with { Breaks = [.. joined] };
    }

    /// <summary>The first moment, from this one on, at which a lift of this length runs into no break.</summary>
    public static DateTimeOffset FirstRoom(this ImmutableArray<DriverBreak> breaks, DateTimeOffset start, TimeSpan lift)
    {
        foreach (var away in breaks)
        {
            if (start < away.To && start + lift > away.From)
                start = away.To;
        }

        return start;
    }

    public static bool IsOnBreak(this YardCrane crane, DateTimeOffset now) =>
        crane.Breaks.FirstRoom(now, TimeSpan.FromTicks(1)) > now;
}
