using System.Globalization;
using YcActors.Scheduling;

namespace YcActors.Benchmarks.Search;

/// <summary>The travelling repairman as a window: everyone waits from the start, and distances are rounded down.</summary>
internal static class Repairman
{
    /// <summary>Lines of <c>id x y</c>, of which the first is the start.</summary>
    public static Window Read(string path) => Of([.. File.ReadLines(path)
        .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        .Where(fields => fields.Length == 3)
        .Select(fields => (double.Parse(fields[1], CultureInfo.InvariantCulture), double.Parse(fields[2], CultureInfo.InvariantCulture)))]);

    /// <summary>Uniform points in a square of side 100, like the published ones.</summary>
    public static Window Draw(int points, int seed)
    {
        var random = new Random(seed);
        return Of([.. Enumerable.Range(0, points + 1).Select(_ => (random.Next(101), random.Next(101)))]);
    }

    private static Window Of((double X, double Y)[] points) => new(
        [.. Enumerable.Range(2, points.Length - 1).Select(slot => new Job($"P{slot}", slot, TimeSpan.Zero, TimeSpan.Zero))],
        Gantry.FromMatrix([.. points.Select(a => points.Select(b => TimeSpan.FromSeconds((long)Math.Sqrt((a.X - b.X) * (a.X - b.X) + (a.Y - b.Y) * (a.Y - b.Y)))).ToArray())]));
}
