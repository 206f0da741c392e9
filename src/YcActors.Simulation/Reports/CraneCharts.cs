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
        var until = new[] { (period + 1) * Shown, end }.Min();
        var chart = new RowChart(row, period * Shown, until, Height: Math.Clamp(row.Slots * 2, 200, 300))
        {
            Clock = RunClock.Of(terminal, policies[0]),
        };
        var across = chart.Clock?.NameOf(chart.From) is { } from ? $"from {from}"
            : "in hours and minutes from the start";
        return Html($"""
            <section><h2>What the cranes did</h2>
            <p>Row {row.Id} at its busiest in the first run. Time runs across, {across},
            and the row's blocks run up. Within a chart, each crane has its colour.
            The less red, the less waiting.</p>
            <ul class="key"><li><i class="mark waiting"></i>A truck waits</li><li><i class="mark lifting"></i>A crane lifts</li><li><i class="mark moving"></i>A crane gantries or stands</li></ul>
            {policies.Select(policy => Chart(terminal, chart.WithCranesOf(policy.Runs[0].Trace), policy))}</section>
            """);
    }

    private static Markup Chart(Terminal terminal, RowChart chart, PolicyResult policy)
    {
        var run = policy.Runs[0];
        var lifts = run.Lifts.Where(lift => chart.Row.Contains(lift.Truck.Place) && lift.Finish >= chart.From && lift.Truck.Arrival <= chart.To).ToList();
        var came = lifts.Where(lift => lift.Truck.Arrival >= chart.From || chart.From == TimeSpan.Zero);
        var waits = new Waits(came.Where(lift => !lift.Truck.IsShift).Select(lift => lift.Wait));
        var paths = chart.StaysIn(run.Trace).Select(stay => Path(chart, stay, run.Trace.Legs));
        return Html($"""
            <h3>{policy.Policy.Title} <span>{Words.Count(waits.Count, "truck")} came, and waited {Words.Span(waits.Mean)} on average</span></h3>
            {chart.Around($"Cranes of row {chart.Row.Id} under {policy.Policy.Title}", paths.Concat(lifts.Select(lift => Marks(terminal, chart, lift))))}
            """);
    }

    private static Markup Path(RowChart chart, Stay stay, List<Leg> all)
    {
        var (from, until) = (new[] { stay.From, chart.From }.Max(), new[] { stay.Until, chart.To }.Min());
        var legs = all.FindAll(leg => leg.CraneId == stay.CraneId && leg.Leaves >= stay.From && leg.Leaves < until);
        Markup Point(TimeSpan time, int slot) => Html($"{chart.X(time)} {chart.Y(slot)}");
        var first = legs.FindLast(leg => leg.Arrives < from)?.To ?? stay.Slot;
        var moves = legs.Where(leg => leg.Arrives >= from).Select(leg =>
            Html($"H{chart.X(leg.Leaves)}M{Point(leg.Leaves, leg.From)}L{Point(leg.Arrives, leg.To)}"));
        var path = Html($"M{Point(from, first)}{moves}H{chart.X(until)}");
        return Html($"""<path class="crane c{chart.ColourOf(stay.CraneId)}" d="{path}"/>""");
    }

    private static Markup Marks(Terminal terminal, RowChart chart, Lift lift)
    {
        var y = chart.Y(chart.Row.SlotOf(lift.Truck.Place));
        var (since, news) = lift.Truck.IsShift
            ? (lift.Start, "shifted by")
            : (lift.Truck.Arrival, $"waited {Words.Span(lift.Wait)} for");
        return Html($"""
            <g><title>{lift.Truck.Name} at {lift.Truck.PlaceIn(terminal)}: {news} {lift.CraneId}</title>
            <path class="wait" d="M{chart.X(since)} {y}H{chart.X(lift.Start)}"/>
            <path class="lift c{chart.ColourOf(lift.CraneId)}"
              d="M{chart.X(lift.Start)} {y}H{chart.X(lift.Finish)}"/></g>
            """);
    }
}
