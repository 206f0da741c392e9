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

/// <summary>
/// The promises between road and quay. The search knows only one overtake limit, so in mixed traffic it gets the road
/// limit for that, and each stricter promise becomes a job that must come after another. A crane plans again after
/// every lift, so a promise is kept as long as no plan begins by breaking it.
/// </summary>
internal static class Precedence
{
    /// <summary>The window, with the promises that hold among its jobs.</summary>
    public static Window Kept(Window window, DispatchSettings settings, CraneBrief brief, DateTimeOffset now)
    {
        if (brief.Jobs.All(job => job.Traffic == Traffic.Road))
            return window;

        var jobs = window.Jobs.ToDictionary(job => job.Id);
        var trucks = brief.Jobs.Where(job => job.Urgency == Urgency.Truck && jobs.ContainsKey(job.Id)).ToList();

        // A quay crane takes its loads in order, so one that is fetched before its turn only waits there instead.
        var loads = trucks.Where(job => job is { Traffic: Traffic.Load, Arrived: true, Due: not null })
            .OrderBy(job => job.Due).Select(job => job.Id).ToList();
        foreach (var (before, id) in loads.Zip(loads.Skip(1)))
        {
            if (jobs[id].After is null && id != window.First && !Awaits(jobs, before, id))
                jobs[id] = jobs[id] with { After = before };
        }

        if (trucks.DistinctBy(job => job.Traffic).Count() < 2)
            return window with { Jobs = [.. window.Jobs.Select(job => jobs[job.Id])] };

        var leader = trucks.Where(job => job.PriorityFrom <= now && job.Traffic is Traffic.Road or Traffic.Load)
            .MinBy(job => (job.Traffic, job.PriorityFrom));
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
