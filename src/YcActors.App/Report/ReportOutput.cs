using System.Text.Json;
using YcActors.App.Cli;
using YcActors.Simulation.Reports;
using YcActors.Storage.History;
using YcActors.Yard.Past;

namespace YcActors.App.Report;

/// <summary>What yc report prints, once it has written its page.</summary>
internal static class ReportOutput
{
    public static void Print(HistoryPage page, string path, OutputFormat format, TextWriter output)
    {
        var all = page.Figures[Grouping.All][0];
        if (format == OutputFormat.Json)
        {
            var summaries = page.Figures.ToDictionary(by => HistoryRows.NameOf(by.Key)!, by => by.Value);
            output.WriteLine(JsonSerializer.Serialize(summaries, JsonSerializerOptions.Web));
            return;
        }

        if (format == OutputFormat.Csv)
        {
            TableOf(page).WriteCsv(output);
            return;
        }

        if (page.Comparison is var (verdict, _))
            output.WriteLine(ReportPage.InWords(verdict).TrimEnd());
        if (page.WorkGroupings.Any())
            TableOf(page).WriteText(output);
        if (all is { MeanGateToLiftSeconds: { } mean, P95GateToLiftSeconds: { } most })
        {
            output.WriteLine(
                $"From gate to lift, road trucks took {Words.Span(mean)} on average, "
                + $"and 19 in 20 at most {Words.Span(most)}.");
        }

        output.WriteLine($"Wrote {path}, with {Words.Count(all.Lifts, "lift")}.");
    }

    private static ResultTable TableOf(HistoryPage page)
    {
        var table = new ResultTable(
            "by", "key", "lifts", "meanWaitSeconds", "p95WaitSeconds", "moves", "craneHours", "movesPerHour");
        foreach (var by in page.WorkGroupings.Prepend(Grouping.All))
        {
            foreach (var group in page.Figures[by])
            {
                table.Add(
                    HistoryRows.NameOf(by), group.Key, group.Lifts, group.MeanWaitSeconds, group.P95WaitSeconds,
                    group.Quay?.Moves, group.Quay?.CraneHours, group.Quay?.MovesPerHour);
            }
        }

        return table;
    }
}
