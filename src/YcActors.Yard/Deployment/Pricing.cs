using YcActors.Scheduling;
using YcActors.Scheduling.Zones;

namespace YcActors.Yard.Deployment;

/// <summary>Annealing leaves each tour's order short of the best, and unevenly so. RBTA* levels that.</summary>
internal static class Pricing
{
    /// <summary>So that a search takes about a millisecond, and its question fits one message.</summary>
    private const int MostJobs = 25, Nodes = 300;

    /// <summary>It keeps a search's sums from overflowing.</summary>
    private const double MostWeight = 100;

    /// <summary>What the tours save against their rival, when each crane takes its lifts in the best order.</summary>
    public static double Saving(YardProblem problem, Tour[] tours, Tour[] rival, Pricer pricer)
    {
        var searches = (
            from pair in tours.Zip(rival)
            where problem.Tuning.Searches && !pair.First.Lifts.SequenceEqual(pair.Second.Lifts)
            from side in new[] { (Tour: pair.First, Sign: -1), (Tour: pair.Second, Sign: 1) }
            let search = SearchOf(problem, side.Tour)
            where search is not null
            select (Search: search, side.Sign)).ToList();
        var prices = searches.Count == 0 ? [] : pricer(searches.ConvertAll(each => each.Search));
        return Tour.CostOf(rival) - Tour.CostOf(tours) + searches.Zip(prices, (each, price) =>
            each.Sign * (price.Cost - Solver.Evaluate(each.Search.Window, each.Search.WarmStart).Cost)).Sum();
    }

    // Only a tour's last stint can be put in another order without making the crane late elsewhere.
    private static Candidate? SearchOf(YardProblem problem, Tour tour)
    {
        var (row, before, lifts) = tour.Stints()[^1];
        (before, lifts) = before.Job.Row == row ? (before, lifts) : (lifts[0], lifts[1..]);
        if (lifts.Count < 2 || tour.Crane.Breaks.Any(away => away.From < lifts[^1].End))
            return null;

        var jobs = lifts.Take(MostJobs).Select(lift => lift.Job).Select(job => job.Terms with
        {
            Arrival = Times.WholeSeconds(Math.Max(job.Arrival, job.Ready)),
            Weight = Math.Min(job.Weight * job.Share, MostWeight),
            After = null,
        }).ToList();
        var window = new Window(jobs, row.Gantry)
        {
            StartSlot = before.Job.Slot,
            FreeAt = Times.WholeSeconds(before.End),
            LatenessFactor = problem.Terminal.Dispatch.LatenessFactor,
        };
        return new(row.Id, window, Nodes, jobs.ConvertAll(job => job.Id));
    }
}
