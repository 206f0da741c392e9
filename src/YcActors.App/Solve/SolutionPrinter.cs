using System.Text.Json;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Scheduling;

namespace YcActors.App.Solve;

internal sealed record Solution(string File, Algorithm Algorithm, Plan Plan, TimeSpan Elapsed)
{
    public TimeSpan MeanWait => Plan.TotalWait / Math.Max(1, Plan.Sequence.Count);
}

/// <summary>Prints each file's solution as soon as it is found.</summary>
internal sealed class SolutionPrinter(OutputFormat format, TextWriter output)
{
    private bool _first = true;

    public void Print(Solution solution)
    {
        if (format == OutputFormat.Json)
            JsonLine.Write(output, json => WriteJson(json, solution));
        else if (format == OutputFormat.Csv)
            WriteCsv(solution);
        else
            WriteTable(solution);
        _first = false;
    }

    private static void WriteJson(Utf8JsonWriter json, Solution solution)
    {
        var plan = solution.Plan;
        json.WriteString("file", solution.File);
        json.WriteString("algorithm", Algorithms.NameOf(solution.Algorithm));
        json.WriteBoolean("optimal", plan.Optimal);
        json.WriteNumber("cost", plan.Cost);
        json.WriteNumber("lowerBound", plan.LowerBound);
        json.WriteSeconds("totalWaitSeconds", plan.TotalWait);
        json.WriteNumber("meanWaitSeconds", Math.Round(solution.MeanWait.TotalSeconds, 6));
        json.WriteNumber("nodes", plan.Nodes);
        json.WriteNumber("elapsedMs", Math.Round(solution.Elapsed.TotalMilliseconds, 4));
        json.WriteObjects("sequence", plan.Sequence, visit =>
        {
            json.WriteString("id", visit.Job.Id);
            json.WriteNumber("slot", visit.Job.Slot);
            json.WriteSeconds("arrival", visit.Job.Arrival);
            json.WriteSeconds("start", visit.Start);
            json.WriteSeconds("finish", visit.Finish);
            json.WriteSeconds("waitSeconds", visit.Wait);
        });
    }

    private void WriteCsv(Solution solution)
    {
        var table = new ResultTable("file", "id", "slot", "arrival", "start", "finish", "waitSeconds");
        foreach (var visit in solution.Plan.Sequence)
            table.Add(InputFile.NameOf(solution.File), visit.Job.Id, visit.Job.Slot, visit.Job.Arrival, visit.Start, visit.Finish, visit.Wait);
        table.WriteCsv(output, withHeader: _first);
    }

    private void WriteTable(Solution solution)
    {
        var plan = solution.Plan;
        var withDue = plan.Sequence.Any(visit => visit.Job.Due is not null);
        var table = new ResultTable(["#", "Job", "Slot", "Arrival", "Start", "Finish", "Wait", .. withDue ? ["Late"] : Array.Empty<string>()]);
        foreach (var (index, visit) in plan.Sequence.Index())
        {
            var late = visit.Finish > visit.Job.Due ? visit.Finish - visit.Job.Due : null;
            table.Add(index + 1, visit.Job.Id, visit.Job.Slot, visit.Job.Arrival, visit.Start, visit.Finish, visit.Wait, late);
        }

        output.WriteLine($"{(_first ? "" : "\n")}{Printable.Of(InputFile.NameOf(solution.File))} (times in seconds)");
        table.WriteText(output);
        output.WriteLine($"Total wait {Numbers.Format(plan.TotalWait.TotalSeconds)} s, mean {solution.MeanWait.TotalSeconds:0.#} s.");
        var proof = plan.Optimal ? "proven optimal" : $"not proven: no order costs less than {Numbers.Format(plan.LowerBound)}";
        var effort = $"{Algorithms.NameOf(solution.Algorithm)}, {plan.Nodes:N0} nodes, {solution.Elapsed.TotalMilliseconds:0.#} ms";
        output.WriteLine($"Cost {Numbers.Format(plan.Cost)}, {proof} ({effort}).");
    }
}
