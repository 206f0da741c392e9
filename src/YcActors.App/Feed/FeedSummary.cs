using YcActors.Simulation.Reports;
using YcActors.Simulation.World;
using YcActors.Yard.Jobs;
using static System.FormattableString;

namespace YcActors.App.Feed;

/// <summary>The same trucks' waits under another policy, and what to call that.</summary>
/// <param name="MovesPerHour">The real crews', for a real shift with its quay.</param>
internal sealed record Baseline(Waits Waits, string Name, double? MovesPerHour);

internal static class FeedSummary
{
    public static void Write(FedYard yard, TextWriter output, Baseline? baseline = null)
    {
        void Line(string label, string value) => output.WriteLine($"  {label,-12}{value}");
        var (sender, waits) = (yard.Sender, yard.Waits);

        output.WriteLine($"Summary of {Words.Span(yard.Pace.Elapsed)} in the yard, which took {Words.Span(yard.Pace.RealElapsed)}");
        Line("Lifts", $"{Words.Whole(yard.Lifts)} by {Words.Count(yard.Yard.Cranes.Count, "crane")}, with {Words.Count(yard.Yard.Waiting.Count, "truck")} still waiting");
        Line("Truck wait", waits.Count == 0 ? "no truck has arrived yet" : Describe(waits));
        if (baseline is ({ Count: > 0 } other, var name, _))
        {
            Line("Against", Describe(other));
            Line("", $"for the same trucks {name}");
        }

        if (CarriedBox.FiguresOf(yard.Carried) is { MovesPerHour: { } rate } quay)
            Line("Quay", Invariant($"{Words.Count(quay.Moves, "move")}, {rate:0.0} an hour for each quay crane"));
        if (baseline?.MovesPerHour is { } real)
            Line("Against", Invariant($"{real:0.0} an hour under the real crews"));
        if (yard.Yard.Cranes.Sum(crane => crane.Transfers) is > 0 and var transfers)
            Line("Transfers", Words.Count(transfers, "row change"));
        if (yard.Yard.Cranes.Sum(crane => crane.Rehandles) is > 0 and var rehandles)
            Line("Rehandles", Words.Whole(rehandles));
        Line("Plans", $"{Words.Whole(yard.FinalPlans)}, of which {Words.Whole(yard.ProvenPlans)} were proven optimal");
        Line("Events", $"{Words.Whole(sender.Accepted)} accepted, {Words.Whole(sender.Rejected)} rejected, {Words.Whole(sender.Resent)} batches sent again");
        Line("Answered in", Invariant($"{sender.MeanAcknowledgement.TotalMilliseconds:0.0} ms a batch on average"));
    }

    private static string Describe(Waits waits) => $"mean {Words.Span(waits.Mean)}, p95 {Words.Span(waits.P95)}, worst {Words.Span(waits.Worst)}";
}
