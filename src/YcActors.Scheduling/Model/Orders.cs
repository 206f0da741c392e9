namespace YcActors.Scheduling.Model;

/// <summary>Makes a whole, allowed order of any list of ids.</summary>
internal static class Orders
{
    /// <summary>The allowed order closest to the wished one: at each step, the first wished job that the rules allow.</summary>
    public static int[] Repair(PreparedWindow window, IEnumerable<string> ids)
    {
        var order = Complete(window, ids);
        var open = new OpenJobs(window.Problem);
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
    private static int[] Complete(PreparedWindow window, IEnumerable<string> ids)
    {
        var (order, named, count) = (new int[window.Problem.Count], new bool[window.Problem.Count], 0);
        foreach (var id in ids)
        {
            if (window.IndexOf(id) is >= 0 and var job && !named[job])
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
