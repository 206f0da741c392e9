using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using static System.FormattableString;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>A study as one page that needs no script and no network, so that it can be mailed or printed.</summary>
internal static class ReportPage
{
    public static string Of(StudyResult result, string traffic)
    {
        var (terminal, baseline) = (result.Study.Terminal, result.Baseline);
        var featured = result.Policies.FirstOrDefault(policy => policy.Policy == Policy.Rbta) ?? result.Policies.MinBy(policy => policy.MeanWait.Mean)!;
        return Html($"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Truck waits: {terminal.Name}</title><style>{StyleSheet()}</style></head>
            <body><main>
            <header><p class="kicker">Simulation · {terminal.Name} · {Words.Count(terminal.Cranes.Length, "crane")} · {Words.Count(featured.Jobs, "job")}{(result.Study.Runs > 1 ? $" in each of {result.Study.Runs} runs" : "")}</p>
            {(featured == baseline ? Html($"<h1>Trucks wait {Words.Span(featured.MeanWait.Mean)} on average</h1>") : Saving(result.Study, featured, baseline))}{Unserved(featured)}</header>
            {WaitCharts.Means(result, featured)}
            {WaitCharts.Spread(result)}
            {CraneCharts.Of(terminal, [.. new[] { baseline, featured }.Distinct()])}
            {ZoneCharts.Of(terminal, featured)}
            {Figures(result, featured)}
            {Assumptions(result.Study, traffic)}
            </main></body></html>

            """).ToString();
    }

    private static Markup Saving(Study study, PolicyResult featured, PolicyResult baseline)
    {
        var saving = featured.SavingAgainst(baseline);
        var hours = (baseline.MeanWait.Mean - featured.MeanWait.Mean) * featured.Jobs / 3600;
        var certainty = saving.Margin is { } margin
            ? $"With 95% confidence, the saving lies between {Words.Percent(saving.Mean - margin)} and {Words.Percent(saving.Mean + margin)}."
            : "This is a single run, so there is no confidence interval.";
        var sharesZones = study.Zones != ZoneRule.Equal && study.Terminal.Cranes.CountBy(crane => study.Terminal.RowOfBlock(crane.Place.Block)!).Any(row => row.Value > 1);
        Markup Tile(string name, double now, double before) =>
            Html($"<div><dt>{name}</dt><dd>{Words.Span(now)}<small>against {Words.Span(before)}</small></dd></div>");

        return Html($"""
            <h1>Trucks wait <em>{Words.Percent(Math.Abs(saving.Mean))} {(saving.Mean < 0 ? "longer" : "less")}</em> with {featured.Policy.Title}</h1>
            <p class="lead">Compared with “{baseline.Policy.Title}”, on the same trucks and the same cranes. {certainty}</p>
            <dl class="tiles">
            {Tile("Average wait", featured.MeanWait.Mean, baseline.MeanWait.Mean)}
            {Tile("19 trucks in 20 wait at most", featured.P95Wait.Mean, baseline.P95Wait.Mean)}
            {Tile("Worst wait", featured.WorstOfAllRuns, baseline.WorstOfAllRuns)}
            <div><dt>Waiting {(hours < 0 ? "added" : "saved")}</dt><dd>{Math.Abs(hours):#,0.0} hours<small>over {Words.Count(featured.Jobs, "truck")}</small></dd></div>
            </dl>
            <p class="price">{Price(featured, baseline)}{(sharesZones ? " Both policies had the help of zones that follow the work, so what those save over fixed zones is not counted here." : "")}</p>
            """);
    }

    private static string Price(PolicyResult featured, PolicyResult baseline)
    {
        var farther = baseline.GantryMetres.Mean == 0 ? 0 : (featured.GantryMetres.Mean / baseline.GantryMetres.Mean) - 1;
        string PerHundredLifts(PolicyResult policy) => Words.Whole(100 * policy.InstructionChanges.Mean / Math.Max(1, policy.Jobs));
        return $"The cranes travel {Words.Percent(Math.Abs(farther))} {(farther > 0 ? "more" : "less")}. "
            + $"In 100 lifts, a driver is called away to another truck {PerHundredLifts(featured)} times, against {PerHundredLifts(baseline)}.";
    }

    private static Markup Unserved(PolicyResult featured) => featured.Unserved == 0
        ? None
        : Html($"""<p class="warning">No crane could reach {Words.Count(featured.Unserved, "truck")}. The figures leave them out.</p>""");

    private static Markup Figures(StudyResult result, PolicyResult featured)
    {
        var rows = result.Policies.Select(policy => Html($"""
            <tr class="{(policy == featured ? "featured" : "")}"><th scope="row">{policy.Policy.Title}<small>{policy.Policy.Name}</small></th>
            <td>{Words.WithMargin(policy.MeanWait, Words.Span)}</td><td>{Words.WithMargin(policy.P95Wait, Words.Span)}</td><td>{Words.Span(policy.WorstOfAllRuns)}</td>
            <td>{Words.WithMargin(policy.GantryMetres, metres => Invariant($"{metres / 1000:N1} km"))}</td>
            <td>{Words.WithMargin(policy.Utilisation, Words.Percent)}</td><td>{Words.WithMargin(policy.InstructionChanges, Words.Whole)}</td></tr>
            """));
        return Html($"""
            <section><h2>All figures</h2>
            <p>A crane is busy while it gantries or lifts. An instruction changes when a driver is sent to a job and then called away from it.</p>
            <div class="wide"><table><thead><tr><th>Policy</th><th>Average wait</th><th>95th percentile</th><th>Worst wait</th><th>Gantry travel</th><th>Cranes busy</th><th>Changed instructions</th></tr></thead>
            <tbody>{rows}</tbody></table></div></section>
            """);
    }

    private static Markup Assumptions(Study study, string traffic)
    {
        var (terminal, world) = (study.Terminal, study.Disturbances);
        (string Name, string Value)[] facts =
        [
            ("Traffic", traffic),
            ("Notice", $"A job is known {Words.Span(world.Lookahead)} before its truck arrives"),
            ("Predictions", world.EtaError == 0 ? "Exact" : $"Typically out by {Words.Percent(world.EtaError)} of the time still to go"),
            ("A lift", $"{Words.Span(terminal.Service)} unless the job says otherwise" + (world.ServiceSpread == 0 ? "" : $", varying by {Words.Percent(world.ServiceSpread)}")),
            ("No-shows", world.NoShowShare == 0 ? "None" : $"{Words.Percent(world.NoShowShare)} of announced trucks"),
            ("Breakdowns", world.BreakdownEvery is { } every ? $"Each crane every {Words.Span(every)} on average, for {Words.Span(world.MeanRepair)}" : "None"),
            ("Overtaking", terminal.Dispatch.OvertakeLimit is { } limit ? $"YcActors serves no truck before one that came over {Words.Span(limit)} earlier" : "Not limited"),
            ("Zones", study.Zones switch
            {
                _ when terminal.Cranes.Length == 1 => "The one crane has its whole row",
                ZoneRule.Equal => "Equal lengths, under every policy",
                ZoneRule.Balanced => "Equal numbers of jobs, under every policy",
                _ => "Drawn by the zone planner, under every policy",
            }),
            ("Seed", Invariant($"{study.Seed}")),
        ];
        return Html($"""
            <section><h2>What was assumed</h2><dl class="facts">{facts.Select(fact => Html($"<dt>{fact.Name}</dt><dd>{fact.Value}</dd>"))}</dl>
            <p>Drivers follow every instruction at once, cranes gantry at a steady speed, and no container needs reshuffling.</p></section>
            """);
    }

    private static Markup StyleSheet()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(typeof(ReportPage), "report.css")!);
        return Trusted(reader.ReadToEnd());
    }
}
