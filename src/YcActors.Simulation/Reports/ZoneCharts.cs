using YcActors.Simulation.Studies;
using YcActors.Yard.Layout;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>Each shared row's zones over the first run, behind the trucks that came.</summary>
internal static class ZoneCharts
{
    private const int MostRows = 4;
    private const int LabelWidth = 36;
    private const int LabelHeight = 16;

    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    public static Markup Of(Terminal terminal, PolicyResult policy)
    {
        var run = policy.Runs[0];
        var rows = run.Trace.Zones.GroupBy(drawn => drawn.Row).Where(row => row.Any(drawn => drawn.Zones.Count > 1)).ToList();
        if (rows is [] || run.Lifts.IsEmpty)
            return None;

        var end = run.Lifts.Max(lift => lift.Finish) + TimeSpan.FromMinutes(1);
        RowChart FrameOf(string row) =>
            new RowChart(terminal.FindRow(row)!, TimeSpan.Zero, end < Longest ? end : Longest, Height: 200)
            {
                Clock = RunClock.Of(terminal, policy),
            }.WithCranesOf(run.Trace);
        var mostChanged = rows.OrderByDescending(row => row.Count()).Take(MostRows);
        var charts = rows.Intersect(mostChanged).Select(row => Chart(FrameOf(row.Key), [.. row], run));
        return Html($"""
            <section><h2>Zones over time</h2>
            <p>Each band is the stretch of rail that one crane looks after, and each dot is a truck as it arrives.
            This is the first run{(end < Longest ? "" : "'s first day")} under {policy.Policy.Title}{(rows.Count > MostRows ? $", in {MostRows} of the {rows.Count} rows that cranes share" : "")}.</p>
            {charts}</section>
            """);
    }

    private static Markup Chart(RowChart chart, List<ZonesDrawn> history, ScenarioResult run)
    {
        var shown = history.FindAll(drawn => drawn.At < chart.To);
        var bands = shown.Zip([.. shown.Skip(1).Select(drawn => drawn.At), chart.To], (drawn, until) => (Drawn: drawn, Until: until)).SelectMany(span =>
            from zone in span.Drawn.Zones
            where !zone.Zone.IsEmpty
            select new Band(zone.CraneId, chart.X(span.Drawn.At), chart.X(span.Until), chart.Y(zone.Zone.To) - chart.HalfSlot, chart.Y(zone.Zone.From) + chart.HalfSlot));
        var cranes = bands.GroupBy(band => band.CraneId).ToList();
        var trucks = run.Lifts.Select(lift => lift.Truck).Where(truck => chart.Row.Contains(truck.Place) && truck.Arrival <= chart.To)
            .Select(truck => Html($"M{chart.X(truck.Arrival)} {chart.Y(chart.Row.SlotOf(truck.Place))}h0"));

        return Html($"""
            <h3>Row {chart.Row.Id} <span>{Words.Count(shown.Count - 1, "change")} of zones</span></h3>
            {chart.Around($"Zones of row {chart.Row.Id}",
                [.. cranes.Select(crane => Area(chart, crane)), Html($"""<path class="trucks" d="{trucks}"/>"""),
                 .. cranes.Select(Label)])}
            """);
    }

    private static Markup Area(RowChart chart, IGrouping<string, Band> crane) => Html($"""
        <path class="zone c{chart.ColourOf(crane.Key)}"
          d="{crane.Select(band => Html($"M{band.Left} {band.Top}H{band.Right}V{band.Bottom}H{band.Left}z"))}">
          <title>{crane.Key}</title></path>
        """);

    private static Markup Label(IGrouping<string, Band> crane) =>
        crane.FirstOrDefault(band => band.Right - band.Left >= LabelWidth && band.Bottom - band.Top >= LabelHeight) is { } roomy
            ? Html($"""<text class="name" x="{roomy.Left + 6}" y="{((roomy.Top + roomy.Bottom) / 2) + 4}">{crane.Key}</text>""")
            : None;

    private sealed record Band(string CraneId, double Left, double Right, double Top, double Bottom);
}
