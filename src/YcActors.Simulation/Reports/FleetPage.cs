using YcActors.Simulation.Studies;
using YcActors.Simulation.World;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>The same work with fleets of several sizes, for whoever orders tomorrow's drivers.</summary>
internal static class FleetPage
{
    private const int MostHours = 48;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    private static readonly string[] Headings =
        ["Fleet", "Moves an hour", "Average wait", "95th percentile", "Worst", "Gantry km", "Row changes", "Unserved"];

    public static string Of(IReadOnlyList<StudyResult> fleets, string traffic)
    {
        var (terminal, first) = (fleets[0].Study.Terminal, fleets[0].Policies[0]);
        var lines = fleets.SelectMany(fleet => fleet.Policies, (fleet, policy) => new Line(fleet, policy)).ToList();
        var clock = RunClock.Of(terminal, first);
        var logged = CarriedBox.FiguresOf(fleets[0].Study.Shift?.Carried ?? [])?.MovesPerHour is { } rate
            ? $"The real crews made {Words.Tenths(rate)} moves an hour."
            : "";
        var when = clock is null ? "" : $" · from {clock.NameOf(TimeSpan.Zero)}";
        return ReportPage.Around($"Fleets: {terminal.Name}", Html($"""
            <header><p class="kicker">Simulation · {terminal.Name}{when}</p>
            <h1>The same work with {Words.Count(fleets.Count, "fleet")}</h1><p class="lead">{logged}</p></header>
            <section><h2>What each fleet achieves</h2>
            {Table(Headings, lines.Select(line => Figures(line.Name, line.Result)))}</section>
            {Vessels(lines, clock)}
            <section><h2>Rosters</h2><p>The row in which each crane works in each hour of the first run.</p>
            {lines.Where(line => line.Result.Policy.Dispatches).Select(line => Roster(line, clock))}</section>
            {Assumptions.Of(fleets[0], traffic)}
            """));
    }

    private static object[] Figures(string name, PolicyResult policy) =>
    [
        name, policy.MovesPerHour is { } rate ? Words.WithMargin(rate, Words.Tenths) : "–",
        Words.WithMargin(policy.MeanWait, Words.Span), Words.Span(policy.P95Wait.Mean),
        Words.Span(policy.WorstOfAllRuns), Words.Tenths(policy.GantryMetres.Mean / 1000),
        Words.Whole(policy.Transfers.Mean), Words.Whole(policy.Unserved),
    ];

    private static Markup Vessels(List<Line> lines, RunClock? clock)
    {
        var calls = lines.ConvertAll(line => VesselCall.Under(line.Result).ToDictionary(call => call.Vessel));
        var rows = calls.SelectMany(own => own.Values).DistinctBy(call => call.Vessel).Select(call => (object[])
        [
            call.Vessel, Words.Whole(call.Moves), Words.At(call.Began, clock),
            .. calls.Select(own => own.TryGetValue(call.Vessel, out var each) ? Words.At(each.Finished, clock) : "–"),
        ]).ToList();
        return rows is [] ? None : Html($"""
            <section><h2>When each vessel finishes</h2>
            {Table(["Vessel", "Moves", "Begins", .. lines.Select(line => line.Name)], rows)}</section>
            """);
    }

    private static Markup Roster(Line line, RunClock? clock)
    {
        var run = line.Result.Runs[0];
        var from = -TimeSpan.FromTicks((clock?.At(default).TimeOfDay.Ticks ?? 0) % Hour.Ticks);
        var end = run.Lifts.Select(lift => lift.Finish).DefaultIfEmpty().Max();
        var hours = Enumerable.Range(0, MostHours).Select(hour => from + (hour * Hour)).Where(at => at < end).ToList();
        var rows = run.Trace.Stays.GroupBy(stay => stay.CraneId).Select(stays => (object[])
        [
            stays.Key,
            .. hours.Select(at => string.Join(
                " → ", stays.Where(stay => stay.From < at + Hour && stay.Until > at).Select(stay => stay.Row))),
        ]);
        return Html($"""
            <details><summary>{line.Name}</summary>
            {Table(["Crane", .. hours.Select(at => Words.At(at, clock))], rows)}</details>
            """);
    }

    private sealed record Line(StudyResult Fleet, PolicyResult Result)
    {
        public string Name => Words.Count(Fleet.Study.Terminal.Cranes.Length, "crane")
            + (Fleet.Study.Terminal.Quay.Tractors is { } pool ? $", {Words.Count(pool, "tractor")}" : "")
            + (Fleet.Policies.Length > 1 ? $", {Result.Policy.Title}" : "");
    }
}
