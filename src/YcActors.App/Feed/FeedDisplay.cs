using System.Diagnostics;
using Spectre.Console;
using Spectre.Console.Rendering;
using YcActors.App.Cli;
using YcActors.Formats.Text;
using YcActors.Simulation.Reports;
using YcActors.Simulation.World;

namespace YcActors.App.Feed;

/// <summary>A running feed's progress: a live table on a terminal, and a line now and then in a log.</summary>
internal static class FeedDisplay
{
    private const int LinesRoundTheTable = 10;

    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(5);

    public static Task<FedYard?> While(TextWriter error, Func<Action<FedYard>, Task<FedYard?>> run) => ProgressBar.TerminalOf(error) is { } console
        ? console.Live(Text.Empty).AutoClear(true).StartAsync(live => run(Every(RedrawInterval, yard => live.UpdateTarget(Picture(yard, console.Profile.Height)))))
        : run(Every(LogInterval, yard => error.WriteLine(Totals(yard))));

    private static Action<FedYard> Every(TimeSpan interval, Action<FedYard> show)
    {
        var since = Stopwatch.StartNew();
        return yard =>
        {
            if (since.Elapsed < interval)
                return;
            since.Restart();
            show(yard);
        };
    }

    private static string Totals(FedYard yard) =>
        $"{Words.Span(yard.Pace.Elapsed)}: {Words.Count(yard.Lifts, "lift")}, {yard.Yard.Waiting.Count} waiting, "
        + $"mean wait {Words.Span(yard.Waits.Mean)}, {Words.Whole(yard.Sender.Accepted)} events";

    private static Rows Picture(FedYard yard, int height)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (name, width) in new[] { ("Crane", 6), ("At", 8), ("Doing", 28), ("Plan", 22) })
            table.AddColumn(new TableColumn(name).Width(width).NoWrap());
        foreach (var crane in yard.Yard.Cranes.Take(Math.Max(1, height - LinesRoundTheTable)))
        {
            var plan = yard.PlanOf(crane.Id) is { Sequence.Count: > 0 and var jobs } known ? $"{Words.Count(jobs, "job")}, {(known.Optimal ? "proven best" : "best so far")}" : "";
            string NameOf(int slot) => yard.Terminal.NameOf(crane.Row.PlaceOf(slot));
            table.AddRow(Cell(crane.Id), Cell(NameOf(crane.Slot)), Doing(crane, NameOf), Cell(plan, Color.Grey));
        }

        return new Rows(table, new Text(Totals(yard), new Style(decoration: Decoration.Bold)));
    }

    private static Text Doing(SimulatedCrane crane, Func<int, string> nameOf) => crane switch
    {
        { Lifting: { } job } => Cell($"lifts {job}", Color.Green),
        { IsOffRail: true } => Cell("changes rows", Color.Yellow),
        { Following: { Slot: { } slot } told } when slot != crane.Slot =>
            Cell($"gantries to {told.JobId ?? nameOf(slot)}", Color.Blue),
        { Following.JobId: { } job } => Cell($"waits for {job}"),
        _ => Cell("stands", Color.Grey),
    };

    private static Text Cell(string text, Color? colour = null) => new(Printable.Of(text), new Style(colour)) { Overflow = Overflow.Ellipsis };
}
