using System.Collections.Immutable;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>One row in one of the coming hours.</summary>
/// <param name="AnnouncedJobs">The first hour includes the vehicles that wait already.</param>
/// <param name="ForecastJobs">Those that are expected besides.</param>
/// <param name="WorkSeconds">The lifts of both, without gantry.</param>
/// <param name="Cranes">The mean number at work. One that is away for half the hour counts as a half.</param>
/// <param name="ExpectedWaitSeconds">
/// The mean, if no more cranes are sent. Null if some vehicle would not be served.
/// </param>
internal sealed record OutlookHour(
    DateTimeOffset From, DateTimeOffset To, int AnnouncedJobs, double ForecastJobs, double WorkSeconds, double Cranes,
    double? ExpectedWaitSeconds)
{
    /// <summary>The mean number in the row, if the planner's moves are accepted.</summary>
    public double PlannedCranes { get; init; }

    /// <summary>The mean wait then. Null if some vehicle would still not be served.</summary>
    public double? PlannedWaitSeconds { get; init; }
}

internal sealed record RowOutlook(string Row, ImmutableArray<OutlookHour> Hours);

/// <summary>The planner's picture of the next hours, for a shift manager.</summary>
internal static class Outlook
{
    private const int Hours = 4;
    private const double Hour = RowForecast.Hour;

    /// <summary>Later hours fade only slowly, and there are no earlier tours to begin with.</summary>
    private static readonly Tuning AllHours = Tuning.Usual with { Fade = Hours * Hour, MovesPerJob = 20 };

    /// <param name="shouldStop">Once it says so, the best tours so far stand.</param>
    public static ImmutableArray<RowOutlook> Of(
        Terminal terminal, IReadOnlyList<RowState> rows, IEnumerable<RowForecast> forecasts, DateTimeOffset now,
        Func<bool> shouldStop)
    {
        // Nobody knows when a stopped crane will be back.
        var crew = Array.ConvertAll(Crews.Of(terminal, rows, now), crane =>
            crane.Crane.Stopped ? crane with { FreeAt = double.PositiveInfinity } : crane);
        var jobs = rows.Zip(forecasts).SelectMany(each => TourJob.In(terminal, each.First, Hours * Hour, now).Concat(
            each.Second.Repeats(terminal, terminal.FindRow(each.First.Id)!, Hours * Hour, Hour, run: 0, now))).ToList();
        var problem = new YardProblem(terminal, AllHours, rows, crew, jobs, now);
        var kept = new Annealing(problem with { Opens = (_, _) => double.PositiveInfinity }, seed: 0)
            .Begin(_ => [], shouldStop);
        var moved = YardPlanner.Once(
            problem with { Opens = Advising.Opens(terminal, crew, Commitments.None, onlyForStranded: false) },
            shouldStop);

        var byHour = jobs.ToLookup(job => (job.Row, Math.Clamp((int)(job.Arrival / Hour), 0, Hours - 1)));
        var (keptWaits, movedWaits, stints) = (WaitsIn(kept), WaitsIn(moved), StintsIn(moved));
        return [.. rows.Select(row => terminal.FindRow(row.Id)!).Select(row =>
            new RowOutlook(row.Id, [.. Enumerable.Range(0, Hours).Select(hour => HourOf(row, hour))]))];

        OutlookHour HourOf(Row row, int hour)
        {
            var (from, to, own) = (hour * Hour, (hour + 1) * Hour, byHour[(row, hour)]);
            var planned = stints[row]
                .Sum(stint => stint.Crane.TimeWithin(Math.Max(from, stint.From), Math.Min(to, stint.To)));
            return new(
                now.AddSeconds(from), now.AddSeconds(to), own.Count(job => !job.IsForecast),
                own.Count(job => job.IsForecast), Math.Round(own.Sum(job => job.Service)),
                Math.Round(crew.Where(crane => crane.Row == row).Sum(crane => crane.TimeWithin(from, to)) / Hour, 1),
                MeanOf(own, keptWaits))
            {
                PlannedCranes = Math.Round(planned / Hour, 1),
                PlannedWaitSeconds = MeanOf(own, movedWaits),
            };
        }
    }

    private static Dictionary<TourJob, double> WaitsIn(Tour[] tours) =>
        tours.SelectMany(tour => tour.Lifts).ToDictionary(lift => lift.Job, lift => lift.Wait);

    // A crane counts for a row from its first lift there until its first in another.
    private static ILookup<Row, (CrewCrane Crane, double From, double To)> StintsIn(Tour[] tours) => (
        from tour in tours
        let stints = tour.Stints()
        from stint in stints.Index()
        let until = stints.ElementAtOrDefault(stint.Index + 1)?.Lifts[0].Start ?? double.PositiveInfinity
        select (stint.Item.Row, Stint: (tour.Crane, stint.Index == 0 ? 0 : stint.Item.Lifts[0].Start, until)))
        .ToLookup(each => each.Row, each => each.Stint);

    private static double? MeanOf(IEnumerable<TourJob> jobs, Dictionary<TourJob, double> waits) =>
        jobs.Where(job => job.HasTruck).Select(job => waits.GetValueOrDefault(job, double.NaN)).DefaultIfEmpty()
            .Average() is var mean && double.IsNaN(mean) ? null : Math.Round(mean);
}
