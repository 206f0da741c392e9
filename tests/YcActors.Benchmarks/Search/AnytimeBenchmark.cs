using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Scheduling;
using static YcActors.Benchmarks.Search.Figures;

namespace YcActors.Benchmarks.Search;

/// <summary>How far above the optimum each solver's plan is, against time.</summary>
internal static class AnytimeBenchmark
{
    private const int Jobs = 100;

    private static readonly (string Name, Action<Window, TimeSpan, Progress> Run)[] Solvers =
    [
        ("rbta", Ours(Algorithm.Rbta)),
        ("rbta-arrival", Ours(Algorithm.RbtaArrival)),
        ("CP-SAT", (window, limit, progress) => CpSat.Run(window, limit, progress.Note)),
    ];

    public static Command Create()
    {
        var plot = new Option<string>("--plot") { Description = "Writes the curves to this SVG file.", HelpName = "file" };
        var command = new SearchFlags(windows: 8, timeLimit: "2s").Create("anytime", "The gap to the optimum against time.", (parse, sample) => Run(sample, parse.GetValue(plot)));
        command.Add(plot);
        return command;
    }

    private static void Run(Sample sample, string? plot)
    {
        CpSat.Run(Traffic.Heavy.Draw(8, seed: 0), sample.Limit, _ => { });
        Window[] windows = [.. sample.Seeds.Select(seed => Traffic.Heavy.Draw(Jobs, seed))];
        double[] optima = [.. windows.Select(window => Solver.Solve(window, new() { OnImprovement = _ => { } }).Cost)];
        Curve[] curves = [.. Solvers.Select(solver =>
        {
            var runs = windows.Select(window => Watch(solver.Run, window, sample.Limit)).ToArray();
            return new Curve(solver.Name, ms => runs.Zip(optima, (run, optimum) => Above(run.CostAt(ms), optimum)).Average());
        })];

        var table = new ResultTable(["Ms", .. curves.Select(curve => curve.Name)]);
        foreach (var ms in GapPlot.Ticks(sample.Limit))
            table.Add([ms, .. curves.Select(curve => curve.GapAt(ms) is var gap && double.IsFinite(gap) ? Percent(gap) : "no plan")]);
        var title = $"Mean cost above the optimum, {windows.Length} windows of {Jobs} jobs at heavy load";
        Console.WriteLine($"{title}.");
        table.WriteText(Console.Out);
        if (plot is not null)
            File.WriteAllText(plot, $"{GapPlot.Svg(title, curves, sample.Limit)}\n");
    }

    private static Progress Watch(Action<Window, TimeSpan, Progress> solver, Window window, TimeSpan limit)
    {
        var progress = new Progress();
        solver(window, limit, progress);
        return progress;
    }

    private static Action<Window, TimeSpan, Progress> Ours(Algorithm algorithm) => (window, limit, progress) =>
        Solver.Solve(window, new() { Algorithm = algorithm, Stop = StopRule.After(limit, TimeProvider.System), OnImprovement = plan => progress.Note(plan.Cost) });
}
