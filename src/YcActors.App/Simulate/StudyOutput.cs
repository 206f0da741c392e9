using System.Text.Json;
using YcActors.App.Cli;
using YcActors.Simulation.Studies;

namespace YcActors.App.Simulate;

/// <summary>A study's results as a table, JSON or CSV.</summary>
internal static class StudyOutput
{
    public static void Write(Verdict verdict, OutputFormat format, TextWriter output)
    {
        if (format == OutputFormat.Json)
            JsonLine.Write(output, json => WriteJson(verdict, json));
        else if (format == OutputFormat.Csv)
            WriteCsv(verdict.Result, output);
        else
            VerdictTable.Write(verdict, output);
    }

    public static void WriteLifts(StudyResult result, TextWriter output)
    {
        var terminal = result.Study.Terminal;
        string[] extra = terminal.Positions is null ? [] : ["position"];
        var table = new ResultTable(
            ["policy", "crane", "job", "block", "slot", "arrival", "start", "finish", .. extra]);
        foreach (var policy in result.Policies)
        {
            foreach (var lift in policy.Runs[0].Lifts)
            {
                var (truck, (block, slot)) = (lift.Truck, lift.Truck.Place);
                table.Add(
                [
                    policy.Policy.Name, lift.CraneId, truck.Name, block, slot, truck.Arrival, lift.Start, lift.Finish,
                    .. extra.Select(_ => truck.PlaceIn(terminal)),
                ]);
            }
        }

        table.WriteCsv(output);
    }

    /// <summary>A policy's <c>quay</c> and <c>byWork</c>.</summary>
    public static void WriteWork(PolicyResult policy, Utf8JsonWriter json)
    {
        if (policy.MovesPerHour is { } rate)
        {
            var hours = Estimate.Of(policy.Quay.Select(run => run!.CraneHours));
            json.WriteStartObject("quay");
            json.WriteNumber("moves", Math.Round(policy.Quay.Average(run => run!.Moves)));
            WriteFigures(json, [("craneHours", hours), ("movesPerHour", rate)]);
            json.WriteEndObject();
        }
        else
        {
            QuayOutput.Write(json, "quay", policy.Quay[0]);
        }

        json.WriteStartObject("byWork");
        foreach (var (work, runs) in policy.ByWork)
        {
            json.WriteStartObject(work.ToString().ToLowerInvariant());
            json.WriteNumber("jobs", Math.Round(runs.Average(waits => waits.Count)));
            WriteFigures(json,
            [
                ("meanWaitSeconds", Estimate.Of(runs.Select(waits => waits.Mean))),
                ("p95WaitSeconds", Estimate.Of(runs.Select(waits => waits.P95))),
                ("maxWaitSeconds", new(runs.Max(waits => waits.Worst), null)),
            ]);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static (string Name, Estimate Value)[] Figures(PolicyResult policy, StudyResult result) =>
    [
        ("meanWaitSeconds", policy.MeanWait),
        ("p95WaitSeconds", policy.P95Wait),

        // The worst of all runs, and then the mean of each run's worst.
        ("maxWaitSeconds", new Estimate(policy.WorstOfAllRuns, null)),
        ("runMaxWaitSeconds", policy.WorstWait),
        ("gantryMetres", policy.GantryMetres),
        ("utilisation", policy.Utilisation),

        // The drivers who were called away from a job.
        ("instructionChanges", policy.InstructionChanges),
        ("saving", policy.SavingAgainst(result.Baseline)),
    ];

    private static void WriteJson(Verdict verdict, Utf8JsonWriter json)
    {
        var result = verdict.Result;
        json.WriteObjects("policies", result.Policies, policy =>
        {
            json.WriteString("policy", policy.Policy.Name);
            json.WriteNumber("jobs", policy.Jobs);
            json.WriteNumber("unserved", policy.Unserved);
            WriteFigures(json,
            [
                .. Figures(policy, result),
                ("finishErrorSeconds", policy.FinishError),
                ("transfers", policy.Transfers),
                ("rehandles", policy.Rehandles),
            ]);
            WriteWork(policy, json);
        });
        json.WriteNumber("runs", result.Study.Runs);
        json.WriteNumber("seed", result.Study.Seed);
        json.WriteString("baseline", result.Baseline.Policy.Name);
        if (verdict.Quay is { } quay)
            WriteVerdict(quay, json);
        if (!verdict.Guesses.IsEmpty)
            json.WriteObjects("arrivals", verdict.Guesses, guess => WriteGuess(guess, json));
        if (result.Hindsight.IsEmpty)
            return;

        json.WriteStartObject("hindsight");
        json.WriteBoolean("optimal", result.HindsightIsProven);
        WriteFigures(json, [("meanWaitSeconds", result.HindsightWait), ("lowerBoundSeconds", result.HindsightBound)]);
        json.WriteEndObject();
    }

    private static void WriteVerdict(QuayVerdict verdict, Utf8JsonWriter json)
    {
        json.WriteStartObject("verdict");
        json.WriteString("outcome", verdict.Outcome.ToString().ToLowerInvariant());
        json.WriteString("policy", verdict.Ours.Policy.Name);
        if (verdict.Gain is { } gain)
            WriteFigures(json, [("gain", gain), ("limitMovesPerHour", verdict.Limit.MovesPerHour ?? default)]);
        QuayOutput.Write(json, "log", verdict.Logged);
        json.WriteObjects("checks", verdict.Checks, check =>
        {
            json.WriteString("name", check.Name);
            WriteFigures(json, [("logged", new(check.Logged, null)), ("simulated", new(check.Simulated, null))]);
            json.WriteBoolean("passed", check.Passed);
        });
        json.WriteEndObject();
    }

    private static void WriteGuess(Guess guess, Utf8JsonWriter json)
    {
        json.WriteString("guess", guess.Name);
        json.WriteString("policy", guess.Ours.Policy.Name);
        json.WriteNumber("unserved", guess.Ours.Unserved);
        WriteFigures(json,
        [
            ("meanWaitSeconds", guess.Ours.MeanWait),
            ("recordedWaitSeconds", guess.Real.MeanWait),
            ("loggedWaitSeconds", new(guess.LoggedWait, null)),
            ("saving", guess.Ours.SavingAgainst(guess.Real)),
        ]);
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
        var table = new ResultTable(
        [
            "policy", "jobs", "unserved", .. names, .. names.Select(name => name + "Margin"),
            "transfers", "transfersMargin", "rehandles", "rehandlesMargin", "movesPerHour", "movesPerHourMargin",
        ]);
        foreach (var policy in result.Policies)
        {
            var values = Array.ConvertAll(Figures(policy, result), figure => figure.Value);
            table.Add(
            [
                policy.Policy.Name, policy.Jobs, policy.Unserved,
                .. values.Select(value => value.Mean), .. values.Select(value => value.Margin),
                policy.Transfers.Mean, policy.Transfers.Margin, policy.Rehandles.Mean, policy.Rehandles.Margin,
                policy.MovesPerHour?.Mean, policy.MovesPerHour?.Margin,
            ]);
        }

        table.WriteCsv(output);
    }
}
