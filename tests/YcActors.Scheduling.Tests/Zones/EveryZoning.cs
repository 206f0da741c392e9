using YcActors.Scheduling.Zones;

namespace YcActors.Scheduling.Tests.Zones;

/// <summary>Brute force over every cut and every order. It shares no code with the searches.</summary>
internal static class EveryZoning
{
    public static double Staying(IEnumerable<RailPart> rails) => rails.Sum(rail => Split(rail, [.. rail.Cranes], rail.From, 0));

    private static double Split(RailPart rail, RailCrane[] cranes, int from, int zone)
    {
        if (zone == cranes.Length)
            return from > rail.To || (zone == 0 && rail.Jobs.Count == 0) ? 0 : double.PositiveInfinity;

        var (crane, best) = (cranes[zone], double.PositiveInfinity);
        for (var to = from; from >= crane.ReachFrom && to <= Math.Min(rail.To, crane.ReachTo); to++)
        {
            var rest = Split(rail, cranes, to + 1, zone + 1) + (rail.Leaning?.ChargeFor(zone, to) ?? 0);
            if (rest < best)
                best = Math.Min(best, rest + Serve(rail, [.. rail.Jobs.Where(job => job.Slot >= from && job.Slot <= to)], crane.Slot, crane.FreeAt));
        }
        return best;
    }

    private static double Serve(RailPart rail, List<Job> jobs, int slot, TimeSpan free) => jobs.Count == 0 ? 0 : jobs
        .Where(job => !jobs.Exists(other => other.Id == job.After || job.Arrival - other.Arrival > rail.OvertakeLimit))
        .Min(job =>
        {
            var start = new[] { job.Arrival, free + rail.Gantry.Between(slot, job.Slot) }.Max();
            return (job.Weight * (start - job.Arrival).TotalSeconds) + Serve(rail, jobs.FindAll(other => other != job), job.Slot, start + job.Service);
        });
}
