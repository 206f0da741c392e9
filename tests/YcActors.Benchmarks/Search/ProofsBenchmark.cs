using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Scheduling;
using static YcActors.Benchmarks.Search.Figures;

namespace YcActors.Benchmarks.Search;

/// <summary>How often rbta proves its plan, how good the plan is when it does not, and how good after 10 ms.</summary>
internal static class ProofsBenchmark
{
    private const int LongRun = 3;

    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(10);

    private static readonly Kind[] Kinds =
    [
        Kind.Of(Traffic.Heavy, 100), Kind.Of(Traffic.Heavy, 200), Kind.Of(Traffic.Backlog with { StartsAnywhere = true }, 30), Kind.Of(Traffic.Mixed, 60),
        Kind.Of(Traffic.Mixed, 100), Kind.Of(Traffic.Overload, 100), Kind.Of(Traffic.Mixed with { Name = "mixed-backlog", MeanGapSeconds = 0 }, 30),
        Kind.Of(Traffic.Heavy, 200).With("overtake", (window, _) => window with { OvertakeLimit = TimeSpan.FromMinutes(10) }),
        Kind.Of(Traffic.Heavy, 60).With("no-pre-gantry", (window, _) => window with { PreGantry = false }),
        Kind.Of(Traffic.Heavy, 60).With("due", (window, random) => window with { Jobs = [.. window.Jobs.Select(job => SometimesDue(job, random))] }),
        Kind.Of(Traffic.Heavy, 60).With("measured", (window, random) => window with { Gantry = Measured(random) }),
    ];

    public static Command Create()
    {
        var (rows, twoCores) = (Kind.Choice(Kinds), new Option<bool>("--two-cores") { Description = "As yc solve does." });
        var command = new SearchFlags(windows: 100, timeLimit: "2s").Create("proofs", "The share of windows that rbta proves.", (parse, sample) =>
            Run(Kind.Chosen(Kinds, parse.GetValue(rows)), sample, new() { RunBoth = parse.GetValue(twoCores) ? (a, b) => Parallel.Invoke(a, b) : null }));
        command.Add(rows);
        command.Add(twoCores);
        return command;
    }

    private static void Run(IEnumerable<Kind> kinds, Sample sample, SearchOptions options)
    {
        var table = new ResultTable("Windows", "Proven", "Median ms", "Mean ms", "Worst gap", "Worst to bound", "Mean gap at 10 ms", "Worst at 10 ms");
        foreach (var kind in kinds)
        {
            var runs = sample.Seeds.Select(kind.Draw).Select(window =>
            {
                var (early, full) = (Trial.Once(window, options, Moment).Plan, Trial.Once(window, options, sample.Limit));
                var best = full.Plan.Optimal ? full.Plan : Trial.Once(window, options with { Seed = 1, WarmStart = full.Plan.Order }, LongRun * sample.Limit).Plan;
                return (full.Plan, full.Ms, Gap: Above(full.Plan.Cost, best.Cost), EarlyGap: Above(early.Cost, best.Cost));
            }).ToList();
            table.Add(
                kind.Name,
                runs.Count(run => run.Plan.Optimal),
                Short(runs.Select(run => run.Ms).Median()),
                Short(runs.Average(run => run.Ms)),
                Percent(runs.Max(run => run.Gap)),
                Percent(runs.Max(run => Above(run.Plan.Cost, run.Plan.LowerBound))),
                Percent(runs.Average(run => run.EarlyGap)),
                Percent(runs.Max(run => run.EarlyGap)));
        }

        Console.WriteLine($"{sample}. Gaps are to the optimum, or else to the best of a further run {LongRun} times as long.");
        table.WriteText(Console.Out);
    }

    private static Job SometimesDue(Job job, Random random) => random.Next(3) == 0 ? job with { Due = job.Arrival + TimeSpan.FromSeconds(random.Next(200, 900)) } : job;

    // A move costs 5 s to start and stop, and up to 7 s of noise, which breaks symmetry and the triangle inequality.
    private static Gantry Measured(Random random) => Gantry.FromMatrix([.. Enumerable.Range(0, 36).Select(from =>
        Enumerable.Range(0, 36).Select(to => TimeSpan.FromSeconds(from == to ? 0 : 5 + 3 * Math.Abs(to - from) + random.Next(8))).ToArray())]);
}
