using YcActors.Yard.Layout;

namespace YcActors.Yard.Deployment;

/// <summary>
/// Tours are priced one by one, so what ties two cranes together goes into the time from which each job is ready. A job
/// follows its predecessor, and lifts that lie close together are made in turn, since cranes keep their distance. So
/// a second crane seems to gain nothing at one busy bay, as in truth.
/// </summary>
internal static class ReadyTimes
{
    /// <summary>Sets those times. Returns the jobs that a crane can get to, each after its predecessor.</summary>
    /// <param name="soonest">When the first crane could be at a job.</param>
    public static TourJob[] Settle(Terminal terminal, List<TourJob> jobs, Func<TourJob, double> soonest)
    {
        // A job that is moving between two rows may be in both for a moment.
        var byId = jobs.DistinctBy(job => job.Id).ToDictionary(job => job.Id);
        TourJob? Before(TourJob job) => job.Terms.After is { } first ? byId.GetValueOrDefault(first) : null;

        // A box that lies in a truck's way is as pressing as that truck.
        var digs = new HashSet<TourJob>();
        foreach (var truck in byId.Values.Where(job => job.HasTruck).OrderBy(job => job.Arrival))
        {
            for (var next = truck; Before(next) is { HasTruck: false } dig && digs.Add(dig); next = dig)
            {
                dig.Arrival = Math.Min(dig.Arrival, Math.Max(dig.Ready, next.Arrival - dig.Service));
                dig.Weight = Math.Max(dig.Weight, next.Weight);
            }
        }

        var (settled, seen, chain) = (new List<TourJob>(), new HashSet<TourJob>(), new Stack<TourJob>());
        var lastAt = new Dictionary<(Row Row, int Slot), TourJob>();
        foreach (var last in byId.Values.OrderBy(job => (Math.Max(0, job.Arrival), -job.Weight, job.Arrival)))
        {
            for (var link = last; link is not null && seen.Add(link); link = Before(link))
                chain.Push(link);
            while (chain.TryPop(out var job))
            {
                job.Ready = Math.Max(job.Ready, Math.Max(soonest(job), EndOf(Before(job))));
                if (double.IsInfinity(job.Ready))
                    continue;
                if (job is { HasTruck: true, IsForecast: false })
                    TakeTurn(job);
                settled.Add(job);
            }
        }

        return [.. settled];

        void TakeTurn(TourJob job)
        {
            var near = Math.Min(terminal.SeparationSlots, job.Row.Slots) - 1;
            for (var slot = job.Slot - near; slot <= job.Slot + near; slot++)
            {
                if (lastAt.TryGetValue((job.Row, slot), out var other))
                    job.Ready = Math.Max(job.Ready, EndOf(other) + job.Row.Gantry.Between(slot, job.Slot).TotalSeconds);
            }

            lastAt[(job.Row, job.Slot)] = job;
        }
    }

    private static double EndOf(TourJob? job) => job is null ? 0 : job.Ready + job.Service;
}
