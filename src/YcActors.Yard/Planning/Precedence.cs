using YcActors.Scheduling;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Planning;

/// <summary>Whose equals a job is, for the overtake limit.</summary>
internal enum Traffic
{
    Road,
    Discharge,
    Load,

    /// <summary>It does not name its work, but has a due time and more than the usual weight.</summary>
    Pressing,
}

/// <summary>What puts a vehicle ahead of other traffic, whatever that costs. The first is the strongest.</summary>
internal enum Priority { WaitLimit, QuayWaits, None }

/// <summary>
/// The promises between road and quay. The search knows only one overtake limit, so in mixed traffic it gets the road
/// limit for that, and each stricter promise becomes a job that must come after another. A crane plans again after
/// every lift, so a promise is kept as long as no plan begins by breaking it.
/// </summary>
internal static class Precedence
{
    /// <summary>From when a waiting vehicle has priority. A load has it once one more lift would make it late.</summary>
    public static DateTimeOffset? BeginsAt(DispatchSettings settings, BriefJob job) =>
        job is not { Arrived: true, Urgency: Urgency.Truck } ? null
        : job.Traffic == Traffic.Load ? job.Due - (2 * job.Service)
        : job.Arrival + settings.RoadWaitLimit;

    public static Priority PriorityOf(DispatchSettings settings, BriefJob job, DateTimeOffset now) =>
        !(BeginsAt(settings, job) <= now) ? Priority.None
        : job.Traffic == Traffic.Load ? Priority.QuayWaits
        : Priority.WaitLimit;

    /// <summary>The window, with the promises that hold among its jobs.</summary>
    public static Window Kept(Window window, DispatchSettings settings, CraneBrief brief, DateTimeOffset now)
    {
        if (brief.Jobs.All(job => job.Traffic == Traffic.Road))
            return window;

        var jobs = window.Jobs.ToDictionary(job => job.Id);
        var trucks = brief.Jobs.Where(job => job.Urgency == Urgency.Truck && jobs.ContainsKey(job.Id)).ToList();
        if (trucks.DistinctBy(job => job.Traffic).Count() < 2)
            return window;

        BriefJob? FirstWith(Priority priority, Traffic traffic) => trucks
            .Where(job => job.Traffic == traffic && PriorityOf(settings, job, now) == priority)
            .MinBy(job => BeginsAt(settings, job));
        var leader = FirstWith(Priority.WaitLimit, Traffic.Road) ?? FirstWith(Priority.QuayWaits, Traffic.Load);
        foreach (var equals in trucks.GroupBy(job => job.Traffic, job => jobs[job.Id]))
        {
            var (oldest, limit) =
                (equals.MinBy(job => job.Arrival)!, Overtaking.LimitFor(settings, equals, window.Gantry));
            var follows = leader is not null && (leader.Traffic == Traffic.Road) != (equals.Key == Traffic.Road);
            foreach (var job in equals.Where(job => job.After is null && job.Id != window.First))
            {
                var before = follows ? leader!.Id : job.Arrival - oldest.Arrival > limit ? oldest.Id : null;
                if (before is not null && !Awaits(jobs, before, job.Id))
                    jobs[job.Id] = job with { After = before };
            }
        }

        return window with
        {
            Jobs = [.. window.Jobs.Select(job => jobs[job.Id])],
            OvertakeLimit =
                window.OvertakeLimit < settings.RoadWaitLimit ? settings.RoadWaitLimit : window.OvertakeLimit,
        };
    }

    private static bool Awaits(Dictionary<string, Job> jobs, string? job, string other)
    {
        while (job is not null && job != other)
            job = jobs[job].After;
        return job is not null;
    }
}
