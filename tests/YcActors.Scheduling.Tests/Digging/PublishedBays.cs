using System.Globalization;
using YcActors.Scheduling.Digging;

namespace YcActors.Scheduling.Tests.Digging;

/// <summary>Reads the two published sets of bays.</summary>
internal static class PublishedBays
{
    /// <summary>Those of Caserta, Voß and Sniedovich, with the optima that are listed beside them.</summary>
    public static IEnumerable<(string Size, Bay Bay, int Optimum)> WithKnownOrder(string folder) =>
        from row in File.ReadLines(Path.Combine(folder, "optima.csv")).Skip(1).Select(line => line.Split(','))
        let stacks = Lines(Path.Combine(folder, row[0])).Skip(1).Select(stack => stack.Skip(1).Select(Number))
        select (row[0]["data".Length..row[0].LastIndexOf('-')], Of(stacks, Number(row[2])), Number(row[3]));

    /// <summary>Those of Ku and Arthanari, whose boxes leave in time windows.</summary>
    public static IEnumerable<Bay> WithWindows(string folder) =>
        from file in Directory.GetFiles(folder).Order()
        let lines = Lines(file).ToList()
        let stacks = lines.Skip(1).Select(stack => stack.Skip(3).Chunk(2).Select(twice => Number(twice[0])))
        select Of(stacks, Number(lines[0][3]));

    public static Bay Of(IEnumerable<IEnumerable<int>> stacks, int tiers) => new(
        [.. stacks.Select((stack, at) => stack.Select((leaves, tier) => new BayBox($"{at}.{tier}", leaves)).ToList())],
        tiers);

    /// <summary>The mean rehandles when the trucks of each window come in random order.</summary>
    public static double MeanRehandles(Bay bay, int orders, Random random, StopRule? stop = null) => Enumerable
        .Range(0, orders)
        .Select(_ => bay.Stacks.SelectMany(stack => stack).OrderBy(box => (box.Leaves, random.Next())).ToList())
        .Average(trucks => Digger.Solve(bay, stop, trucks).Rehandles);

    private static IEnumerable<string[]> Lines(string file) => File.ReadLines(file)
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        .Where(words => words.Length > 0);

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
