using YcActors.Scheduling.Search;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>A job in one possible future. Times are seconds from now.</summary>
/// <param name="Announced">When the dispatcher hears of it. Zero if it has.</param>
internal readonly record struct FutureJob(
    int Slot, double Arrival, double Service, double Weight, double Announced = 0);

/// <summary>
/// Some ways in which a row's next hours may go: its announced jobs, each a little early or late, and others drawn from
/// its forecast. The same dice are thrown at every look, so advice changes only as the yard does.
/// </summary>
internal sealed class Futures
{
    /// <summary>Of the announced jobs and of the others, each future holds this many at most: the first.</summary>
    private const int MostJobs = 300;

    /// <summary>An arrival is out by up to this share of the time still to go.</summary>
    private const double ArrivalError = 0.25;

    private readonly RowForecast _forecast;
    private readonly Row _layout;

    public Futures(Terminal terminal, RowState row, RowForecast forecast, double horizon, DateTimeOffset now)
    {
        (_forecast, _layout, Horizon) = (forecast, terminal.FindRow(row.Id)!, horizon);
        var coming =
            from job in row.Jobs.Concat(row.LaterJobs.ArrivingBy(now.AddSeconds(horizon)))
            where job.IsPending && _layout.Contains(job.Place) && !Arrivals.IsNoShow(job, terminal.Dispatch.NoShow, now)
            let claim = Shifts.ClaimOf(job, row.Jobs)
            where claim.Arrival is not null || claim.Arrived
            let arrival = (Overdue.ToPlanFor(claim.Arrival ?? now, claim.Arrived, now) - now).TotalSeconds
            where arrival < horizon
            orderby arrival
            let weight = job.HasTruck ? job.Weight : 0
            select new FutureJob(_layout.SlotOf(job.Place), arrival, terminal.ServiceOf(job).TotalSeconds, weight);
        Announced = [.. coming.Take(MostJobs)];
    }

    public double Horizon { get; }

    public FutureJob[] Announced { get; }

    /// <summary>
    /// The mean number of unannounced jobs that arrive in a stretch of time, and their lifts' seconds.
    /// </summary>
    public (double Jobs, double Work) Expected(double from, double to)
    {
        var (jobs, work) = (0.0, 0.0);
        foreach (var kind in _forecast.Jobs)
        {
            var count = kind.Rate * Math.Max(0, to - Math.Max(from, kind.Notice));
            (jobs, work) = (jobs + count, work + (count * kind.Service));
        }

        return (jobs, work);
    }

    /// <summary>Each is in order of arrival.</summary>
    public FutureJob[][] Draw(int count)
    {
        var rate = 0.0;
        double[] upTo = [.. _forecast.Jobs.Select(kind => rate += kind.Rate)];
        return [.. Enumerable.Range(0, count).Select(Draw)];

        FutureJob[] Draw(int future)
        {
            var (dice, errors, jobs) = (new Dice(future), new Dice(~future), new List<FutureJob>());
            foreach (var job in Announced)
            {
                var error = ArrivalError * Math.Clamp(job.Arrival, 0, 1800) * ((2 * Share(ref errors)) - 1);
                jobs.Add(job with { Arrival = job.Arrival + error });
            }

            // The first announcement is spread evenly over the futures, since for a quiet row it decides nearly all.
            var at = -Math.Log((future + 0.5) / count) / rate;
            for (var drawn = 0; drawn < MostJobs && at < Horizon; drawn++, at -= Math.Log(Share(ref dice)) / rate)
            {
                var found = Array.BinarySearch(upTo, Share(ref dice) * rate);
                var (kind, anywhere) = (_forecast.Jobs[found < 0 ? ~found : found], 1 + dice.Below(_layout.Slots));
                if (at + kind.Notice < Horizon)
                    jobs.Add(
                        new(kind.Slot > 0 ? kind.Slot : anywhere, at + kind.Notice, kind.Service, kind.Weight, at));
            }

            jobs.Sort((one, other) => one.Arrival.CompareTo(other.Arrival));
            return [.. jobs];
        }
    }

    private static double Share(ref Dice dice) => (dice.Below(1 << 20) + 0.5) / (1 << 20);
}
