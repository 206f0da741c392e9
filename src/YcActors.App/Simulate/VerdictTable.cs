using YcActors.App.Cli;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Studies;

namespace YcActors.App.Simulate;

/// <summary>A study's results for a person at a terminal.</summary>
internal static class VerdictTable
{
    private const int LineLength = 100;

    public static void Write(Verdict verdict, TextWriter output)
    {
        var result = verdict.Result;
        if (!verdict.Guesses.IsEmpty || verdict.Quay is not null)
            WriteParagraph(ReportPage.InWords(verdict), output);

        WritePolicies(result, output);
        output.WriteLine();
        if (verdict.Quay is { } quay)
            WriteChecks(quay, output);
        if (verdict.Guesses.Length > 1)
            WriteGuesses(verdict, output);
        if (!result.Hindsight.IsEmpty)
        {
            var (bound, found) = (result.HindsightBound with { Margin = null }, result.HindsightWait);
            output.WriteLine("In hindsight, the least possible mean wait is " + (result.HindsightIsProven
                ? $"{new Shown(found, 1)} s (proven)."
                : $"between {new Shown(bound, 1)} s (a bound) and {new Shown(found.Mean, 1)} s (found)."));
        }

        if (result.Baseline.Jobs - result.Baseline.Trucks is > 0 and var shifts)
            output.WriteLine($"The cranes also restacked {Words.Count(shifts, "time")}. No truck waited for that.");
        if (result.Study.Disturbances.TimeError != 0 && result.Featured is { Policy.Name: not "recorded" } ours)
            output.WriteLine($"{ours.Policy.Name}'s planned finishes were out by {new Shown(ours.FinishError, 1)} s.");
        if (result.Policies.Any(policy => policy.Unserved > 0))
            output.WriteLine("No saving is shown where trucks were left unserved.");
        output.WriteLine($"Savings are of {result.Baseline.Policy.Name}'s mean wait. " + (result.Study.Runs == 1
            ? "This is one run: add --runs 12 for confidence intervals."
            : $"Figures are means of {result.Study.Runs} runs ± 95% confidence, but worst is over all runs."));
        if (!result.Study.RunOnce.IsEmpty)
            output.WriteLine("The simple rules ran once. Give --runs to repeat them too.");
    }

    private static void WritePolicies(StudyResult result, TextWriter output)
    {
        string[] moved = result.Policies.Any(policy => policy.Transfers.Mean > 0) ? ["transfers"] : [];
        string[] rate = result.Policies.Any(policy => policy.MovesPerHour is not null) ? ["moves an hour"] : [];
        string[] always = ["jobs", "mean wait s", "p95 s", "worst s", "gantry km", "busy %", "changes"];
        string[] dug = result.Study.StackFill is null ? [] : ["rehandles"];
        var table = new ResultTable(["policy", .. rate, .. always, .. moved, .. dug, "saving %"]);
        foreach (var policy in result.Policies)
        {
            table.Add(
            [
                policy.Policy.Name,
                .. rate.Select(_ => policy.MovesPerHour is { } moves ? new Shown(moves, 1) : null),
                policy.Jobs,
                new Shown(policy.MeanWait, 1),
                new Shown(policy.P95Wait, 0),
                Math.Round(policy.WorstOfAllRuns),
                new Shown(policy.GantryMetres * 0.001, 1),
                new Shown(policy.Utilisation * 100, 0),
                new Shown(policy.InstructionChanges, 0),
                .. moved.Select(_ => new Shown(policy.Transfers, 0)),
                .. dug.Select(_ => new Shown(policy.Rehandles, 0)),
                policy == result.Baseline ? null : Percent(policy.FairSavingAgainst(result.Baseline)),
            ]);
        }

        table.WriteText(output);
    }

    private static void WriteChecks(QuayVerdict verdict, TextWriter output)
    {
        var table = new ResultTable("check", "the log", "the model", "difference", "allowed", "");
        foreach (var check in verdict.Checks)
            table.Add(QuayWords.Cells(check));
        table.WriteText(output);
        output.WriteLine();
    }

    private static void WriteGuesses(Verdict verdict, TextWriter output)
    {
        WriteParagraph(string.Join(' ', ArrivalNotes.HowEstimated(verdict)), output);
        var ours = verdict.Result.Featured.Policy.Name;
        var table = new ResultTable("arrivals", "by the log s", "recorded s", $"{ours} s", "saving %");
        foreach (var guess in verdict.Guesses)
        {
            table.Add(
                guess.Description,
                new Shown(guess.LoggedWait, 1),
                new Shown(guess.Real.MeanWait, 1),
                new Shown(guess.Ours.MeanWait, 1),
                Percent(guess.Saving));
        }

        table.WriteText(output);
        output.WriteLine();
        WriteParagraph(ArrivalNotes.Columns, output);
    }

    private static void WriteParagraph(string text, TextWriter output)
    {
        var line = "";
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length + word.Length >= LineLength)
            {
                output.WriteLine(line);
                line = "";
            }

            line += line == "" ? word : $" {word}";
        }

        output.WriteLine(line);
        output.WriteLine();
    }

    private static Shown? Percent(Estimate? share) => share is { } known ? new(known * 100, 1) : null;
}
