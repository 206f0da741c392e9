namespace YcActors.Scheduling.Tests.Support;

/// <summary>Windows with numbers that a reader can work out: 3 s a slot, 120 s a lift, and the crane in slot 1.</summary>
internal static class Examples
{
    public static readonly Gantry Rail = Gantry.Uniform(slotLengthMetres: 6.5, speedKmh: 7.8);

    public static TheoryData<Algorithm> EveryAlgorithm => [.. Enum.GetValues<Algorithm>()];

    public static TimeSpan Seconds(double seconds) => TimeSpan.FromSeconds(seconds);

    public static Job Truck(string id, double arrival, int slot, double service = 120) => new(id, slot, Seconds(arrival), Seconds(service));

    public static Window Block(params Job[] jobs) => new(jobs, Rail);

    public static Gantry Measured(params int[][] seconds) => Gantry.FromMatrix([.. seconds.Select(row => row.Select(cell => Seconds(cell)).ToArray())]);

    /// <summary>Mixed jobs that come faster than they can be served: too hard to prove from about 80 jobs on.</summary>
    public static Window Rush(int jobs, int seed = 1)
    {
        var random = new Random(seed);
        return Block([.. Enumerable.Range(0, jobs).Select(number =>
            Truck($"J{number}", random.Next(100 * jobs), random.Next(1, 37), random.Next(60, 181)) with { Weight = random.Next(1, 4) })]);
    }
}
