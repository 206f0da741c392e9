using System.Globalization;
using YcActors.Simulation.Studies;
using YcActors.Yard;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;
using static System.FormattableString;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>What really happened in a range of time, as one page that needs no script and no network.</summary>
/// <param name="Figures">Each grouping's.</param>
/// <param name="Stories">The trucks that waited longest, or the one that was asked for.</param>
internal sealed record HistoryPage(
    Terminal Terminal,
    TimeRange Range,
    IReadOnlyDictionary<Grouping, PastFigures[]> Figures,
    IReadOnlyList<(PastJob Job, PastEvent? Gate)> Stories,
    IReadOnlyList<PastEvent> Events)
{
    public const int MostEvents = 1000;

    /// <summary>The lifts replayed as the drivers made them and under our plans, and what they were.</summary>
    public (Verdict Verdict, string Traffic)? Comparison { get; init; }

    /// <summary>Whose story it is. Null for the longest waits.</summary>
    public string? StoryOf { get; init; }

    /// <summary>Of work, vessel and quay crane, those that some job has named.</summary>
    public IEnumerable<Grouping> WorkGroupings => new[] { Grouping.Work, Grouping.Vessel, Grouping.QuayCrane }
        .Where(by => Figures[by].Any(group => group.Key != ""));

    private PastFigures All => Figures[Grouping.All][0];

    private TimeZoneInfo Clocks => field ??= Range.ClocksIn(Terminal.TimeZone);

    public override string ToString() => ReportPage.Around($"History: {Terminal.Name}", Html($"""
        <header><p class="kicker">History · {Terminal.Name} ·
        {Minute(Range.From)} to {Minute(Range.To)} {Clocks.Id}</p>
        {(Comparison is var (verdict, _) ? ReportPage.Lead(verdict) : Title())}</header>
        {(Comparison is var (judged, _) ? ReportPage.Grounds(judged) : None)}
        {(All.Lifts + All.Cancelled == 0 ? [] : Details())}
        {Happenings()}
        {(Comparison is var (compared, traffic) ? Assumptions.Of(compared.Result, traffic) : None)}
        """));

    private static string Wait(double? seconds) => seconds is { } known ? Words.Span(known) : "–";

    private static string Distance(double metres) =>
        metres < 10_000 ? $"{Words.Whole(metres)} m" : Invariant($"{metres / 1000:N1} km");

    private static Markup YardCells(PastFigures group) => Html($"""
        <td>{Words.Whole(group.Rehandles)}</td><td>{Distance(group.GantryMetres)}</td>
        <td>{Words.Span(group.BusySeconds)}</td>
        """);

    private static Markup QuayCells(QuayFigures? quay) => Html($"""
        <td>{(quay is null ? "–" : Words.Whole(quay.Moves))}</td><td>{Words.Tenths(quay?.CraneHours)}</td>
        <td>{Words.Tenths(quay?.MovesPerHour)}</td>
        """);

    private Markup Title() => All switch
    {
        { Lifts: 0 } => Html($"<h1>No lift finished in this time</h1>"),
        { MeanWaitSeconds: { } mean } => Html($"<h1>Trucks waited <em>{Words.Span(mean)}</em> on average</h1>"),
        _ => Html($"<h1>The cranes made <em>{Words.Count(All.Lifts, "lift")}</em></h1>"),
    };

    private Markup[] Details() =>
    [
        Html($"""
            <section><h2>What really happened</h2><dl class="tiles">
            <div><dt>Lifts</dt><dd>{Words.Whole(All.Lifts)}<small>{Words.Count(All.Rehandles, "rehandle")} among them,
            and {Words.Count(All.Cancelled, "job")} cancelled</small></dd></div>
            <div><dt>Average wait</dt>
            <dd>{Wait(All.MeanWaitSeconds)}<small>over {Words.Count(All.Trucks, "truck")}</small></dd></div>
            <div><dt>19 trucks in 20 waited at most</dt>
            <dd>{Wait(All.P95WaitSeconds)}<small>and the worst {Wait(All.WorstWaitSeconds)}</small></dd></div>
            <div><dt>Gantry travel</dt>
            <dd>{Distance(All.GantryMetres)}<small>as the cranes reported it</small></dd></div>
            </dl>{QuayAndGate()}</section>
            """),
        .. WorkGroupings.Select(by => Table(by, key => key == "" ? "No work named" : key)),
        Table(Grouping.Hour, key => Minute(DateTimeOffset.Parse(key, CultureInfo.InvariantCulture))),
        Table(Grouping.Crane, key => key == "" ? "No crane named" : key),
        Table(Grouping.Block, key => key),
        Trucks(),
    ];

    private Markup QuayAndGate() => All is { Quay: null, GateTrucks: 0 }
        ? None
        : Html($"""<dl class="tiles">{QuayTile()}{GateTile()}</dl>""");

    private Markup QuayTile() => All.Quay is not { } quay ? None : Html($"""
        <div><dt>Gross moves an hour</dt><dd>{Words.Tenths(quay.MovesPerHour)}<small>{Words.Count(quay.Moves, "move")}
        in {Words.Tenths(quay.CraneHours)} quay-crane hours</small></dd></div>
        """);

    private Markup GateTile() => All.GateTrucks == 0 ? None : Html($"""
        <div><dt>Road trucks, gate to lift</dt><dd>{Wait(All.MeanGateToLiftSeconds)}<small>on average,
        and 19 in 20 at most {Wait(All.P95GateToLiftSeconds)}</small></dd></div>
        """);

    private Markup Table(Grouping by, Func<string, string> nameOf)
    {
        var title = by == Grouping.QuayCrane ? "Quay crane" : by.ToString();
        var hasQuay = Figures[by].Any(group => group.Quay is not null);
        var longest = Math.Max(1, Figures[by].Max(group => group.MeanWaitSeconds) ?? 0);
        var rows = Figures[by].Select(group => Html($"""
            <tr><th scope="row">{nameOf(group.Key)}</th><td>{Wait(group.MeanWaitSeconds)}</td>
            <td class="meter"><i style="width:{100 * (group.MeanWaitSeconds ?? 0) / longest}%"></i></td>
            <td>{Wait(group.WorstWaitSeconds)}</td><td>{Words.Whole(group.Lifts)}</td>
            {(hasQuay ? QuayCells(group.Quay) : YardCells(group))}</tr>
            """));
        var headings = hasQuay
            ? Html($"<th>Quay moves</th><th>Crane hours</th><th>Moves an hour</th>")
            : Html($"<th>Rehandles</th><th>Gantry travel</th><th>Lifting</th>");
        return Html($"""
            <section><h2>Waits by {title.ToLowerInvariant()}</h2>
            <div class="wide"><table><thead><tr><th>{title}</th><th>Average wait</th><td></td><th>Worst wait</th>
            <th>Lifts</th>{headings}</tr></thead>
            <tbody>{rows}</tbody></table></div></section>
            """);
    }

    private Markup Trucks()
    {
        var rows = Stories.Select(story => Html($"""
            <tr><th scope="row">{story.Job.Vehicle ?? "No vehicle named"}
            <small>Job {story.Job.Id} at {Terminal.NameOf(story.Job.Place)}, {Minute(story.Job.Time)}</small></th>
            <td>{Clock(story.Gate?.Time, story.Job)}</td><td>{Clock(story.Job.Arrival, story.Job)}</td>
            <td>{Clock(story.Job.Start, story.Job)}</td>
            <td>{(story.Job.Ending == JobEnding.Done ? Clock(story.Job.Time, story.Job) : story.Job.Ending)}</td>
            <td>{story.Job.Crane}</td><td>{Wait(story.Job.WaitSeconds)}</td></tr>
            """));
        return Html($"""
            <section><h2>{(StoryOf is null ? "The longest waits" : $"The story of {StoryOf}")}, from gate to lift</h2>
            <div class="wide"><table><thead><tr><th>Truck</th><th>Gate</th><th>Arrival</th><th>Lift began</th>
            <th>Lift ended</th><th>Crane</th><th>Wait</th></tr></thead><tbody>{rows}</tbody></table></div></section>
            """);
    }

    private Markup Happenings()
    {
        var lines = Events.Take(MostEvents).Select(past => Html($"""
            <dt>{Minute(past.Time)}</dt>
            <dd>{(past.Kind == PastEventKind.Action ? past.Operator : null)} {past.What}</dd>
            """));
        var note = Events.Count == 0 ? "There were none."
            : Events.Count > MostEvents ? $"These are the first {Words.Whole(MostEvents)}."
            : "";
        return Html($"""
            <section><h2>Stops, row changes and operators' actions</h2><p>{note}</p>
            <dl class="facts">{lines}</dl></section>
            """);
    }

    private string Minute(DateTimeOffset time) => Words.Moment(time, Clocks);

    // The job's own line gives the day on which it finished.
    private string Clock(DateTimeOffset? time, PastJob job) => time is not { } known ? "–"
        : known.In(Clocks).Date == job.Time.In(Clocks).Date ? Words.Moment(known, Clocks, "HH:mm:ss")
        : Words.Moment(known, Clocks, "d MMM HH:mm:ss");
}
