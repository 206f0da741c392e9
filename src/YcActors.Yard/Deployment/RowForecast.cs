using System.Collections.Immutable;
using YcActors.Scheduling;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <param name="Notice">From its announcement to its arrival.</param>
internal sealed record RecentJob(
    string Id, Place Place, DateTimeOffset Arrival, TimeSpan Notice, TimeSpan Service, double Weight);

/// <summary>
/// A row's trucks of the last hour, which the next hours are expected to repeat. A queue announces all of its work, so
/// its jobs are not among them. It is not stored: an hour rebuilds it.
/// </summary>
internal sealed record RowForecast(ImmutableArray<RecentJob> Recent)
{
    public const double Hour = 3600;

    public static readonly RowForecast None = new([]);

    /// <summary>More than a row's cranes can lift in an hour, and few enough for one message.</summary>
    private const int MostJobs = 250;

    public RowForecast With(Terminal terminal, RowState row, DateTimeOffset now)
    {
        var open =
            from job in row.Jobs
            where job is { Arrival: not null, Queue: null, HasTruck: true }
            let arrival = job.Arrival!.Value
            select new RecentJob(
                job.Id, job.Place, arrival, arrival - (job.AnnouncedAt ?? job.DetailsAsOf), terminal.ServiceOf(job),
                Costs.WeightOf(terminal, job));
        return new([.. open.UnionBy(Recent, job => job.Id).Where(job => (now - job.Arrival).TotalSeconds < Hour)
            .OrderBy(job => job.Arrival).Take(MostJobs)]);
    }

    /// <summary>Each job again after every period, but not so soon that it would have been announced by now.</summary>
    /// <param name="run">A job of a run comes again after this time instead, unless it is older than that.</param>
    public IEnumerable<TourJob> Repeats(
        Terminal terminal, Row row, double horizon, double period, double run, DateTimeOffset now)
    {
        foreach (var job in Recent.Where(job => row.Contains(job.Place)))
        {
            var isOfRun = Recent.Any(other => other != job && other.Place.Block == job.Place.Block
                && Math.Abs(other.Place.Slot - job.Place.Slot) < Math.Max(1, terminal.SeparationSlots)
                && (other.Arrival - job.Arrival).Duration().TotalSeconds < run);
            var (came, every) = ((job.Arrival - now).TotalSeconds, isOfRun ? run : period);
            for (var turn = 1; came + every > 0 && came + (turn * every) < horizon; turn++)
            {
                var arrival = Times.WholeSeconds(came + (turn * every));
                var terms = new Job($"{job.Id}\t{turn}", row.SlotOf(job.Place), arrival, job.Service);
                if (arrival > job.Notice)
                    yield return new(row, terms with { Weight = job.Weight }) { IsForecast = true };
            }
        }
    }
}
