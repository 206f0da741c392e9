using YcActors.Scheduling;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Yard.Jobs;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>The waits as bars: each policy's mean, and how its trucks spread from short waits to long.</summary>
internal static class WaitCharts
{
    /// <summary>The share of a bar's track that the longest bar fills. The rest is for its figure.</summary>
    private const double Filled = 78;

    private const double LeastLabelledShare = 0.04;

    private static readonly (string Name, double Over, double UpTo)[] Bands =
    [
        ("Up to 1 min", -1, 60), ("1 to 5 min", 60, 300), ("5 to 10 min", 300, 600), ("10 to 20 min", 600, 1200), ("Over 20 min", 1200, double.PositiveInfinity),
    ];

    public static Markup Means(StudyResult result, PolicyResult featured)
    {
        var scale = Filled / Math.Max(1, result.Policies.Max(policy => policy.MeanWait.Mean + (policy.MeanWait.Margin ?? 0)));
        var hindsight = result.Hindsight.IsEmpty ? None
            : result.HindsightIsProven ? Bar("Best possible", "Had the whole day been known", result.HindsightWait, scale, "ideal")
            : Bar("Lower bound", "Had the whole day been known", result.HindsightBound, scale, "ideal");
        return Html($"""
            <section><h2>The average wait under each policy</h2>
            <p>From a truck's arrival at its place to the start of its lift.
            {(result.Study.Runs > 1 ? "The thin lines show the uncertainty (95% confidence)." : "")}</p>
            <div class="bars">{result.Policies.Select(policy => Bar(policy.Policy.Title, HowItWorks(policy.Policy), policy.MeanWait, scale, policy == featured ? "featured" : ""))}{hindsight}</div></section>
            """);
    }

    public static Markup Spread(StudyResult result) => Html($"""
        <section><h2>How long trucks waited</h2>
        <p>The share of trucks with each length of wait{(result.Study.Runs > 1 ? ", over all runs" : "")}.</p>
        <ul class="key">{Bands.Select((band, index) => Html($"""<li><i class="band{index}"></i>{band.Name}</li>"""))}</ul>
        <div class="bars">{result.Policies.Select(Stack)}</div></section>
        """);

    private static string HowItWorks(Policy policy) => policy switch
    {
        _ when policy == Policy.Recorded => "Replayed in their real order",
        _ when policy == Policy.NoWait => "The limit, which no crane can reach",
        { Algorithm: Algorithm.Fcfs, SeesPredictions: false } => "Moves once a truck is there",
        { Algorithm: Algorithm.Fcfs } => "Moves before the truck is there",
        { Algorithm: Algorithm.NearestJobFirst } => "Takes the nearest waiting truck",
        _ => "Plans the best order ahead",
    };

    private static Markup Bar(string name, string note, Estimate wait, double scale, string kind)
    {
        var (low, high) = (Math.Max(0, wait.Mean - (wait.Margin ?? 0)), wait.Mean + (wait.Margin ?? 0));
        var whisker = wait.Margin is null ? None : Html($"""<i class="whisker" style="left:{low * scale}%;width:{(high - low) * scale}%"></i>""");
        return Html($"""
            <div class="{kind}">{name}<small>{note}</small></div>
            <div class="track {kind}"><i class="bar" style="width:{wait.Mean * scale}%"></i>{whisker}<span style="left:{high * scale}%">{Words.Span(wait.Mean)}</span></div>
            """);
    }

    private static Markup Stack(PolicyResult policy)
    {
        var waits = new Waits(policy.Runs.SelectMany(run => run.TruckLifts).Select(lift => lift.Wait));
        var parts = Bands.Select((band, index) =>
        {
            var share = (waits.CountOver(band.Over) - waits.CountOver(band.UpTo)) / (double)Math.Max(1, waits.Count);
            return Html($"""<span class="band{index}" style="flex-grow:{share * 1000}" title="{band.Name}: {share * 100}%">{(share < LeastLabelledShare ? "" : Words.Percent(share))}</span>""");
        });
        return Html($"""<div>{policy.Policy.Title}</div><div class="stack">{parts}</div>""");
    }
}
