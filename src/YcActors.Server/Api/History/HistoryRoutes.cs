using System.Globalization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using YcActors.Actors.Runtime;
using YcActors.Formats.Events;
using YcActors.Formats.JobLists;
using YcActors.Formats.Tables;
using YcActors.Storage.History;
using YcActors.Yard;
using YcActors.Yard.Past;

namespace YcActors.Server.Api.History;

internal static class HistoryRoutes
{
    private const int UsualPage = 1000;
    private const int LargestPage = 10_000;
    private const int LongestList = 100_000;
    private const int MostSummed = 2_000_000;
    private const int MostVisits = 20;

    public static void MapHistory(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/history/lifts", Lifts).WithSummary(
            "The lifts that finished in a range, by default the last day. A Link header leads to the next page. "
            + "With format=csv, a job list for yc simulate. A time with no offset is in the terminal's time zone.");
        routes.MapGet("/history/summary", Summary).WithSummary(
            "Lifts, waits, rehandles, gantry metres, busy time, road trucks' time from gate to lift and the quay's "
            + "gross moves an hour in a range: in all, or by hour, crane, block, work, vessel or quayCrane. "
            + "Hours are those of the terminal's time zone.");
        routes.MapGet("/history/events", Events).WithSummary(
            "Stops, resumptions, row changes and operators' actions in a range, paged like the lifts.");
        routes.MapGet("/history/story", Story).WithSummary(
            $"The last {MostVisits} finished jobs of one vehicle, container or job id, each with its gate pass. "
            + "Case, spaces and dashes do not count.");
    }

    private static async Task<Results<Ok<PastJobView[]>, ContentHttpResult, ProblemHttpResult>> Lifts(
        [AsParameters] Question ask, string? crane, string? format, int? limit, string? after)
    {
        var isCsv = format == "csv";
        var (most, mark) = (limit ?? (isCsv ? LongestList : UsualPage), BookmarkIn(after));
        var refusal = ask.Range().Refusal ?? Unusable(crane, "crane") ?? Unpaged(most, isCsv, after, mark)
            ?? (format is null or "json" or "csv" ? null : Refusal.Invalid("format", "must be json or csv"));
        if (refusal is not null)
            return Problems.Of(refusal);

        var page = await ask.Page(
            most,
            (history, range) => history.Lifts(range, most + 1, crane, mark),
            lift => new(lift.Time, lift.Life, lift.Id));
        if (!isCsv)
            return TypedResults.Ok(page.Select(lift => new PastJobView(lift, ask.Settings.Terminal)).ToArray());
        ask.Http.Response.Headers.ContentDisposition = "attachment; filename=lifts.csv";
        return TypedResults.Text(await ask.Read(_ => Csv(page, ask.Settings)), "text/csv; charset=utf-8");
    }

    private static async Task<Results<Ok<PastEventView[]>, ProblemHttpResult>> Events(
        [AsParameters] Question ask, string? crane, string? kind, string? after, int limit = UsualPage)
    {
        var (chosen, mark) = (Named<PastEventKind>(kind), BookmarkIn(after));
        var refusal = ask.Range().Refusal ?? Unusable(crane, "crane") ?? Unpaged(limit, isCsv: false, after, mark)
            ?? (kind is not null && chosen is null ? NoSuch<PastEventKind>("kind") : null);
        if (refusal is not null)
            return Problems.Of(refusal);

        var page = await ask.Page(
            limit,
            (history, range) => history.EventsIn(range, limit + 1, chosen, crane, mark),
            past => new(past.Time, 0, past.Key));
        return TypedResults.Ok(page.Select(PastEventView.Of).ToArray());
    }

    private static async Task<Results<Ok<PastFigures[]>, ProblemHttpResult>> Summary(
        [AsParameters] Question ask, string by = "all")
    {
        var (range, refusal) = ask.Range();
        if (range is null || Named<Grouping>(by) is not { } grouping)
            return Problems.Of(refusal ?? NoSuch<Grouping>("by"));
        if (await ask.Read(history => history.HasMoreThan(MostSummed, range)))
            return Problems.Of(Refusal.Invalid("from", $"the range holds over {MostSummed} jobs; ask for less"));

        return TypedResults.Ok(await ask.Read(history =>
        {
            var tally = new Tally(grouping, range.ClocksIn(ask.Settings.Terminal.TimeZone));
            foreach (var (job, gate) in history.Finished(range).TakeWhile(_ => !ask.Gone.IsCancellationRequested))
                tally.Add(job, gate);
            return tally.Figures;
        }));
    }

    private static async Task<Results<Ok<VisitView[]>, ProblemHttpResult>> Story(
        string? of, HistoryReads reads, DispatcherSettings settings, CancellationToken gone)
    {
        if (string.IsNullOrEmpty(of) || Unusable(of, "of") is not null)
            return Problems.Of(Refusal.Invalid("of", "must be the id of a vehicle, a container or a job"));
        var visits = await reads.Read(history => history.Story(of, MostVisits), gone);
        return TypedResults.Ok(visits.Select(visit => new VisitView(
            visit.Gate is { } gate ? PastEventView.Of(gate) : null, new(visit.Job, settings.Terminal))).ToArray());
    }

    private static string Csv(List<PastJob> lifts, DispatcherSettings settings) =>
        SpreadsheetText.Of(text => RecordedList.Write(lifts, settings.Terminal, text), marksAscii: true);

    private static T? Named<T>(string? name)
        where T : struct, Enum =>
        Enum.GetValues<T>().Cast<T?>().FirstOrDefault(value => HistoryRows.NameOf(value) == name);

    private static Refusal NoSuch<T>(string field)
        where T : struct, Enum =>
        Refusal.Invalid(
            field, $"must be one of {string.Join(", ", Enum.GetValues<T>().Cast<Enum>().Select(HistoryRows.NameOf))}");

    // No such id can have been stored, and the database should not be asked for it.
    private static Refusal? Unusable(string? id, string field) =>
        id is not null && (id.Length > EventFields.LongestId || id.Any(char.IsControl))
            ? Refusal.Invalid(field, "nothing has such an id")
            : null;

    private static Refusal? Unpaged(int limit, bool isCsv, string? after, Bookmark? mark) =>
        (isCsv ? LongestList : LargestPage) is var most && (limit < 1 || limit > most)
            ? Refusal.Invalid("limit", $"must be from 1 to {most}")
            : after is not null && mark is null ? Refusal.Invalid("after", "must come from a Link header") : null;

    private static Bookmark? BookmarkIn(string? text) =>
        text?.Split('_', 3) is [var time, var life, var id] && Unusable(id, "after") is null
        && DateTimeOffset.TryParse(time, CultureInfo.InvariantCulture, out var moment)
        && long.TryParse(life, CultureInfo.InvariantCulture, out var number)
            ? new(moment, number, id)
            : null;

    /// <summary>One request about a range of time.</summary>
    private sealed record Question(
        [FromQuery(Name = "from")] string? From,
        [FromQuery(Name = "to")] string? To,
        HttpContext Http,
        HistoryReads Reads,
        DispatcherSettings Settings)
    {
        public CancellationToken Gone => Http.RequestAborted;

        public Decision<TimeRange> Range() =>
            TimeRange.Read(From, To, Settings.Clock.GetUtcNow(), Settings.Terminal.TimeZone);

        public Task<T> Read<T>(Func<HistoryQueries, T> read) => Reads.Read(read, Gone);

        /// <param name="read">Gives one more than the limit, if there is a next page.</param>
        public async Task<List<T>> Page<T>(
            int limit, Func<HistoryQueries, TimeRange, IEnumerable<T>> read, Func<T, Bookmark> markOf)
        {
            var page = await Read(history => read(history, Range().State!).ToList());
            if (page.Count <= limit)
                return page;
            var (time, life, id) = markOf(page[limit - 1]);
            var kept = Http.Request.Query.Where(pair => pair.Key is not ("after" or "token"));
            var next = QueryString.Create(kept).Add("after", FormattableString.Invariant($"{time:O}_{life}_{id}"));
            Http.Response.Headers.Link = $"<{Http.Request.Path}{next}>; rel=\"next\"";
            return page[..limit];
        }
    }
}
