using System.CommandLine;
using System.Diagnostics;
using YcActors.App.Cli;
using YcActors.Scheduling;
using YcActors.Scheduling.Digging;
using YcActors.Scheduling.Tests.Digging;

namespace YcActors.Benchmarks.Stacks;

/// <summary>How soon the published bays are proven, and how few rehandles an unknown order takes.</summary>
internal static class DigBenchmark
{
    public static Command Create()
    {
        var folder = new Argument<string>("folder") { Description = "Holds known-order/ and windows/." };
        var limit = Flags.Duration("--time-limit", "For each bay.", "3s");
        var orders = Flags.WholeNumber("--orders", "Drawn for each bay with windows.", new(1, 100_000), "200");
        var command = new Command("dig", "The bay solver on published bays.") { folder, limit, orders };
        command.SetAction(parse =>
        {
            Known(Path.Combine(parse.GetRequiredValue(folder), "known-order"), limit.ValueIn(parse));
            Unknown(Path.Combine(parse.GetRequiredValue(folder), "windows"), orders.ValueIn(parse));
        });
        return command;
    }

    private static void Known(string folder, TimeSpan limit)
    {
        var table = new ResultTable("Size", "Bays", "Proven", "At the optimum", "Mean ms", "Worst ms");
        var bays = PublishedBays.WithKnownOrder(folder).ToList();
        Digger.Solve(bays.MaxBy(known => known.Optimum).Bay, StopRule.AfterNodes(100_000));
        foreach (var size in bays.GroupBy(known => known.Size))
        {
            var runs = size.Select(known =>
            {
                var watch = Stopwatch.StartNew();
                var plan = Digger.Solve(known.Bay, StopRule.After(limit, TimeProvider.System));
                return (plan.Optimal, IsBest: plan.Rehandles == known.Optimum, Ms: watch.Elapsed.TotalMilliseconds);
            }).ToList();
            table.Add(
                size.Key, runs.Count, runs.Count(run => run.Optimal), runs.Count(run => run.IsBest),
                runs.Average(run => run.Ms), runs.Max(run => run.Ms));
        }

        table.WriteText(Console.Out);
    }

    private static void Unknown(string folder, int orders)
    {
        var table = new ResultTable("Stacks", "Bays", "By the rule alone", "With look-ahead");
        foreach (var size in PublishedBays.WithWindows(folder).GroupBy(bay => bay.Stacks.Count))
        {
            table.Add(size.Key, size.Count(), Mean(StopRule.AfterNodes(0)), Mean(StopRule.Never));

            // Both meet the same orders.
            double Mean(StopRule stop) => size.Index()
                .Average(bay => PublishedBays.MeanRehandles(bay.Item, orders, new Random(bay.Index), stop));
        }

        table.WriteText(Console.Out);
    }
}
