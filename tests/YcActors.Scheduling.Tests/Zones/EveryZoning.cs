using YcActors.Scheduling.Zones;

namespace YcActors.Scheduling.Tests.Zones;

/// <summary>Brute force over every allocation, every cut and every order. It shares no code with the searches.</summary>
internal static class EveryZoning
{
    public static double Staying(IEnumerable<RailPart> rails) => rails.Sum(rail => Split(rail, [.. rail.Cranes], rail.From, 0));

    public static double Moving(RailPart[] rails, TimeSpan transferTime)
    {
        var cranes = rails.SelectMany((rail, home) => rail.Cranes.Select(crane => (Crane: crane, Home: home))).ToArray();
        var best = double.PositiveInfinity;
        for (var code = 0; code < Math.Pow(rails.Length, cranes.Length); code++)
        {
            var sent = cranes.Select((each, index) => (each.Crane, each.Home, To: code / (int)Math.Pow(rails.Length, index) % rails.Length)).ToList();
            var moved = sent.FindAll(each => each.To != each.Home);
            if (moved.Exists(each => moved.Exists(other => other.To == each.Home)))
                continue;

            best = Math.Min(best, rails.Select((rail, row) => Split(
                rail,
                [
                    .. moved.Where(each => each.To == row).Select(each => new RailCrane(each.Crane.Id, rail.From, transferTime)),
                    .. sent.Where(each => each.To == row && each.Home == row).Select(each => each.Crane),
                ],
                rail.From,
                0)).Sum());
        }
        return best;
    }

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
