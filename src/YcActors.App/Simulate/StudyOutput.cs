using System.Text.Json;
using YcActors.App.Cli;
using YcActors.Simulation.Studies;
using static System.FormattableString;

namespace YcActors.App.Simulate;

/// <summary>A study's results as a table, JSON or CSV.</summary>
internal static class StudyOutput
{
    public static void Write(StudyResult result, OutputFormat format, TextWriter output)
    {
        if (format == OutputFormat.Json)
            JsonLine.Write(output, json => WriteJson(result, json));
        else if (format == OutputFormat.Csv)
            WriteCsv(result, output);
        else
            WriteTable(result, output);
    }

    public static void WriteLifts(StudyResult result, TextWriter output)
    {
        var table = new ResultTable("policy", "crane", "job", "block", "slot", "arrival", "start", "finish");
        foreach (var policy in result.Policies)
        {
            foreach (var lift in policy.Runs[0].Lifts)
                table.Add(policy.Policy.Name, lift.CraneId, lift.Truck.Name, lift.Truck.Place.Block, lift.Truck.Place.Slot, lift.Truck.Arrival, lift.Start, lift.Finish);
        }

        table.WriteCsv(output);
    }

    private static (string Name, Estimate Value)[] Figures(PolicyResult policy, StudyResult result) =>
    [
        ("meanWaitSeconds", policy.MeanWait),
        ("p95WaitSeconds", policy.P95Wait),
        ("maxWaitSeconds", new Estimate(policy.WorstOfAllRuns, null)),
        ("runMaxWaitSeconds", policy.WorstWait),
        ("gantryMetres", policy.GantryMetres),
        ("utilisation", policy.Utilisation),
        ("instructionChanges", policy.InstructionChanges),
        ("saving", policy.SavingAgainst(result.Baseline)),
    ];

    private static void WriteJson(StudyResult result, Utf8JsonWriter json)
    {
        json.WriteObjects("policies", result.Policies, policy =>
        {
            json.WriteString("policy", policy.Policy.Name);
            json.WriteNumber("jobs", policy.Jobs);
            json.WriteNumber("unserved", policy.Unserved);
            WriteFigures(json, Figures(policy, result));
        });
        json.WriteNumber("runs", result.Study.Runs);
        json.WriteNumber("seed", result.Study.Seed);
        if (result.Hindsight.IsEmpty)
            return;

        json.WriteStartObject("hindsight");
        json.WriteBoolean("optimal", result.HindsightIsProven);
        WriteFigures(json, [("meanWaitSeconds", result.HindsightWait), ("lowerBoundSeconds", result.HindsightBound)]);
        json.WriteEndObject();
    }

    private static void WriteFigures(Utf8JsonWriter json, (string Name, Estimate Value)[] figures)
    {
        foreach (var (name, value) in figures)
            json.WriteNumber(name, Math.Round(value.Mean, 3) + 0.0);
        if (figures[0].Value.Margin is null)
            return;

        json.WriteStartObject("margins");
        foreach (var (name, value) in figures.Where(figure => figure.Value.Margin is not null))
            json.WriteNumber(name, Math.Round(value.Margin!.Value, 3));
        json.WriteEndObject();
    }

    private static void WriteCsv(StudyResult result, TextWriter output)
    {
        var names = Array.ConvertAll(Figures(result.Baseline, result), figure => figure.Name);
        var table = new ResultTable(["policy", "jobs", "unserved", .. names, .. names.Select(name => name + "Margin")]);
        foreach (var policy in result.Policies)
        {
            var values = Array.ConvertAll(Figures(policy, result), figure => figure.Value);
            table.Add([policy.Policy.Name, policy.Jobs, policy.Unserved, .. values.Select(value => value.Mean), .. values.Select(value => value.Margin)]);
        }

        table.WriteCsv(output);
    }

    private static void WriteTable(StudyResult result, TextWriter output)
    {
        var table = new ResultTable("policy", "jobs", "mean wait s", "p95 s", "worst s", "gantry km", "busy %", "changes", "saving %");
        foreach (var policy in result.Policies)
        {
            table.Add(
                policy.Policy.Name,
                policy.Jobs,
                new Shown(policy.MeanWait, 1),
                new Shown(policy.P95Wait, 0),
                Math.Round(policy.WorstOfAllRuns),
                new Shown(policy.GantryMetres * 0.001, 1),
                new Shown(policy.Utilisation * 100, 0),
                new Shown(policy.InstructionChanges, 0),
                policy == result.Baseline ? null : new Shown(policy.SavingAgainst(result.Baseline) * 100, 1));
        }

        table.WriteText(output);
        output.WriteLine();
        if (!result.Hindsight.IsEmpty)
        {
            output.WriteLine(result.HindsightIsProven
                ? $"In hindsight, the least possible mean wait is {new Shown(result.HindsightWait, 1)} s (proven)."
                : Invariant($"In hindsight, the least possible mean wait is between {result.HindsightBound.Mean:0.0} s (a bound) and {result.HindsightWait.Mean:0.0} s (found)."));
        }

        output.WriteLine($"Savings are of {result.Baseline.Policy.Name}'s mean wait. " + (result.Study.Runs == 1
            ? "This is one run: add --runs 12 for confidence intervals."
            : $"Figures are means of {result.Study.Runs} runs ± 95% confidence, but worst is over all runs."));
    }

    private sealed record Shown(Estimate Value, int Decimals)
    {
        public override string ToString() => Text(Value.Mean) + (Value.Margin is { } margin ? " ± " + Text(margin) : "");

        private string Text(double number) => (Math.Round(number, Decimals) + 0.0).ToString($"F{Decimals}", System.Globalization.CultureInfo.InvariantCulture);
    }
}
