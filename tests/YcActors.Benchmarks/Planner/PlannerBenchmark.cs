using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Yard.Deployment;

namespace YcActors.Benchmarks.Planner;

/// <summary>The planner on an imported shift. Only the windows and the comparison with CP-SAT are timed.</summary>
internal static class PlannerBenchmark
{
    private static readonly (string Name, Func<Tuning, double, Tuning> Times)[] Constants =
    [
        ("Ahead", (usual, by) => usual with { Ahead = usual.Ahead * by }),
        ("Fade", (usual, by) => usual with { Fade = usual.Fade * by }),
        ("PerRowChange", (usual, by) => usual with { PerRowChange = usual.PerRowChange * by }),
        ("PerMetre", (usual, by) => usual with { PerMetre = usual.PerMetre * by }),
        ("Scarcity", (usual, by) => usual with { Scarcity = usual.Scarcity * by }),
        ("Margin", (usual, by) => usual with { Margin = usual.Margin * by }),
        ("Run", (usual, by) => usual with { Run = usual.Run * by }),
        ("ForecastShare", (usual, by) => usual with { ForecastShare = usual.ForecastShare * by }),
        ("MovesPerJob", (usual, by) => usual with { MovesPerJob = usual.MovesPerJob * by }),
        ("Heat", (usual, by) => usual with { Heat = usual.Heat * by }),
    ];

    private static readonly Dictionary<string, Action<Shift>> Parts = new()
    {
        ["constants"] = Sensitivity,
        ["searches"] = shift => Compare(shift,
            ("With searches", () => shift.Loop),
            ("Without", () => shift.Loop with { Tuning = Tuning.Usual with { Searches = false } })),
        ["surprises"] = shift => Compare(shift,
            ("The real crews", () => shift.Loop with { Policy = Policy.Recorded }),
            ("No surprises", () => shift.Loop),
            ("Stops unannounced", () => shift.Loop with { Hears = Surprises.WithoutStops }),
            ("A fifth resequenced", () => shift.Loop with { Hears = new Surprises().Resequenced }),
            ("Cycle 20% short", () => Surprises.WithCycle(shift.Loop, 0.8)),
            ("Cycle 20% long", () => Surprises.WithCycle(shift.Loop, 1.2))),
        ["causes"] = WaitCauses.Show,
        ["outlook"] = OutlookErrors.Show,
        ["windows"] = MetWindows.Show,
        ["cp-sat"] = CpSatTours.Show,
    };

    public static Command Create()
    {
        var part = new Argument<string>("part").AcceptOnlyFromAmong([.. Parts.Keys]);
        var folder = new Argument<string>("folder") { Description = "What yc import wrote." };
        var runs = new Option<int>("--runs") { DefaultValueFactory = _ => 4 };
        var command = new Command("planner", "The planner on an imported shift.") { part, folder, runs };
        command.SetAction(parse =>
            Parts[parse.GetRequiredValue(part)](new(parse.GetRequiredValue(folder), parse.GetValue(runs))));
        return command;
    }

    private static void Sensitivity(Shift shift) => Compare(shift,
    [
        ("Usual", () => shift.Loop),
        .. from constant in Constants
           from factor in (double[])[0.5, 2]
           let loop = shift.Loop with { Tuning = constant.Times(Tuning.Usual, factor) }
           select ($"{constant.Name} x {factor}", (Func<ClosedLoop>)(() => loop)),
    ]);

    private static void Compare(Shift shift, params (string Name, Func<ClosedLoop> Loop)[] variants)
    {
        var table = new ResultTable("Variant", "Moves an hour", "±", "Mean wait s", "±", "Gantry km", "Row changes");
        foreach (var (name, loop) in variants)
        {
            var result = shift.Run(loop);
            var (rate, wait) = (result.MovesPerHour!.Value, result.MeanWait);
            table.Add(
                name, Math.Round(rate.Mean, 2), Math.Round(rate.Margin ?? 0, 2), Math.Round(wait.Mean),
                Math.Round(wait.Margin ?? 0), Math.Round(result.GantryMetres.Mean / 1000),
                Math.Round(result.Transfers.Mean));
        }

        table.WriteText(Console.Out);
    }
}
