using System.CommandLine;
using System.Diagnostics;
using YcActors.App.Cli;
using YcActors.App.Zones;
using YcActors.Scheduling;
using YcActors.Scheduling.Zones;

namespace YcActors.Benchmarks.Zones;

/// <summary>How many searches a proof takes, how long a whole terminal takes, and what the best zones save.</summary>
internal static class ZonesBenchmark
{
    private const int Slots = 144;
    private const int JobsPerCraneHour = 16;

    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(10);
    private static readonly (string Name, bool HotSpots)[] Loads = [("uniform", false), ("hot spots", true)];

    public static Command Create()
    {
        var windows = new Option<int>("--windows") { Description = "Windows of one row, for each load.", DefaultValueFactory = _ => 100 };
        var command = new Command("zones", "Zone planning: searches for a proof, time for a terminal, and the saving.") { windows };
        command.SetAction(parse =>
        {
            OneRow(parse.GetValue(windows));
            WholeTerminal();
        });
        return command;
    }

    private static void OneRow(int windows)
    {
        var table = new ResultTable("Load", "Proven", "Median searches", "Most searches", "Median ms", "Equal lengths", "Equal counts", "Best");
        foreach (var (name, hotSpots) in Loads)
        {
            var runs = Enumerable.Range(1, windows)
                .Select(seed => Run([Row(new Random(seed), "A", cranes: 3, jobs: 48, hours: 1, hotSpots)])).ToList();
            table.Add([
                name,
                runs.Count(run => run.Result.Best.Proven),
                runs.Select(run => run.Result.Searches).Order().ElementAt(windows / 2),
                runs.Max(run => run.Result.Searches),
                Math.Round(runs.Select(run => run.Took.TotalMilliseconds).Order().ElementAt(windows / 2), 1),
                .. MeanWaits([.. runs.Select(run => run.Result)])]);
        }

        Console.WriteLine($"One row of {Slots} slots, 3 cranes, 48 jobs in an hour, {windows} windows. Mean waits in seconds.");
        table.WriteText(Console.Out);
    }

    private static void WholeTerminal()
    {
        var table = new ResultTable("Load", "Proven", "Searches", "Seconds", "Equal lengths", "Equal counts", "Best");
        foreach (var (name, hotSpots) in Loads)
        {
            var random = new Random(1);
            RailPart[] rows = [.. Enumerable.Range(0, 30).Select(row =>
            {
                // With hot spots, whole rows are busier or quieter too.
                var cranes = row < 10 ? 4 : 3;
                var share = hotSpots ? 0.5 + (0.25 * (row % 5)) : 1;
                return Row(random, $"R{row}", cranes, (int)(cranes * JobsPerCraneHour * 2 * share), hours: 2, hotSpots);
            })];
            var (result, took) = Run(rows);
            var seconds = Math.Round(took.TotalSeconds, 2);
            table.Add([name, result.Best.Proven, result.Searches, seconds, .. MeanWaits([result])]);
        }

        Console.WriteLine($"\n30 rows, 100 cranes, 3,200 jobs in two hours, one thread, {Limit.TotalSeconds} s at most. Mean waits in seconds.");
        table.WriteText(Console.Out);
    }

    private static (ZoneComparison Result, TimeSpan Took) Run(RailPart[] rows)
    {
        var watch = Stopwatch.StartNew();
        var result = ZoneComparison.Of(rows, new() { ShouldStop = () => watch.Elapsed >= Limit });
        return (result, watch.Elapsed);
    }

    private static IEnumerable<object> MeanWaits(ZoneComparison[] results)
    {
        var jobs = results.Sum(result => result.Best.Rails.Sum(rail => rail.Rail.Jobs.Count));
        Func<ZoneComparison, Zoning>[] splits = [result => result.EqualLengths!, result => result.EqualCounts!, result => result.Best];
        return splits.Select(split => (object)Math.Round(results.Sum(result => split(result).TotalWait.TotalSeconds) / jobs, 1));
    }

    // With hot spots, 70% of the jobs fall within 12 slots of one of two places.
    private static RailPart Row(Random random, string id, int cranes, int jobs, int hours, bool hotSpots)
    {
        int[] spots = [random.Next(13, Slots - 11), random.Next(13, Slots - 11)];
        int Slot() => hotSpots && random.NextDouble() < 0.7 ? spots[random.Next(2)] + random.Next(-12, 13) : random.Next(1, Slots + 1);
        return new(id, 1, Slots, Gantry.Uniform(6.5, 7.8),
            [.. Enumerable.Range(0, cranes).Select(crane => new RailCrane($"{id}-{crane}", ((2 * crane) + 1) * Slots / (2 * cranes)))],
            [.. Enumerable.Range(0, jobs).Select(job => new Job($"{id}-J{job}", Slot(), TimeSpan.FromSeconds(random.Next(3600 * hours)), TimeSpan.FromSeconds(120)))]);
    }
}
