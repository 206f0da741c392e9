using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;

namespace YcActors.App.Feed;

/// <summary>The flag <c>--for</c>.</summary>
internal sealed class TimeLimit
{
    /// <summary>About the most that a timer can count.</summary>
    private static readonly TimeSpan Longest = TimeSpan.FromDays(49);

    public Flag<TimeSpan> Flag { get; } = Flags.Duration("--for", "Stop after this much real time. By default it runs until Ctrl-C.");

    /// <summary>Is cancelled with <paramref name="stop"/>, or once the time is up, counted from now.</summary>
    public CancellationTokenSource Start(ParseResult parse, CancellationToken stop)
    {
        var limit = Flag.ValueIn(parse, Timeout.InfiniteTimeSpan);
        if (limit > Longest)
            throw new BadInputException($"--for: The most is {Longest.Days}d. Leave the flag out to run without end.");

        var over = CancellationTokenSource.CreateLinkedTokenSource(stop);
        over.CancelAfter(limit);
        return over;
    }
}
