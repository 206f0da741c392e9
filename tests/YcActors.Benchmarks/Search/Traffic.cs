using YcActors.Scheduling;

namespace YcActors.Benchmarks.Search;

/// <summary>A kind of window, drawn as in the paper: exponential gaps between arrivals, and uniform slots.</summary>
/// <param name="Name">For tables and flags.</param>
/// <param name="MeanGapSeconds">Zero has every truck there at the start.</param>
internal sealed record Traffic(string Name, int MeanGapSeconds)
{
    public static readonly Gantry Rail = Gantry.Uniform(slotLengthMetres: 6.5, speedKmh: 7.8);
    public static readonly Traffic Heavy = new("heavy", 180);
    public static readonly Traffic Overload = new("overload", 120);
    public static readonly Traffic Backlog = new("backlog", 0);
    public static readonly Traffic Mixed = new("mixed", 180) { MixedJobs = true };

    public int Slots { get; init; } = 36;

    /// <summary>Lifts take 60 to 180 s instead of 120 s, and a third of the jobs weigh 3.</summary>
    public bool MixedJobs { get; init; }

    /// <summary>The crane starts in a random slot instead of the first.</summary>
    public bool StartsAnywhere { get; init; }

    public Window Draw(int jobs, int seed)
    {
        var random = new Random(unchecked(((seed * 5003 + jobs) * 1009 + MeanGapSeconds) * 101 + Slots));
        var (list, now) = (new Job[jobs], 0.0);
        for (var job = 0; job < jobs; job++)
        {
            now -= MeanGapSeconds * Math.Log(1 - random.NextDouble());
            list[job] = new($"J{job + 1}", random.Next(1, Slots + 1), TimeSpan.FromSeconds((long)now), TimeSpan.FromSeconds(MixedJobs ? random.Next(60, 181) : 120))
            {
                Weight = MixedJobs && random.Next(3) == 0 ? 3 : 1,
            };
        }
        return new(list, Rail) { StartSlot = StartsAnywhere ? random.Next(1, Slots + 1) : 1 };
    }
}
