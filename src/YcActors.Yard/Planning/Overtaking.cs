using YcActors.Scheduling;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Planning;

/// <summary>
/// Where every truck has waited longer than a fixed limit, that limit forces nearly first-come order, and the crane
/// spends its time gantrying. So in a backlog the default limit is the longest wait in the queue: those that wait
/// may go in any order, but no truck that is yet to come goes before the oldest.
/// </summary>
internal static class Overtaking
{
    /// <summary>
    /// A queue is a backlog once serving it in order would take this much gantry. Short of that, the fixed limit costs
    /// little and keeps the worst wait short.
    /// </summary>
    private static readonly TimeSpan BacklogGantry = TimeSpan.FromMinutes(5);

    /// <param name="jobs">With arrivals that count from now.</param>
    public static TimeSpan? LimitFor(DispatchSettings settings, IEnumerable<Job> jobs, Gantry gantry)
    {
        var queue = jobs.Where(job => job.Weight > Costs.ChoreWeight && job.Arrival < TimeSpan.Zero)
            .OrderBy(job => job.Arrival).ToList();
        var inOrder = queue.Zip(queue.Skip(1), (one, next) => gantry.Between(one.Slot, next.Slot).Ticks).Sum();
        return settings.OvertakeLimitGrows && inOrder >= BacklogGantry.Ticks
            ? new[] { settings.OvertakeLimit, -queue[0].Arrival }.Max()
            : settings.OvertakeLimit;
    }
}
