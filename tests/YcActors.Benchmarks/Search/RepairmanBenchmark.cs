using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Scheduling;
using static YcActors.Benchmarks.Search.Figures;

namespace YcActors.Benchmarks.Search;

/// <summary>The published travelling repairman instances, and larger ones of their kind against a long run.</summary>
internal static class RepairmanBenchmark
{
    private const int LongRun = 4;

    private static readonly (string Name, double Optimum)[] Published = [("TRP-S10-R1", 1303), ("TRP-S20-R1", 3175)];

    public static Command Create() =>
        new SearchFlags(windows: 3, timeLimit: "5s").Create("repairman", "Travel matrices: the travelling repairman problem.", (_, sample) => Run(sample));

    private static void Run(Sample sample)
    {
        var table = new ResultTable("Instance", "Cost", "Best known", "Gap", "Proven", "Found after ms", "Ms");
        if (Environment.GetEnvironmentVariable("YC_REFERENCE_DATA") is { Length: > 0 } folder)
        {
            foreach (var (name, optimum) in Published)
                Add(name, Repairman.Read(Path.Combine(folder, "repairman", $"{name}.txt")), optimum);
        }
        else
        {
            Console.Error.WriteLine("The published instances are left out: YC_REFERENCE_DATA does not name a folder of reference data.");
        }

        foreach (var seed in sample.Seeds)
        {
            var window = Repairman.Draw(points: 100, seed);
            Add($"100 points, seed {seed}", window, Trial.Once(window, new() { Seed = 1 }, LongRun * sample.Limit).Plan.Cost);
        }

        Console.WriteLine($"{sample.Limit.TotalSeconds} s at most. The best known is published, or from a run with another seed, {LongRun} times as long.");
        table.WriteText(Console.Out);

        void Add(string name, Window window, double best)
        {
            var progress = new Progress();
            var (plan, ms, _) = Trial.Once(window, new() { OnImprovement = better => progress.Note(better.Cost) }, sample.Limit);
            table.Add(name, plan.Cost, best, Percent(Above(plan.Cost, best)), plan.Optimal, Short(progress.LastMs), Short(ms));
        }
    }
}
