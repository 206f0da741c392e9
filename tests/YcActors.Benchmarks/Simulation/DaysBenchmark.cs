using System.CommandLine;
using System.Diagnostics;
using YcActors.App.Cli;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;

namespace YcActors.Benchmarks.Simulation;

/// <summary>How the simulator's time and memory grow with the days, for 40 yard cranes and 12 quay cranes.</summary>
internal static class DaysBenchmark
{
    private const int Rows = 10, QuayCranes = 12;
    private const int CranesInARow = 4;
    private const int BlocksInARow = 6;

    public static Command Create()
    {
        var days = new Argument<double[]>("days") { Description = "To simulate.", DefaultValueFactory = _ => [0.7, 7] };
        var command = new Command("days", "The simulator's time and memory for days of a large terminal.") { days };
        command.SetAction(parse => Run(parse.GetRequiredValue(days)));
        return command;
    }

    private static void Run(double[] lengths)
    {
        var (terminal, vessels) = (FortyCranes(), new VesselTraffic(QuayCranes));
        var table = new ResultTable("Days", "Jobs", "Seconds", "Seconds a day", "Results MB", "Process peak MB");

        // Shortest first, because the process's peak never falls.
        foreach (var days in lengths.Order())
        {
            var end = TimeSpan.FromDays(days);
            var study = new Study(terminal, chance => vessels.Beside(vessels.UsualRoad, terminal, chance, end))
            {
                Policies = [Policy.Rbta],
                Disturbances = new Disturbances { EtaError = 0.2, WithQuay = true },
            };
            var (jobs, seconds, keptBytes) = Measure(study);
            using var process = Process.GetCurrentProcess();
            table.Add(days, jobs, Math.Round(seconds, 1), Math.Round(seconds / days, 1), keptBytes >> 20, process.PeakWorkingSet64 >> 20);
        }

        table.WriteText(Console.Out);
    }

    private static (int Jobs, double Seconds, long KeptBytes) Measure(Study study)
    {
        var (before, watch) = (GC.GetTotalMemory(forceFullCollection: true), Stopwatch.StartNew());
        var result = study.Run();
        var (seconds, kept) = (watch.Elapsed.TotalSeconds, GC.GetTotalMemory(forceFullCollection: true) - before);
        return (result.Policies[0].Jobs, seconds, kept);
    }

    private static Terminal FortyCranes()
    {
        Row[] rows = [.. Enumerable.Range(1, Rows).Select(row => new Row($"R{row}", [.. Enumerable.Range(1, BlocksInARow).Select(block => new Block($"R{row}B{block}", 36))]))];
        var places = rows.SelectMany(row => Enumerable.Range(0, CranesInARow).Select(crane => row.PlaceOf(1 + (crane * row.Slots / CranesInARow))));
        return new Terminal([.. rows], [.. places.Select((place, index) => new CraneStart($"YC{index + 1}", place))]);
    }
}
