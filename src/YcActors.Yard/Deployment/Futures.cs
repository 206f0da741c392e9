using YcActors.Scheduling;
using YcActors.Scheduling.Search;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>A job in one possible future. Times are seconds from now.</summary>
/// <param name="Announced">When the dispatcher hears of it. Zero if it has.</param>
internal readonly record struct FutureJob(
    int Slot, double Arrival, double Service, double Weight, double Announced = 0)
{
    /// <summary>The announced job that this is. Null for one that was drawn from the forecast.</summary>
    public Job? Known { get; init; }

    /// <summary>Its predecessor's place in the same future, or -1.</summary>
    public int After { get; init; } = -1;

    /// <summary>Lateness that has run up already is the same whatever the cranes do, and is left out.</summary>
    public double? Due => Known?.Due is { } due ? Math.Max(0, due.TotalSeconds) : null;

    /// <summary>A heavy job goes before one that could start this much sooner, up to the time of a lift.</summary>
    public double HeadStart { get; } = Service * (1 - (1 / Math.Max(1, Weight)));
}

/// <summary>
/// Some ways in which a row's next hours may go: its announced jobs, each a little early or late, and others drawn from
/// its forecast. The same dice are thrown at every look, so advice changes only as the yard does.
/// </summary>
internal sealed class Futures
{
    /// <summary>Each future holds this many unannounced jobs at most: the first.</summary>
    private const int MostJobs = 300;

    /// <summary>An arrival is out by up to this share of the time still to go.</summary>
    private const double ArrivalError = 0.25;

    private readonly RowForecast _forecast;
    private readonly Row _layout;

    public Futures(Terminal terminal, RowState row, RowForecast forecast, double horizon, DateTimeOffset now)
    {
        (_forecast, _layout, Horizon) = (forecast, terminal.FindRow(row.Id)!, horizon);
        var jobs = row.Jobs.Concat(row.LaterJobs.ArrivingBy(now.AddSeconds(horizon)));
        Announced =
        [
            .. from each in Costs.Coming(terminal, row, jobs, TimeSpan.FromSeconds(horizon), now)
               let job = each.Search
               let weight = Costs.WeightAcrossRows(terminal, each.Job)
               select new FutureJob(job.Slot, job.Arrival.TotalSeconds, job.Service.TotalSeconds, weight)
               { Known = job },
        ];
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
            return [.. jobs.Select(job => job.Known?.After is { } first
                ? job with { After = jobs.FindIndex(other => other.Known?.Id == first) }
                : job)];
        }
    }

    private static double Share(ref Dice dice) => (dice.Below(1 << 20) + 0.5) / (1 << 20);
}
