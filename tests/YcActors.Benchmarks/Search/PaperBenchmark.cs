using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Scheduling;
using static YcActors.Benchmarks.Search.Figures;
using static YcActors.Scheduling.Algorithm;

namespace YcActors.Benchmarks.Search;

/// <summary>The paper's Tables 3, 4 and 5, with its own figures in brackets.</summary>
internal static class PaperBenchmark
{
    public static Command Create() => new SearchFlags(windows: 8, timeLimit: "2s").Create("paper", "The paper's Tables 3, 4 and 5.", (_, sample) =>
    {
        Console.WriteLine($"{sample}. The paper's figures are in brackets, and * marks each run that hit the time limit or the memory cap.");
        Times("Table 3", jobs: 10, [RbtaArrival, RbtaReachable, RbtaRandom, AStar, PureGreedy, Exhaustive, Rbta], [.. Published.Settings.Select(row => row.TenJobs)], sample);
        Times("Table 4", jobs: 20, [RbtaArrival, RbtaReachable, AStar, Rbta], [.. Published.Settings.Select(row => row.TwentyJobs)], sample);
        SearchCosts([RbtaArrival, RbtaReachable, AStar, PureGreedy, RbtaRandom], sample);
    });

    private static void Times(string title, int jobs, Algorithm[] algorithms, double[][] seconds, Sample sample)
    {
        var table = new ResultTable(["Setting", .. algorithms.Select(Algorithms.NameOf)]);
        foreach (var (setting, theirs) in Published.Settings.Zip(seconds))
        {
            table.Add([setting.Traffic.Name, .. algorithms.Select((algorithm, column) =>
            {
                var (trials, stopped) = Run(algorithm, sample.Seeds.Select(seed => setting.Traffic.Draw(jobs, seed)), sample.Limit);
                return $"{Short(trials.Average(trial => trial.Ms))}{new string('*', stopped)}{(column < theirs.Length ? $" ({1000 * theirs[column]:#,0})" : "")}";
            })]);
        }

        Console.WriteLine($"\n{title}: mean milliseconds for {jobs} jobs.");
        table.WriteText(Console.Out);
    }

    private static void SearchCosts(Algorithm[] algorithms, Sample sample)
    {
        var table = new ResultTable("Jobs", "Algorithm", "Median nodes", "Mean nodes", "Branching factor", "Most memory", "Stopped");
        foreach (var (jobs, theirs) in Published.SearchCosts)
        {
            foreach (var (column, algorithm) in algorithms[..theirs.Length].Append(Rbta).Index())
            {
                var (trials, stopped) = Run(algorithm, Published.Settings.SelectMany(row => sample.Seeds.Select(seed => row.Traffic.Draw(jobs, seed))), sample.Limit);
                var mean = trials.Average(trial => trial.Plan.Nodes);
                table.Add(
                    jobs,
                    Algorithms.NameOf(algorithm),
                    Short(trials.Select(trial => (double)trial.Plan.Nodes).Median()),
                    Short(mean) + (algorithm == Rbta ? "" : $" ({theirs[column].Nodes:#,0})"),
                    $"{BranchingFactor(mean, jobs):0.00}" + (algorithm == Rbta ? "" : $" ({theirs[column].Branching:0.00})"),
                    Size(trials.Max(trial => trial.Bytes)),
                    stopped);
            }
        }

        Console.WriteLine("\nTable 5: nodes expanded, over all nine settings.");
        table.WriteText(Console.Out);
    }

    // A run that hits the memory cap has no figures, and is left out of the means.
    private static (List<Trial> Trials, int Stopped) Run(Algorithm algorithm, IEnumerable<Window> windows, TimeSpan limit)
    {
        var (trials, capped) = (new List<Trial>(), 0);
        foreach (var window in windows)
        {
            try
            {
                trials.Add(Trial.Steady(window, algorithm, limit));
            }
            catch (MemoryCapException)
            {
                capped++;
            }
        }
        return (trials, capped + trials.Count(trial => !trial.Plan.Optimal));
    }

    // The b for which b + b² + … + b^depth is the number of nodes, by bisection.
    private static double BranchingFactor(double nodes, int depth)
    {
        var (low, high) = (0.0, (double)depth);
        while (high - low > 1e-6)
        {
            var middle = (low + high) / 2;
            (low, high) = Enumerable.Range(1, depth).Sum(level => Math.Pow(middle, level)) < nodes ? (middle, high) : (low, middle);
        }
        return low;
    }
}
