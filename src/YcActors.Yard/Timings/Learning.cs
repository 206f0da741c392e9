using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;

namespace YcActors.Yard.Timings;

/// <summary>
/// Learns how long lifts and gantry moves take from the latest lifts. Drivers tap twice, tap late and forget to tap,
/// so everything here goes by medians, which a minority of wrong times cannot move far.
/// </summary>
internal static class Learning
{
    /// <summary>With fewer samples than this, the terminal file's time stands.</summary>
    public const int Least = 20;

    /// <summary>Each time follows this many of the latest samples, so it keeps up with a change of pace.</summary>
    public const int Most = 100;

    // However many agree, a lift that is this many times shorter or longer than the file says is a wrong tap.
    private const double Absurd = 8;

    // A lift this many times shorter or longer than the median is left out of the mean.
    private const double Stray = 2.5;

    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(10);

    /// <param name="terminal">As its file has it.</param>
    /// <param name="lifts">In the order in which they finished.</param>
    public static LearntTimes From(Terminal terminal, IReadOnlyList<PastJob> lifts)
    {
        if (!terminal.Dispatch.LearnTimes)
            return LearntTimes.None;

        // Another machine's lift is no usual one, and nor is that of a job that gives its own time.
        lifts = [.. lifts.Where(lift => !terminal.IsOtherMachine(lift.Crane))];
        var usable = lifts.Where(lift => lift is { Service: null, Crane: not null } && IsCredible(terminal, lift));
        var byKind = usable.GroupBy(lift => lift.Kind).SelectMany(kind => kind
            .GroupBy(lift => lift.Crane, (crane, own) => LiftTime(crane, kind.Key, own))
            .Prepend(LiftTime(null, kind.Key, kind)));
        return new([.. byKind.OfType<LearntLift>()], Gantry(terminal, lifts));
    }

    /// <summary>Whether the time between a lift's two taps can be how long it took.</summary>
    public static bool IsCredible(Terminal terminal, PastJob lift) =>
        (lift.Service ?? terminal.ServiceOf(lift.Kind)) is var usual
        && lift.Took > usual / Absurd && lift.Took < usual * Absurd;

    // Plans add lifts up, so they need the mean. Lifts are more often slow than quick, so the median would be short.
    private static LearntLift? LiftTime(string? crane, LiftKind? kind, IEnumerable<PastJob> lifts)
    {
        List<double> seconds = [.. lifts.TakeLast(Most).Select(lift => lift.Took!.Value.TotalSeconds)];
        var median = Median(seconds);
        seconds.RemoveAll(each => each < median / Stray || each > median * Stray);
        return seconds.Count < Least ? null : new(crane, kind, Rounded(seconds.Average()), seconds.Count);
    }

    // A line through the moves by the median of the slopes between them (Theil and Sen).
    private static LearntGantry? Gantry(Terminal terminal, IReadOnlyList<PastJob> lifts)
    {
        var moves = Moves(terminal, lifts).TakeLast(Most).ToList();
        if (moves.Count < Least)
            return null;

        // Moves of much the same length cannot tell the start from the speed, so then the file's speed stands.
        var slopes = (from shorter in moves
                      from longer in moves
                      where longer.Rolling > 1.5 * shorter.Rolling
                      select (longer.Took - shorter.Took) / (longer.Rolling - shorter.Rolling)).ToList();
        var factor = Math.Clamp(slopes.Count < Least ? 1 : Median(slopes), 1 / Stray, Stray);
        var start = Median(moves.ConvertAll(move => move.Took - (factor * move.Rolling)));
        if (start < 0)
            factor = Math.Clamp(Median(moves.ConvertAll(move => move.Took / move.Rolling)), 1 / Stray, Stray);
        return new(Rounded(Math.Clamp(start, 0, LongestStart.TotalSeconds)), Math.Round(factor, 2), moves.Count);
    }

    // The time between two lifts is a move only if the second truck was there already, so that the crane did not wait.
    private static IEnumerable<(double Rolling, double Took)> Moves(Terminal terminal, IReadOnlyList<PastJob> lifts)
    {
        var speeds = terminal.Rows.ToDictionary(row => row.Id, row => row.GantrySpeedKmh / 3.6);
        var lastOf = new Dictionary<string, PastJob>();
        foreach (var lift in lifts.Where(lift => lift.Crane is not null))
        {
            if (lastOf.GetValueOrDefault(lift.Crane!) is { } last && last.Row == lift.Row
                && lift is { GantryMetres: > 0, ArrivalSource: ArrivalSource.Observed } && lift.Arrival <= last.Time
                && lift.Start - last.Time is { Ticks: > 0 } took && took < LongestPause
                && speeds.TryGetValue(lift.Row, out var speed))
            {
                yield return (lift.GantryMetres / speed, took.TotalSeconds);
            }

            lastOf[lift.Crane!] = lift;
        }
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

    // Each change makes the cranes plan again, so small ones are not passed on.
    private static TimeSpan Rounded(double seconds) =>
        TimeSpan.FromMilliseconds((long)(Math.Round(seconds, seconds < 10 ? 1 : 0) * 1000));
}
