using System.Collections.Immutable;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>A kind of job that is not announced yet, but probably will be. Times are seconds.</summary>
/// <param name="Slot">Zero for anywhere in the row.</param>
/// <param name="Notice">From its announcement to its arrival.</param>
/// <param name="Rate">How many such jobs are announced in a second.</param>
internal sealed record LikelyJob(int Slot, double Service, double Weight, double Notice, double Rate);

/// <summary>The work that a row can expect besides its announced jobs.</summary>
internal sealed record RowForecast(ImmutableArray<LikelyJob> Jobs)
{
    public static readonly RowForecast None = new([]);
}

/// <summary>
/// The planner's memory of the jobs that it has seen. Work comes in runs, as a vessel's boxes go to one block, so the
/// next jobs are expected where and as often as the last ones came. It is not stored: half an hour rebuilds it.
/// </summary>
internal sealed class Demand(Terminal terminal)
{
    /// <summary>
    /// A job's part in the forecast fades at two speeds: one follows a run, and one knows the busy rows.
    /// </summary>
    private const double RunSeconds = 1200, HabitSeconds = 5400, HabitShare = 0.25;

    /// <summary>This share of the work is expected in any row and at any slot.</summary>
    private const double AnywhereShare = 0.05;

    /// <summary>Jobs with no arrival yet are taken to come within about this time.</summary>
    private const double UndatedSeconds = 4 * 3600;

    private const int MostKindsInARow = 200;

    private static readonly TimeSpan Memory = TimeSpan.FromHours(3);

    private readonly Dictionary<string, Seen> _seen = [];

    /// <summary>Notes the rows' jobs, and gives each row's forecast.</summary>
    public ImmutableDictionary<string, RowForecast> Observe(IReadOnlyList<RowState> rows, DateTimeOffset now)
    {
        foreach (var job in rows.SelectMany(row => row.Jobs))
        {
            // A queue announces all of its work, so there is none to forecast.
            if (job is not { Arrival: { } arrival, Quay: null })
                continue;
            var notice = _seen.TryGetValue(job.Id, out var known) ? known.Notice : (arrival - now).TotalSeconds;
            _seen[job.Id] = new(job, arrival, Math.Max(0, notice));
        }

        foreach (var (id, seen) in _seen.Where(each => now - each.Value.Arrival > Memory).ToList())
            _seen.Remove(id);

        // Up to the usual notice nearly all jobs are known, so the rate is measured back from there.
        var usualNotice = _seen.Values.Select(seen => seen.Notice).Order().ElementAtOrDefault(_seen.Count / 2);
        var recent = _seen.Values.ToLookup(seen => seen.Job.Row, seen =>
            Like(seen.Job, seen.Notice, RateAt(Age(usualNotice - (seen.Arrival - now).TotalSeconds))));
        var rate = recent.Sum(row => row.Sum(kind => kind.Rate));

        // Before the first job that is known, each crane of the rows with work is taken to have had an equal share.
        var span = usualNotice + _seen.Values.Select(seen => (now - seen.Arrival).TotalSeconds).DefaultIfEmpty().Max();
        var unseen = Faded(Math.Max(span, RunSeconds / 2));
        var perCrane = rate * unseen / (1 - unseen)
            / Math.Max(1, rows.Where(row => recent.Contains(row.Id)).Sum(row => row.Cranes.Length));
        return rows.ToImmutableDictionary(row => row.Id, row =>
        {
            var anywhere =
                (AnywhereShare * rate / rows.Count) + (recent.Contains(row.Id) ? perCrane * row.Cranes.Length : 0);
            return new RowForecast(
            [
                .. Fewer([.. recent[row.Id], .. Undated(row, usualNotice, recent[row.Id].Sum(kind => kind.Rate))]),
                new(0, terminal.Service.TotalSeconds, 1, usualNotice, anywhere),
            ]);
        });
    }

    // Jobs that were announced unusually early say little about the rate, and fade much faster.
    private static double Age(double seconds) => seconds < 0 ? -5 * seconds : seconds;

    // The share of the forecast that rests on jobs older than this.
    private static double Faded(double age) =>
        ((1 - HabitShare) * Math.Exp(-age / RunSeconds)) + (HabitShare * Math.Exp(-age / HabitSeconds));

    private static double RateAt(double age) => (1 - AnywhereShare)
        * (((1 - HabitShare) * Math.Exp(-age / RunSeconds) / RunSeconds)
            + (HabitShare * Math.Exp(-age / HabitSeconds) / HabitSeconds));

    // The recent rate may consist of just such jobs, so they count only for what they add to it.
    private IEnumerable<LikelyJob> Undated(RowState row, double notice, double recentRate)
    {
        var undated = row.Jobs.Where(job => job is { IsPending: true, HasTruck: true, Arrival: null }).ToList();
        var each = (1 / UndatedSeconds) - (recentRate / Math.Max(1, undated.Count));
        return each > 0 ? undated.Select(job => Like(job, notice, each)) : [];
    }

    // One of each few stands for them all.
    private static IEnumerable<LikelyJob> Fewer(List<LikelyJob> kinds) => kinds.Count <= MostKindsInARow
        ? kinds
        : kinds.Chunk((kinds.Count / MostKindsInARow) + 1)
            .Select(few => few[0] with { Rate = few.Sum(kind => kind.Rate) });

    private LikelyJob Like(YardJob job, double notice, double rate) => new(
        terminal.Locate(job.Place).State?.SlotOf(job.Place) ?? 0,
        terminal.ServiceOf(job).TotalSeconds,
        Costs.WeightAcrossRows(terminal, job),
        notice,
        rate);

    private readonly record struct Seen(YardJob Job, DateTimeOffset Arrival, double Notice);
}
