using System.Data.Common;
using YcActors.Storage.Databases;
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

    /// <summary>The lifts and the cancelled jobs, in no order.</summary>
    public IEnumerable<PastJob> Finished(TimeRange range) => connect.Query(
        JobIn, $"{Jobs} WHERE finish >= @0 AND finish < @1 AND outcome <> 'reopened'", range.From, range.To);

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

    /// <summary>The latest jobs with this id, vehicle or container, newest first, each with its gate pass.</summary>
    public List<(PastJob Job, PastEvent? Gate)> Story(string name, int most)
    {
        IEnumerable<PastJob> By(string column, string id) => connect.Query(
            JobIn, $"{Jobs} WHERE {column} = @0 AND outcome <> 'reopened' ORDER BY finish DESC LIMIT @1", id, most);

        var spellings = new[] { name, ContainerNumbers.Plain(name) }.Distinct();
        var jobs = By("id", name).Union(By("vehicle", name)).Union(spellings.SelectMany(id => By("container", id)));
        return [.. jobs.OrderByDescending(job => job.Time).Take(most).Select(Visit)];
    }

    public (PastJob Job, PastEvent? Gate) Visit(PastJob job) => (job, job.Vehicle is null ? null : connect.Query(
        EventIn,
        $"{Events} WHERE vehicle = @0 AND time > @1 AND time <= @2 ORDER BY time DESC LIMIT 1",
        job.Vehicle, job.Time - LongestVisit, job.Start ?? job.Time).FirstOrDefault());
}
