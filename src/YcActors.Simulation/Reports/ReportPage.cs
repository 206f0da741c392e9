using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using static System.FormattableString;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>A study as one page that needs no script and no network, so that it can be mailed or printed.</summary>
internal static class ReportPage
{
    public static string Of(Verdict verdict, string traffic)
    {
        var result = verdict.Result;
        var (terminal, baseline, featured) = (result.Study.Terminal, result.Baseline, result.Featured);
        var runs = result.Study.Runs > 1 ? $" in each of {result.Study.Runs} runs" : "";
        var size = $"{Words.Count(terminal.Cranes.Length, "crane")} · {Words.Count(featured.Jobs, "job")}{runs}";
        var when = RunClock.Of(terminal, featured) is { } clock ? $" · from {clock.NameOf(TimeSpan.Zero)}" : "";
        return Around($"{(verdict.Quay is null ? "Truck waits" : "Moves an hour")}: {terminal.Name}", Html($"""
            <header><p class="kicker">Simulation · {terminal.Name} · {size}{when}</p>
            {Lead(verdict)}</header>
            {Grounds(verdict)}
            {Figures(result, featured)}
            {WaitCharts.Means(result, featured)}
            {WaitCharts.Spread(result)}
            {CraneCharts.Of(terminal, [.. new[] { baseline, featured }.Distinct()])}
            {ZoneCharts.Of(terminal, featured)}
            {Assumptions.Of(result, traffic)}
            """));
    }

    public static string Around(string title, Markup content) => Html($"""
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{title}</title><style>{StyleSheet()}</style></head>
        <body><main>
        {content}
        </main></body></html>

        """).ToString();

    /// <summary>The headline, and what must be read beside it, as plain text.</summary>
    public static string InWords(Verdict verdict) => $"{HeadlineOf(verdict)}. "
        + (verdict.Quay is { } quay ? QuayWords.Lead(quay) : ArrivalNotes.Caveats(verdict));

    public static Markup Lead(Verdict verdict)
    {
        var (headline, featured, baseline) = (HeadlineOf(verdict), verdict.Result.Featured, verdict.Result.Baseline);
        var summary = verdict.Quay is { } quay ? QuaySections.Summary(quay)
            : featured != baseline && featured.Unserved + baseline.Unserved == 0 ? Comparison(verdict)
            : None;
        var tone = headline.IsBadNews ? "bad" : "";
        return Html($"""
            <h1 class="{tone}">{headline.Before}<em>{headline.Figure}</em>{headline.After}</h1>
            {Unserved(verdict.Result)}{summary}
            """);
    }

    /// <summary>The sections that a comparison with the real crews rests on.</summary>
    public static Markup Grounds(Verdict verdict) =>
        verdict.Quay is { } quay ? QuaySections.Of(quay) : ArrivalNotes.Section(verdict);

    private static Headline HeadlineOf(Verdict verdict) =>
        verdict.Quay is { } quay ? QuayWords.HeadlineOf(quay) : Headline.Of(verdict.Result);

    private static Markup Comparison(Verdict verdict)
    {
        var (study, featured, baseline) = (verdict.Result.Study, verdict.Result.Featured, verdict.Result.Baseline);
        var hours = (baseline.MeanWait.Mean - featured.MeanWait.Mean) * featured.Trucks / 3600;
        var certainty = featured.FairSavingAgainst(baseline) is { Margin: { } margin } saving
            ? $"With 95% confidence, the saving lies between {Words.Percent(saving.Mean - margin)} and "
                + $"{Words.Percent(saving.Mean + margin)}."
            : study.Runs == 1 ? "This is a single run, so there is no confidence interval." : "";
        var against = baseline.Policy == Policy.Recorded
            ? $"a replay of what the {Words.Count(baseline.Runs[0].Cranes, "real crane")} did, on the same trucks"
            : $"“{baseline.Policy.Title}”, on the same trucks and the same cranes";
        Markup Tile(string name, double now, double before) =>
            Html($"<div><dt>{name}</dt><dd>{Words.Span(now)}<small>against {Words.Span(before)}</small></dd></div>");

        return Html($"""
            <p class="lead">Compared with {against}. {ArrivalNotes.Caveats(verdict)} {certainty}</p>
            <dl class="tiles">
            {Tile("Average wait", featured.MeanWait.Mean, baseline.MeanWait.Mean)}
            {Tile("19 trucks in 20 wait at most", featured.P95Wait.Mean, baseline.P95Wait.Mean)}
            {Tile("Worst wait", featured.WorstOfAllRuns, baseline.WorstOfAllRuns)}
            <div><dt>Waiting {(hours < 0 ? "added" : "saved")}</dt>
            <dd>{Math.Abs(hours):#,0.0} hours<small>over {Words.Count(featured.Trucks, "truck")}</small></dd></div>
            </dl>
            <p class="price">{string.Join(' ', Price(study, featured, baseline))}</p>
            """);
    }

    private static IEnumerable<string> Price(Study study, PolicyResult featured, PolicyResult baseline)
    {
        var (metres, before) = (featured.GantryMetres.Mean, baseline.GantryMetres.Mean);
        var farther = before == 0 ? 0 : (metres / before) - 1;
        yield return Math.Abs(farther) < 0.005
            ? "The cranes travel just as far."
            : $"The cranes travel {Words.Percent(Math.Abs(farther))} {(farther > 0 ? "more" : "less")}.";
        if (featured.Transfers.Mean + baseline.Transfers.Mean > 0)
        {
            yield return $"They change rows {Words.Whole(featured.Transfers.Mean)} times, "
                + $"against {Words.Whole(baseline.Transfers.Mean)}.";
        }

        if (study.StackFill is not null)
        {
            yield return $"They make {Words.Whole(featured.Rehandles.Mean)} rehandles, "
                + $"against {Words.Whole(baseline.Rehandles.Mean)}.";
        }

        static string CalledAway(PolicyResult policy) =>
            Words.Whole(100 * policy.InstructionChanges.Mean / Math.Max(1, policy.Jobs));
        var isReplay = baseline.Policy == Policy.Recorded;
        yield return $"In 100 lifts, a driver is called away to another truck {CalledAway(featured)} times"
            + (isReplay ? "." : $", against {CalledAway(baseline)}.");

        var crews = study.Terminal.Cranes.CountBy(crane => study.Terminal.RowOfBlock(crane.Place.Block)!);
        if (!isReplay && study.Zones != ZoneRule.Equal && crews.Any(row => row.Value > 1))
        {
            yield return "Both policies had the help of zones that follow the work, so what those save over fixed "
                + "zones is not counted here.";
        }
    }

    private static IEnumerable<Markup> Unserved(StudyResult result) =>
        result.Policies.Where(policy => policy.Unserved > 0).Select(policy => Html($"""
            <p class="warning">{policy.Policy.Title}: no crane could reach {Words.Count(policy.Unserved, "truck")}.
            The figures below leave them out.</p>
            """));

    private static Markup Figures(StudyResult result, PolicyResult featured)
    {
        var (isStacked, hasQuay) = (result.Study.StackFill is not null, featured.MovesPerHour is not null);
        var rows = result.Policies.Select(policy => Html($"""
            <tr class="{(policy == featured ? "featured" : "")}"><th scope="row">{policy.Policy.Title}<small>{policy.Policy.Name}</small></th>
            {(hasQuay ? Html($"<td>{Words.WithMargin(policy.MovesPerHour ?? default, Words.Tenths)}</td>") : None)}
            <td>{Words.WithMargin(policy.MeanWait, Words.Span)}</td><td>{Words.WithMargin(policy.P95Wait, Words.Span)}</td><td>{Words.Span(policy.WorstOfAllRuns)}</td>
            <td>{Words.WithMargin(policy.GantryMetres, metres => Invariant($"{metres / 1000:N1} km"))}</td>
            <td>{Words.WithMargin(policy.Utilisation, Words.Percent)}</td>
            <td>{Words.WithMargin(policy.InstructionChanges, Words.Whole)}</td>
            <td>{Words.WithMargin(policy.Transfers, Words.Whole)}</td>
            {(isStacked ? Html($"<td>{Words.WithMargin(policy.Rehandles, Words.Whole)}</td>") : None)}</tr>
            """));
        return Html($"""
            <section><h2>All figures</h2>
            <p>A crane is busy while it gantries or lifts. An instruction changes when a driver is sent to a job and then called away from it.</p>
            <div class="wide"><table><thead><tr><th>Policy</th>
            {(hasQuay ? Html($"<th>Moves an hour</th>") : None)}<th>Average wait</th><th>95th percentile</th>
            <th>Worst wait</th><th>Gantry travel</th><th>Cranes busy</th><th>Changed instructions</th>
            <th>Row changes</th>{(isStacked ? Html($"<th>Rehandles</th>") : None)}</tr></thead>
            <tbody>{rows}</tbody></table></div></section>
            """);
    }

    private static Markup StyleSheet()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(typeof(ReportPage), "report.css")!);
        return Trusted(reader.ReadToEnd());
    }
}
