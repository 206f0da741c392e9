using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using YcActors.App.Cli;
using YcActors.App.Simulate;
using YcActors.Formats.Tests.MoveLogs;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;

namespace YcActors.Benchmarks.Import;

/// <summary>The time and memory that <c>yc import</c> takes for a month, in a process of its own.</summary>
internal static class ImportBenchmark
{
    public static Command Create()
    {
        var days = new Argument<int[]>("days")
        {
            Description = "The lengths to import.",
            DefaultValueFactory = _ => [3, 28],
        };
        var example = new Option<string>("--example") { Description = "Only write the example to this file." };
        var command = new Command("import", "The time and memory of yc import, for 55 cranes.") { days, example };
        command.SetAction(parse =>
        {
            if (parse.GetValue(example) is { } path)
                File.WriteAllBytes(path, MoveExport.Workbook(Example()));
            else
                Run(parse.GetRequiredValue(days));
        });
        return command;
    }

    // A shift of the example terminal with three quay cranes, whose drivers take the nearest vehicle first.
    private static List<LoggedMove> Example()
    {
        var (terminal, vessels) = (ExampleTerminal.Load(), new VesselTraffic(QuayCranes: 3));
        var road = new TrafficModel(TrafficPattern.Uniform, JobsPerCraneHour: 3);
        var study = new Study(terminal, chance => vessels.Beside(road, terminal, chance, TimeSpan.FromHours(8)))
        {
            Policies = [Policy.NearestFirst],
            Disturbances = new() { WithQuay = true, ServiceSpread = 0.15 },
        };
        using var text = new StringWriter();
        MoveHistory.Write(terminal, study.Run().Policies[0], text);
        return [.. text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(MoveIn)];

        static LoggedMove MoveIn(string line)
        {
            var cells = line.TrimEnd().Split(',');
            DateTime TimeIn(int cell) => SimulatedShift.Begin.Date
                + DateTime.Parse(cells[cell], CultureInfo.InvariantCulture).TimeOfDay;
            var kind = cells[7][0] == 'V' ? "Discharge" : cells[8][0] == 'V' ? "Load" : "Delivery";
            return new(kind, TimeIn(2), TimeIn(3), cells[4], cells[5], cells[6], cells[7], cells[8])
            {
                Container = cells[0],
                Visit = cells[1],
                Iso = "22G1",
            };
        }
    }

    private static void Run(int[] lengths)
    {
        var table = new ResultTable("Days", "File", "File MB", "Moves", "Lifts", "Seconds", "Peak MB");
        var folder = Directory.CreateTempSubdirectory("yc-import-").FullName;
        foreach (var days in lengths)
        {
            var moves = new SimulatedShift { Cranes = 55, Rows = 65, Hours = 24 * days }.Moves();
            Add("moves.xlsx", MoveExport.Workbook(moves));
            Add("moves.csv", MoveExport.Csv(MoveExport.Table(moves, "yyyy-MM-dd HH:mm:ss")));

            void Add(string name, byte[] bytes)
            {
                var path = Path.Combine(folder, name);
                File.WriteAllBytes(path, bytes);
                var (result, seconds, peakBytes) = Measure(path, into: $"{path}.{days}");
                var (read, lifts) = (result.GetProperty("moves").GetInt32(), result.GetProperty("lifts").GetInt32());
                table.Add(days, name, bytes.Length >> 20, read, lifts, Math.Round(seconds, 1), peakBytes >> 20);
            }
        }

        Directory.Delete(folder, recursive: true);
        table.WriteText(Console.Out);
    }

    private static (JsonElement Result, double Seconds, long PeakBytes) Measure(string file, string into)
    {
        string[] args = [typeof(Runner).Assembly.Location, "import", file, "--out", into, "--format", "json"];
        var (watch, peak) = (Stopwatch.StartNew(), 0L);
        using var tool = Process.Start(new ProcessStartInfo("dotnet", args) { RedirectStandardOutput = true })!;
        var output = tool.StandardOutput.ReadToEndAsync();

        // The peak can be asked for only while the process lives.
        while (!tool.WaitForExit(20))
        {
            try
            {
                tool.Refresh();
                peak = Math.Max(peak, tool.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (tool.HasExited)
            {
            }
        }

        return (JsonElement.Parse(output.Result), watch.Elapsed.TotalSeconds, peak);
    }
}
