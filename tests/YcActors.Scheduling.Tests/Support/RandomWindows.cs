namespace YcActors.Scheduling.Tests.Support;

/// <summary>The options that a window may use. Tests go through every combination.</summary>
[Flags]
public enum Twists
{
    None = 0,
    NoPreGantry = 1,
    Weights = 2,
    Services = 4,
    OvertakeLimit = 8,
    After = 16,
    Due = 32,
    First = 64,
    Matrix = 128,

    /// <summary>Tiny whole numbers, which make ties and zeros common.</summary>
    Coarse = 256,

    /// <summary>A rail on which every move takes a fixed time more. A matrix has none.</summary>
    GantryStart = 512,
    All = 1023,
}

internal static class RandomWindows
{
    public static IEnumerable<Twists> EveryCombination => Enumerable.Range(0, (int)Twists.All + 1)
        .Select(bits => (Twists)bits)
        .Where(twists => !twists.HasFlag(Twists.Matrix | Twists.GantryStart));

    /// <summary>Each combination with so many seeds. A short run takes every 11th, which varies all options.</summary>
    public static List<(Twists Twists, int Seed)> Cases(int seeds) =>
    [
        .. EveryCombination.SelectMany(twists => Enumerable.Range(0, seeds).Select(seed => (twists, seed)))
            .Where((_, index) => LongRuns.AreWanted || index % 11 == 0),
    ];

    public static Window Draw(Twists twists, int jobs, int seed)
    {
        var random = new Random(HashSeed(twists, jobs, seed));
        var (slots, service) = twists.HasFlag(Twists.Coarse) ? (random.Next(1, 5), random.Next(0, 4)) : (Pick(6, 36, 72), Pick(0, 30, 120, 120));
        var step = twists.HasFlag(Twists.Coarse) ? 1 : 3;
        var job = service + slots * step / 3 + 1;
        var (from, spread) = (Pick(0, 0, -3 * job), Pick(0, 1, 2, 4, 4, 6) * jobs * job / 4);

        var list = Enumerable.Range(0, jobs).Select(DrawJob).ToArray();
        var first = twists.HasFlag(Twists.First) && jobs > 0 ? Pick([.. list.Where(candidate => candidate.After is null)]).Id : null;
        random.Shuffle(list);
        return new Window(list, twists.HasFlag(Twists.Matrix) ? DrawMatrix() : DrawRail())
        {
            StartSlot = random.Next(1, slots + 1),
            FreeAt = Seconds(Pick(0, 0, job, -job)),
            PreGantry = !twists.HasFlag(Twists.NoPreGantry),
            OvertakeLimit = twists.HasFlag(Twists.OvertakeLimit) ? Seconds(random.Next(0, 4 * job)) : null,
            First = first,
            LatenessFactor = Pick(0, 0.5, 2, 10),
        };

        Job DrawJob(int number)
        {
            var arrival = from + random.Next(0, spread + 1);
            return new($"J{number}", random.Next(1, slots + 1), Seconds(arrival), Seconds(twists.HasFlag(Twists.Services) ? Pick(0, service, random.Next(0, 2 * service + 3)) : service))
            {
                Weight = twists.HasFlag(Twists.Weights) ? Pick(0, 0.125, 1, 1, 1, 3, 3) : 1,
                Due = twists.HasFlag(Twists.Due) && random.Next(2) == 0 ? Seconds(arrival + random.Next(-job, 4 * job)) : null,
                After = twists.HasFlag(Twists.After) && number > 0 && random.Next(3) == 0 ? $"J{random.Next(number)}" : null,
            };
        }

        Gantry DrawRail() => Gantry.Uniform(step, speedKmh: 3.6)
            .WithStart(Seconds(twists.HasFlag(Twists.GantryStart) ? step * Pick(1, 2, 10, 60) : 0));

        // Half are any numbers at all, and half are asymmetric but keep the triangle inequality.
        Gantry DrawMatrix()
        {
            var (wild, ownSlot) = (random.Next(2) == 0, Pick(0, 0, 1, 5));
            return Gantry.FromMatrix([.. Enumerable.Range(0, slots).Select(a => Enumerable.Range(0, slots).Select(b =>
                Seconds(wild ? random.Next(0, a == b ? ownSlot + 1 : 2 * slots * step) : ownSlot + step * (a < b ? b - a : 2 * (a - b)))).ToArray())]);
        }

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }

    private static int HashSeed(Twists twists, int jobs, int seed) => unchecked((seed * 101 + jobs) * 1021 + (int)twists);

    private static TimeSpan Seconds(int seconds) => TimeSpan.FromSeconds(seconds);
}
