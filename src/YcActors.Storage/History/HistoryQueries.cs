using System.Data.Common;
using System.Globalization;
using YcActors.Storage.Databases;
using YcActors.Storage.Migrations;
using YcActors.Yard.Past;
using YcActors.Yard.Stacks;
using static YcActors.Storage.History.HistoryRows;

namespace YcActors.Storage.History;

/// <summary>The last entry of a page. The next page begins after it.</summary>
internal sealed record Bookmark(DateTimeOffset Time, long Life, string Id);

/// <summary>Reads the history. Every query follows an index, so none grows slower as the years pass.</summary>
internal sealed class HistoryQueries(Func<DbConnection> connect)
{
    private const string Jobs = $"SELECT {JobColumns} FROM history_jobs";
    private const string Events = $"SELECT {EventColumns} FROM history_events";

    // A truck's visit lasts no longer than this, so an earlier gate pass belongs to another.
    private static readonly TimeSpan LongestVisit = TimeSpan.FromHours(6);

    /// <summary>The lifts that finished in the range, in that order.</summary>
    public IEnumerable<PastJob> Lifts(TimeRange range, int most, string? crane = null, Bookmark? after = null) =>
        connect.Query(
            JobIn,
            $"""
            {Jobs} WHERE (finish, id, life) > (@0, @1, @2) AND finish < @3 AND outcome = 'done'
            AND (@4 = '' OR crane = @4) ORDER BY finish, id, life LIMIT @5
            """,
            after?.Time ?? range.From, after?.Id ?? "", after?.Life ?? 0, range.To, crane ?? "", most);

    /// <summary>The lifts and the cancelled jobs, in no order, each with the gate pass before its start.</summary>
    public IEnumerable<(PastJob Job, DateTimeOffset? Gate)> Finished(TimeRange range) => connect
        .Query(
            row => (Job: JobIn(row), Gate: row.Time(row.FieldCount - 1)),
            $"""
            SELECT {JobColumns},
                (SELECT max(time) FROM history_events pass WHERE pass.vehicle = job.vehicle AND time <= job.start)
            FROM history_jobs job WHERE finish >= @0 AND finish < @1 AND outcome <> 'reopened'
            """,
            range.From, range.To)
        .Select(found => (found.Job, found.Job.Time - found.Gate < LongestVisit ? found.Gate : null));

    public bool HasMoreThan(int most, TimeRange range) => connect.Query(
        _ => true,
        "SELECT 1 FROM history_jobs WHERE finish >= @0 AND finish < @1 LIMIT 1 OFFSET @2",
        range.From, range.To, most).Any();

    /// <summary>Oldest first.</summary>
    public List<PastJob> LatestLifts(int most) =>
        [.. connect.Query(JobIn, $"{Jobs} WHERE outcome = 'done' ORDER BY finish DESC LIMIT @0", most).Reverse()];

    /// <summary>In order of time. Gate passes come only when that kind is asked for, since they are so many.</summary>
    public IEnumerable<PastEvent> EventsIn(
        TimeRange range, int most, PastEventKind? kind = null, string? crane = null, Bookmark? after = null) =>
        connect.Query(
            EventIn,
            $"""
            {Events} WHERE (time, id) > (@0, @1) AND time < @2 AND (kind = @3 OR (@3 = '' AND kind <> 'gate'))
            AND (@4 = '' OR crane = @4) ORDER BY time, id LIMIT @5
            """,
            after?.Time ?? range.From, after?.Id ?? "", range.To, NameOf(kind) ?? "", crane ?? "", most);

    /// <summary>
    /// The latest jobs with this id, vehicle or container, newest first, each with its gate pass. Case, spaces and
    /// dashes do not count, but the jobs that have this very name are never crowded out by others.
    /// </summary>
    public List<(PastJob Job, PastEvent? Gate)> Story(string name, int most)
    {
        IEnumerable<PastJob> Latest(Func<string, string> keyOf, params IEnumerable<string> names) => (
            from column in SearchIndexes.Columns
            from each in names.Distinct()
            from job in connect.Query(
                JobIn,
                $"""
                {Jobs} WHERE {keyOf(column)} = {keyOf("@0")} AND {column} IS NOT NULL AND outcome <> 'reopened'
                ORDER BY finish DESC LIMIT @1
                """,
                each, most)
            select job).OrderByDescending(job => job.Time);

        // SQLite knows the capitals of ASCII only, and a pasted name may have other spaces and dashes.
        var plain = string.Concat(ContainerNumbers.Plain(name).Where(sign =>
            !char.IsWhiteSpace(sign) && char.GetUnicodeCategory(sign) != UnicodeCategory.DashPunctuation));
        var alike = Latest(SearchIndexes.KeyOf, name, plain, plain.ToUpperInvariant(), plain.ToLowerInvariant());
        var jobs = Latest(exact => exact, name).Union(alike).Take(most);
        return [.. jobs.OrderByDescending(job => job.Time).Select(Visit)];
    }

    public (PastJob Job, PastEvent? Gate) Visit(PastJob job) => (job, job.Vehicle is null ? null : connect.Query(
        EventIn,
        $"{Events} WHERE vehicle = @0 AND time > @1 AND time <= @2 ORDER BY time DESC LIMIT 1",
        job.Vehicle, job.Time - LongestVisit, job.Start ?? job.Time).FirstOrDefault());
}
