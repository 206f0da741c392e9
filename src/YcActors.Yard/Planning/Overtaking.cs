using YcActors.Scheduling;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Planning;

/// <summary>
/// Where every truck has waited longer than a fixed limit, that limit forces nearly first-come order, and the crane
/// spends its time gantrying. So the default limit grows with the queue's own waits.
/// </summary>
internal static class Overtaking
{
    private const double ShareOfLongestWait = 0.9;

    /// <param name="jobs">With arrivals that count from now.</param>
    public static TimeSpan? LimitFor(DispatchSettings settings, IEnumerable<Job> jobs)
    {
        if (!settings.OvertakeLimitGrows)
            return settings.OvertakeLimit;

        var trucks = jobs.Where(job => job.Weight > CraneProblem.ChoreWeight);
        var grown = ShareOfLongestWait * trucks.Select(job => -job.Arrival).DefaultIfEmpty().Max();
        return grown > settings.OvertakeLimit ? grown : settings.OvertakeLimit;
    }
}
