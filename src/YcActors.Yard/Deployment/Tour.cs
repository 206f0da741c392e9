using YcActors.Yard.Layout;

namespace YcActors.Yard.Deployment;

/// <summary>A lift on a tour.</summary>
/// <param name="Cost">Of the tour so far.</param>
internal readonly record struct TourLift(TourJob Job, double Start, double Cost)
{
    public double End => Start + Job.Service;

    public double Wait => Math.Max(0, Start - Job.Arrival);
}

/// <summary>The lifts that a crane makes in one row, before it goes on to another.</summary>
/// <param name="Before">Where and when the crane was last free. For all but its first stint, in another row.</param>
internal sealed record Stint(Row Row, TourLift Before, List<TourLift> Lifts);

/// <summary>One crane's lifts in their order, in any rows. The first visit is only where and when it starts.</summary>
internal sealed record Tour(CrewCrane Crane, TourLift[] Visits)
{
    public double Cost => Visits[^1].Cost;

    public IEnumerable<TourLift> Lifts => Visits.Skip(1);

    public double MeanWait => Lifts.Where(lift => lift.Job.HasTruck).ToList() is [_, ..] trucks
        ? trucks.Sum(lift => lift.Job.Share * lift.Wait) / trucks.Sum(lift => lift.Job.Share)
        : 0;

    public static Tour Idle(CrewCrane crane) =>
        new(crane, [new(new(crane.Row, new("", crane.Slot, default, default)), crane.FreeAt, Cost: 0)]);

    public static double CostOf(Tour[] tours)
    {
        var cost = 0.0;
        foreach (var tour in tours)
            cost += tour.Cost;
        return cost;
    }

    /// <summary>The first is in the crane's own row, and may have no lifts.</summary>
    public List<Stint> Stints()
    {
        List<Stint> stints = [new(Crane.Row, Visits[0], [])];
        foreach (var (before, lift) in Visits.Zip(Lifts))
        {
            if (lift.Job.Row != before.Job.Row)
                stints.Add(new(lift.Job.Row, before, []));
            stints[^1].Lifts.Add(lift);
        }

        return stints;
    }

    public bool CallsAt(Row row)
    {
        foreach (ref var visit in Visits.AsSpan())
        {
            if (visit.Job.Row == row)
                return true;
        }

        return false;
    }

    public Tour With(YardProblem problem, TourJob job, int place)
    {
        var visits = new TourLift[Visits.Length + 1];
        Array.Copy(Visits, visits, place);
        for (var index = place; index < visits.Length; index++)
            visits[index] = problem.Next(Crane, visits[index - 1], index == place ? job : Visits[index - 1].Job);
        return new(Crane, visits);
    }

    /// <summary>The tour without some of its jobs from a place on. Those are added to the list.</summary>
    public Tour Without(YardProblem problem, int place, List<TourJob> removed, Predicate<TourJob> goes)
    {
        var (visits, count) = ((TourLift[])Visits.Clone(), place);
        foreach (ref var visit in Visits.AsSpan(place))
        {
            if (goes(visit.Job))
            {
                removed.Add(visit.Job);
                continue;
            }

            visits[count] = problem.Next(Crane, visits[count - 1], visit.Job);
            count++;
        }

        return count == visits.Length ? this : new(Crane, visits[..count]);
    }

    /// <summary>Where a job adds least, if it adds less than the limit anywhere. Otherwise the place is 0.</summary>
    public (int Place, double Adds) Cheapest(YardProblem problem, TourJob job, double limit)
    {
        var best = 0;
        for (var place = Visits.Length; place > 0; place--)
        {
            ref var before = ref Visits[place - 1];
            var visit = problem.Next(Crane, before, job);
            var adds = visit.Cost - before.Cost;
            for (var next = place; next < Visits.Length && (adds < limit || next == place); next++)
            {
                visit = problem.Next(Crane, visit, Visits[next].Job);
                adds = visit.Cost - Visits[next].Cost;

                // The rest of the tour is then as it was.
                if (visit.Start == Visits[next].Start)
                    break;
            }

            if (adds < limit)
                (best, limit) = (place, adds);

            // Sooner still, the crane would stand and wait with other work to do, unless that saves it a row change.
            if (before.End <= job.Ready - job.Service && (place < 2 || before.Job.Row == Visits[place - 2].Job.Row))
                break;
        }

        return (best, limit);
    }
}
