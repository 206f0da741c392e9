using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;

namespace YcActors.Benchmarks.Simulation;

/// <summary>Each dispatch setting in turn, on the same trucks, in a world where that setting matters. Nothing is timed, so every machine prints the same.</summary>
internal static class DefaultsBenchmark
{
    private static readonly Disturbances Usual = new() { EtaError = 0.2 };
    private static readonly Disturbances BookedEarly = Usual with { Lookahead = TimeSpan.FromHours(3) };

    private static readonly Sweep[] Sweeps =
    [
        Sweep.OfSeconds("overtakeLimitSeconds", OneCrane(Usual), [0, 300, 600, 1200, null], (dispatch, value) => dispatch with { OvertakeLimit = value }),
        Sweep.OfSeconds("switchThresholdSeconds", OneCrane(Usual), [0, 15, 60, 240], (dispatch, value) => dispatch with { SwitchThreshold = value!.Value }),
        Sweep.OfSeconds("horizonSeconds", OneCrane(BookedEarly), [120, 600, 1800, 7200], (dispatch, value) => dispatch with { Horizon = value!.Value }),
        Sweep.OfSeconds("noShowSeconds", OneCrane(Usual with { NoShowShare = 0.1 }), [60, 300, 1800, 3600], (dispatch, value) => dispatch with { NoShow = value!.Value }),
        Sweep.OfSeconds("zoneWindowSeconds", HotSpots(Usual with { Lookahead = TimeSpan.FromHours(1) }), [300, 900, 3600], (dispatch, value) => dispatch with { ZoneWindow = value!.Value }),
    ];

    public static Command Create()
    {
        var names = new Argument<string[]>("settings") { Description = "Which to vary. By default, all." };
        names.AcceptOnlyFromAmong([.. Sweeps.Select(sweep => sweep.Setting)]);
        var command = new Command("defaults", "What each dispatch setting does to the waits, in closed loop.") { names };
        command.SetAction(parse => Run(Sweeps.Where(sweep => parse.GetValue(names) is not [_, ..] chosen || chosen.Contains(sweep.Setting))));
        return command;
    }

    private static void Run(IEnumerable<Sweep> sweeps)
    {
        var table = new ResultTable("Setting", "Value", "Mean wait s", "p95 s", "Worst s", "Changes a run");
        foreach (var (setting, study, values) in sweeps)
        {
            foreach (var (value, set) in values)
            {
                var result = (study with { Terminal = study.Terminal with { Dispatch = set(study.Terminal.Dispatch) }, Policies = [Policy.Rbta] }).Run().Policies[0];
                table.Add(setting, value, Math.Round(result.MeanWait.Mean, 1), Math.Round(result.P95Wait.Mean), Math.Round(result.WorstOfAllRuns), Math.Round(result.InstructionChanges.Mean));
            }
        }

        table.WriteText(Console.Out);
    }

    private static Study OneCrane(Disturbances world)
    {
        var paper = PaperSetting.All.Single(setting => setting is { Slots: 72, Load: "heavy" });
        return new Study(paper.Terminal, chance => paper.Traffic.Trucks(paper.Terminal, chance, TimeSpan.MaxValue).Take(160)) { Disturbances = world, Runs = 12 };
    }

    private static Study HotSpots(Disturbances world)
    {
        var (terminal, traffic) = (ExampleTerminal.Load(), new TrafficModel(TrafficPattern.HotSpots, JobsPerCraneHour: 16));
        return new Study(terminal, chance => traffic.Trucks(terminal, chance, TimeSpan.FromHours(8))) { Disturbances = world, Runs = 4 };
    }

    private sealed record Sweep(string Setting, Study Study, (string Value, Func<DispatchSettings, DispatchSettings> Set)[] Values)
    {
        public static Sweep OfSeconds(string setting, Study study, int?[] values, Func<DispatchSettings, TimeSpan?, DispatchSettings> set) => new(
            setting,
            study,
            [.. values.Select(seconds => (seconds is null ? "null" : $"{seconds}", (Func<DispatchSettings, DispatchSettings>)(dispatch => set(dispatch, seconds * TimeSpan.FromSeconds(1)))))]);
    }
}
