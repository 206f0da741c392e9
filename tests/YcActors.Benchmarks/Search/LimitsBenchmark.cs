using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Scheduling;
using static YcActors.Benchmarks.Search.Figures;

namespace YcActors.Benchmarks.Search;

/// <summary>Windows too hard to prove: the plan against the two rules', the time past the limit, and the memory.</summary>
internal static class LimitsBenchmark
{
    private static readonly Kind[] Kinds =
    [
        Kind.Of(Traffic.Heavy, 2000), Kind.Of(Traffic.Overload, 2000), Kind.Of(Traffic.Mixed, 2000), Kind.Of(Traffic.Overload, Solver.MaxJobs),
        Kind.Of(Traffic.Mixed with { Name = "mixed-backlog", MeanGapSeconds = 0 }, 60),
    ];

    public static Command Create() =>
        new SearchFlags(windows: 2, timeLimit: "2s").Create("limits", "Thousands of jobs: quality, the time limit and memory.", (_, sample) => Run(sample));

    private static void Run(Sample sample)
    {
        var table = new ResultTable("Windows", "Below fcfs", "Below njf", "Above its bound", "Ms past the limit", "Nodes", "Allocated");
        foreach (var kind in Kinds)
        {
            var runs = sample.Seeds.Select(kind.Draw).Select(window => (Window: window, Trial: Trial.Once(window, new(), sample.Limit))).ToList();
            string Below(Algorithm rule) => Percent(runs.Min(run => 1 - run.Trial.Plan.Cost / Solver.Solve(run.Window, new() { Algorithm = rule }).Cost));
            table.Add(
                kind.Name,
                Below(Algorithm.Fcfs),
                Below(Algorithm.NearestJobFirst),
                Percent(runs.Max(run => Above(run.Trial.Plan.Cost, run.Trial.Plan.LowerBound))),
                Short(Math.Max(0, runs.Max(run => run.Trial.Ms) - sample.Limit.TotalMilliseconds)),
                Short(runs.Max(run => run.Trial.Plan.Nodes)),
                Size(runs.Max(run => run.Trial.Bytes)));
        }

        Console.WriteLine($"{sample}. Each figure is the worst of its row.");
        table.WriteText(Console.Out);
    }
}
