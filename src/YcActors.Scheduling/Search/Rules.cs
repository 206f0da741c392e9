using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Search;

/// <summary>Dispatching rules: orders that need no search. If the budget runs out, the jobs still open go by arrival.</summary>
internal static class Rules
{
    public static int[] ByArrival(Problem problem)
    {
        var order = new int[problem.Count];
        for (var job = 0; job < order.Length; job++)
            order[job] = job;
        return order;
    }

    /// <summary>Whenever the crane is free, it sets off for the nearest vehicle that is there, or else for the next to come.</summary>
    [MethodImpl(Jit.Hot)]
    public static int[] NearestFirst(Problem problem, Budget budget)
    {
        var (lifts, open, order) = (problem.Lifts, new OpenJobs(problem), new int[problem.Count]);
        var (now, place, _) = problem.Start;
        foreach (ref var nearest in order.AsSpan())
        {
            nearest = open.First;
            now = Math.Max(now, lifts[nearest].Arrival);
            var (least, reach) = (problem.Travel(place, lifts[nearest].Place), lifts[nearest].Reach);
            for (var job = open.Next(nearest); least > 0 && job < reach && lifts[job].Arrival <= now && budget.Work(1); job = open.Next(job))
            {
                var travel = problem.Travel(place, lifts[job].Place);
                if (travel < least && open.Allows(job))
                    (nearest, least) = (job, travel);
            }
            (now, place) = (now + least + lifts[nearest].Service, lifts[nearest].Place);
            open.Remove(nearest);
        }
        return order;
    }

    /// <summary>Smith's rule: always the job that takes the least of the crane's time, gantry and idling included, for its weight.</summary>
    [MethodImpl(Jit.Hot)]
    public static int[] QuickestFirst(Problem problem, Budget budget)
    {
        var (lifts, open, order) = (problem.Lifts, new OpenJobs(problem), new int[problem.Count]);
        var crane = problem.Start;
        foreach (ref var quickest in order.AsSpan())
        {
            quickest = open.First;
            var (time, weight, soonestFree) = (1L, 0L, long.MaxValue);
            for (int job = quickest, reach = lifts[job].Reach; job < reach && lifts[job].Arrival < soonestFree && budget.Work(2); job = open.Next(job))
            {
                if (!open.Allows(job))
                    continue;
                var free = problem.Serve(crane, lifts[job]).Free;
                soonestFree = Math.Min(soonestFree, free);
                if ((free - crane.Free) * weight < time * lifts[job].Weight)
                    (quickest, time, weight) = (job, free - crane.Free, lifts[job].Weight);
            }
            crane = problem.Serve(crane, lifts[quickest]);
            open.Remove(quickest);
        }
        return order;
    }
}
