namespace YcActors.Scheduling.Model;

/// <summary>Orders that need no search. Each keeps the predecessors and the overtake limit.</summary>
internal static class Orders
{
    public static int[] ByArrival(Problem problem) => [.. Enumerable.Range(0, problem.Count)];

    /// <summary>Whenever the crane is free, it takes the nearest vehicle that is there, or else the next to come.</summary>
    public static int[] NearestFirst(Problem problem)
    {
        var (lifts, open, order) = (problem.Lifts, new OpenJobs(problem), new int[problem.Count]);
        var crane = new Crane(0, problem.StartPlace, 0);
        foreach (ref var nearest in order.AsSpan())
        {
            nearest = open.First;
            var (now, reach) = (Math.Max(crane.Free, lifts[nearest].Arrival), lifts[nearest].Reach);
            var least = problem.Travel(crane.Place, lifts[nearest].Place);
            for (var job = open.Next(nearest); least > 0 && job < reach && lifts[job].Arrival <= now; job = open.Next(job))
            {
                var travel = problem.Travel(crane.Place, lifts[job].Place);
                if (travel < least && open.Allows(job))
                    (nearest, least) = (job, travel);
            }
            crane = problem.Serve(crane, lifts[nearest]);
            open.Remove(nearest);
        }
        return order;
    }

    /// <summary>The allowed order closest to the wished one: at each step, the first wished job that the rules allow.</summary>
    public static int[] Repair(Problem problem, IEnumerable<string> ids)
    {
        var order = Complete(problem, ids);
        var open = new OpenJobs(problem);
        for (var at = 0; at < order.Length; at++)
        {
            var allowed = at;
            while (!open.Allows(order[allowed]))
                allowed++;
            Move(order, allowed, at);
            open.Remove(order[at]);
        }
        return order;
    }

    /// <summary>Takes one job out and puts it back at another position.</summary>
    public static void Move(Span<int> order, int from, int to)
    {
        var job = order[from];
        if (from > to)
            order[to..from].CopyTo(order[(to + 1)..]);
        else if (from < to)
            order[(from + 1)..(to + 1)].CopyTo(order[from..]);
        order[to] = job;
    }

    // A missing job goes behind the last named job that arrives before it, so it does not push in ahead of any.
    private static int[] Complete(Problem problem, IEnumerable<string> ids)
    {
        var (order, named, count) = (new int[problem.Count], new bool[problem.Count], 0);
        foreach (var id in ids)
        {
            if (problem.IndexOf(id) is >= 0 and var job && !named[job])
                (named[job], order[count++]) = (true, job);
        }

        for (int job = order.Length - 1, free = job; job >= 0; job--)
        {
            if (named[job])
                continue;
            while (count > 0 && order[count - 1] > job)
                order[free--] = order[--count];
            order[free--] = job;
        }
        return order;
    }
}
