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
    double? ExpectedWaitSeconds);

internal sealed record RowOutlook(string Row, ImmutableArray<OutlookHour> Hours);

/// <summary>The planner's picture of the next hours, for a shift manager.</summary>
internal static class Outlook
{
    private const int Hours = 4;
    private const int FutureCount = 8;
    private const double Hour = 3600;

    public static ImmutableArray<RowOutlook> Of(
        Terminal terminal, IReadOnlyList<RowState> rows, IEnumerable<RowForecast> forecasts, DateTimeOffset now)
    {
        var crews = Crews.Of(terminal, rows, now);
        return [.. rows.Zip(forecasts, (row, forecast) => Of(terminal, row, forecast, [.. crews[row.Id]], now))];
    }

    private static RowOutlook Of(
        Terminal terminal, RowState row, RowForecast forecast, CrewCrane[] crew, DateTimeOffset now)
    {
        var futures = new Futures(terminal, row, forecast, Hours * Hour, now);
        var rehearsal = new Rehearsal(terminal.FindRow(row.Id)!, terminal.SeparationSlots);
        var waits = futures.Draw(FutureCount).SelectMany(jobs =>
        {
            rehearsal.Play(jobs, crew);
            return jobs.Zip(rehearsal.Lifts, (job, lift) =>
                (job, Wait: lift.Crane < 0 ? double.NaN : lift.Start - job.Arrival));
        }).Where(each => each.job.Weight > 0).ToLookup(each => HourOf(each.job), each => each.Wait);
        var announced = futures.Announced.ToLookup(HourOf);

        return new(row.Id, [.. Enumerable.Range(0, Hours).Select(hour =>
        {
            var (from, to) = (hour * Hour, (hour + 1) * Hour);
            var (expected, wait) = (futures.Expected(from, to), waits[hour].DefaultIfEmpty().Average());
            return new OutlookHour(
                now.AddSeconds(from),
                now.AddSeconds(to),
                announced[hour].Count(),
                Math.Round(expected.Jobs, 1),
                Math.Round(expected.Work + announced[hour].Sum(job => job.Service)),
                Math.Round(crew.Sum(crane => crane.TimeWithin(from, to)) / Hour, 1),
                double.IsNaN(wait) ? null : Math.Round(wait));
        })]);
    }

    private static int HourOf(FutureJob job) => Math.Clamp((int)(job.Arrival / Hour), 0, Hours - 1);
}
