using YcActors.Scheduling.Search;

namespace YcActors.Yard.Deployment;

/// <summary>
/// Finds tours for all cranes together. It tries one kind of move again and again: a crane takes over some of another's
/// jobs near one place, and those that it then has no time for go where they cost least. With one job that is a plain
/// move, and with many, two cranes swap the rest of their tours.
/// </summary>
internal sealed class Annealing(YardProblem problem, long seed)
{
    private readonly List<TourJob> _taken = [], _dropped = [];
    private Dice _dice = new(seed);

    /// <summary>The best tours that were met, however soon it is stopped.</summary>
    /// <param name="former">The ids of a crane's jobs, in the order to begin with.</param>
    public Tour[] Run(Func<CrewCrane, IEnumerable<string>> former, Func<bool> shouldStop) =>
        Improve(Begin(former, shouldStop), (int)(problem.Tuning.MovesPerJob * problem.Jobs.Length), shouldStop);

    /// <summary>The former tours, with each other job where it costs least. One that has no way is left out.</summary>
    /// <param name="shouldStop">From then on, each job simply goes last on a tour, if it can within its row.</param>
    public Tour[] Begin(Func<CrewCrane, IEnumerable<string>> former, Func<bool> shouldStop)
    {
        var left = problem.Jobs.ToDictionary(job => job.Id);
        var tours = Array.ConvertAll(problem.Crew, Tour.Idle);
        foreach (ref var tour in tours.AsSpan())
        {
            foreach (var id in former(tour.Crane))
            {
                var longer = left.TryGetValue(id, out var job) ? tour.With(problem, job, tour.Visits.Length) : null;
                tour = longer?.Cost < double.PositiveInfinity && left.Remove(id) ? longer : tour;
            }
        }

        foreach (var job in problem.Jobs.Where(job => left.ContainsKey(job.Id)))
        {
            var last = !shouldStop() ? null : Array.FindAll(tours, tour => tour.Visits[^1].Job.Row == job.Row)
                .MinBy(tour => problem.Next(tour.Crane, tour.Visits[^1], job).Start);
            if (last?.With(problem, job, last.Visits.Length) is { Cost: < double.PositiveInfinity } longer)
                tours[Array.IndexOf(tours, last)] = longer;
            else
                Insert(tours, job, double.PositiveInfinity);
        }

        return tours;
    }

    public Tour[] Improve(Tour[] tours, int moves, Func<bool> shouldStop)
    {
        var (best, least, cost) = (tours, Tour.CostOf(tours), Tour.CostOf(tours));
        for (var move = 0; move < moves && least > 0 && !(move % 64 == 0 && shouldStop()); move++)
        {
            var (next, heat) = ((Tour[])tours.Clone(), problem.Tuning.Heat * (moves - move) / moves);
            if (!Move(next, limit: cost - (heat * Math.Log((_dice.Below(1 << 20) + 0.5) / (1 << 20)))))
                continue;
            (tours, cost) = (next, Tour.CostOf(next));

            // Rounding must not tell two equal cranes apart.
            if (cost < least - 1e-6)
                (best, least) = (tours, cost);
        }

        return best;
    }

    // False as soon as the tours cost more than the limit, which is after a job or two for most moves.
    private bool Move(Tour[] tours, double limit)
    {
        var giver = Pick(tours, tour => tour.Visits.Length > 1);
        var visits = tours[giver].Visits;
        if (visits.Length == 1)
            return false;

        var place = 1 + _dice.Below(visits.Length - 1);
        var (row, slot) = (visits[place].Job.Row, visits[place].Job.Slot);
        var (most, within) = (1 << _dice.Below(6), 4 << _dice.Below(7));
        var taker = _dice.Below(tours.Length);
        if (IsOneIn(2))
        {
            while (place > 1 && visits[place - 1].Job.Row == row && !IsOneIn(16))
                place--;
            taker = Pick(tours, tour => tour.Visits != visits && tour.CallsAt(row));
        }

        bool IsNear(TourJob job) => job.Row == row && Math.Abs(job.Slot - slot) < within;
        _taken.Clear();
        _dropped.Clear();
        tours[giver] = tours[giver].Without(problem, place, _taken, job => _taken.Count < most && IsNear(job));
        var slack = (int)(2 * problem.Terminal.RowTransfer.TotalSeconds);
        var from = _taken[0].Ready - _dice.Below(slack);
        var to = IsOneIn(2) ? double.PositiveInfinity : _taken[^1].Ready + _dice.Below(slack);
        if (!IsOneIn(4))
        {
            tours[taker] = tours[taker]
                .Without(problem, 1, _dropped, job => !IsNear(job) && job.Ready >= from && job.Ready <= to);
        }

        var (room, heir) = (limit - Tour.CostOf(tours), IsOneIn(3) ? giver : (int?)null);
        return _taken.TrueForAll(job => (room -= Insert(tours, job, room, taker)) > 0)
            && _dropped.TrueForAll(job => (room -= Insert(tours, job, room, heir)) > 0);
    }

    // Returns what the job adds. Where that would be the limit or more, it is left out.
    private double Insert(Tour[] tours, TourJob job, double limit, int? only = null)
    {
        var (crane, place) = (-1, 0);
        void Try(int index)
        {
            if (tours[index].Cheapest(problem, job, limit) is ( > 0 and var at, var adds))
                (crane, place, limit) = (index, at, adds);
        }

        for (var index = only ?? 0; index <= (only ?? tours.Length - 1); index++)
        {
            if (only is not null || tours[index].CallsAt(job.Row))
                Try(index);
        }

        // Any other crane pays for a row change.
        var charge = only is null ? job.Share * problem.Price * problem.Tuning.PerRowChange : double.PositiveInfinity;
        for (var index = 0; index < tours.Length && limit > charge; index++)
        {
            if (!tours[index].CallsAt(job.Row))
                Try(index);
        }

        if (crane >= 0)
            tours[crane] = tours[crane].With(problem, job, place);
        return limit;
    }

    // Most likely one that suits, and otherwise any.
    private int Pick(Tour[] tours, Predicate<Tour> suits)
    {
        var index = _dice.Below(tours.Length);
        for (var tries = 0; tries < 2 * tours.Length && !suits(tours[index]); tries++)
            index = _dice.Below(tours.Length);
        return index;
    }

    private bool IsOneIn(int times) => _dice.Below(times) == 0;
}
