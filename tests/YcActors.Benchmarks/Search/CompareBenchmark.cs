using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Scheduling;
using static YcActors.Benchmarks.Search.Figures;

namespace YcActors.Benchmarks.Search;

/// <summary>Our search beside the paper's best and beside a general solver, on the same windows.</summary>
internal static class CompareBenchmark
{
    private static readonly Kind[] Kinds =
    [
        .. new[] { 20, 40, 60, 100, 200 }.Select(jobs => Kind.Of(Traffic.Heavy, jobs)),
        Kind.Of(Traffic.Overload, 40), Kind.Of(Traffic.Backlog with { StartsAnywhere = true }, 30), Kind.Of(Traffic.Mixed, 60),
    ];

    private static readonly (string Name, Func<Window, TimeSpan, Trial> Run)[] Solvers =
    [
        ("rbta", (window, limit) => Trial.Steady(window, Algorithm.Rbta, limit)),
        ("rbta-arrival", (window, limit) => Trial.Steady(window, Algorithm.RbtaArrival, limit)),
        ("CP-SAT", (window, limit) => CpSat.Run(window, limit)),
    ];

    public static Command Create()
    {
        var rows = Kind.Choice(Kinds);
        var command = new SearchFlags(windows: 5, timeLimit: "2s").Create(
            "compare", "rbta beside rbta-arrival and CP-SAT.", (parse, sample) => Run(Kind.Chosen(Kinds, parse.GetValue(rows)), sample));
        command.Add(rows);
        return command;
    }

    private static void Run(IEnumerable<Kind> kinds, Sample sample)
    {
        CpSat.Run(Traffic.Heavy.Draw(8, seed: 0), sample.Limit);
        var table = new ResultTable("Windows", "Solver", "Proven", "Median ms", "Mean ms", "Times rbta's", "Mean gap", "Most allocated");
        foreach (var kind in kinds)
        {
            var trials = Solvers.Select(solver => sample.Seeds.Select(seed => solver.Run(kind.Draw(seed), sample.Limit)).ToArray()).ToArray();
            double[] best = [.. sample.Seeds.Select((_, at) => BestOf(trials.Select(solver => solver[at].Plan)))];
            foreach (var (solver, runs) in Solvers.Zip(trials))
            {
                table.Add(
                    kind.Name,
                    solver.Name,
                    runs.Count(run => run.Plan.Optimal),
                    Short(runs.Select(run => run.Ms).Median()),
                    Short(runs.Average(run => run.Ms)),
                    Short(runs.Zip(trials[0], (run, ours) => run.Ms / ours.Ms).Median()),
                    Percent(runs.Zip(best, (run, least) => Above(run.Plan.Cost, least)).Average()),
                    Size(runs.Max(run => run.Bytes)));
            }
        }

        Console.WriteLine($"{sample}. The ratio is the median over windows, and the gap is to the best plan of the three.");
        table.WriteText(Console.Out);
    }

    // The solvers check each other: no plan may cost less than another's bound.
    private static double BestOf(IEnumerable<Plan> plans)
    {
        var (cost, bound) = (plans.Min(plan => plan.Cost), plans.Max(plan => plan.LowerBound));
        return bound <= cost + 0.001 ? cost : throw new InvalidOperationException($"One solver's bound, {bound}, is above another's cost, {cost}.");
    }
}
