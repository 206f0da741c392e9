using YcActors.Simulation.Studies;
using YcActors.Simulation.World;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>Time–space charts of the same hours under each of two policies.</summary>
internal static class CraneCharts
{
    private static readonly TimeSpan Shown = TimeSpan.FromHours(2);

    public static Markup Of(Terminal terminal, IReadOnlyList<PolicyResult> policies)
    {
        var lifts = policies[0].Runs[0].Lifts;
        if (lifts.IsEmpty)
            return None;

        var (row, period) = lifts.CountBy(lift => (terminal.RowOfBlock(lift.Truck.Place.Block)!, Math.Max(0, (int)(lift.Truck.Arrival / Shown)))).MaxBy(count => count.Value).Key;
        var end = policies.SelectMany(policy => policy.Runs[0].Lifts).Max(lift => lift.Finish) + TimeSpan.FromMinutes(1);
        var chart = new RowChart(row, period * Shown, new[] { (period + 1) * Shown, end }.Min(), Height: Math.Clamp(row.Slots * 2, 200, 300));
        return Html($"""
            <section><h2>What the cranes did</h2>
            <p>Row {row.Id} at its busiest in the first run. Time runs across, in hours and minutes from the start, and the row's blocks run up. Each crane has its colour. The less red, the less waiting.</p>
            <ul class="key"><li><i class="mark waiting"></i>A truck waits</li><li><i class="mark lifting"></i>A crane lifts</li><li><i class="mark moving"></i>A crane gantries or stands</li></ul>
            {policies.Select(policy => Chart(terminal, chart, policy))}</section>
            """);
    }

    private static Markup Chart(Terminal terminal, RowChart chart, PolicyResult policy)
    {
        var run = policy.Runs[0];
        var lifts = run.Lifts.Where(lift => chart.Row.Contains(lift.Truck.Place) && lift.Finish >= chart.From && lift.Truck.Arrival <= chart.To).ToList();
        var waits = new Waits(lifts.Where(lift => lift.Truck.Arrival >= chart.From || chart.From == TimeSpan.Zero).Select(lift => lift.Wait));
        var paths = run.Trace.Legs.Where(leg => leg.Row == chart.Row.Id).GroupBy(leg => leg.CraneId).Select(legs => Path(terminal, chart, [.. legs]));
        return Html($"""
            <h3>{policy.Policy.Title} <span>{Words.Count(waits.Count, "truck")} came, and waited {Words.Span(waits.Mean)} on average</span></h3>
            {chart.Around($"Cranes of row {chart.Row.Id} under {policy.Policy.Title}", paths.Concat(lifts.Select(lift => Marks(terminal, chart, lift))))}
            """);
    }

    private static Markup Path(Terminal terminal, RowChart chart, List<Leg> legs)
    {
        var shown = legs.FindAll(leg => leg.Arrives >= chart.From && leg.Leaves <= chart.To);
        var first = shown.FirstOrDefault()?.From ?? legs.FindLast(leg => leg.Arrives < chart.From)?.To ?? legs[0].From;
        var moves = shown.Select(leg => Html($"H{chart.X(leg.Leaves)}M{chart.X(leg.Leaves)} {chart.Y(leg.From)}L{chart.X(leg.Arrives)} {chart.Y(leg.To)}"));
        return Html($"""<path class="crane c{RowChart.ColourOf(terminal, legs[0].CraneId)}" d="M{chart.X(chart.From)} {chart.Y(first)}{moves}H{chart.X(chart.To)}"/>""");
    }

    private static Markup Marks(Terminal terminal, RowChart chart, Lift lift)
    {
        var y = chart.Y(chart.Row.SlotOf(lift.Truck.Place));
        return Html($"""
            <g><title>{lift.Truck.Name} at {lift.Truck.Place}: waited {Words.Span(lift.Wait)} for {lift.CraneId}</title>
            <path class="wait" d="M{chart.X(lift.Truck.Arrival)} {y}H{chart.X(lift.Start)}"/>
            <path class="lift c{RowChart.ColourOf(terminal, lift.CraneId)}" d="M{chart.X(lift.Start)} {y}H{chart.X(lift.Finish)}"/></g>
            """);
    }
}
