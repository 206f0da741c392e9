using YcActors.Scheduling.Zones;

namespace YcActors.Yard.Zones;

/// <summary>
/// Each zone is priced as if its crane were alone. Two cranes cannot lift close together, though, so a cut between two
/// such jobs must give back the wait that it seems to save, and pay for the cranes' changing places.
/// </summary>
internal static class Clashes
{
    /// <summary>By slot, the charge for cutting after it. The part's jobs are in order of arrival.</summary>
    public static double[] Along(RailPart part, int separation)
    {
        var (charges, ends) = (new double[part.To + 1], new TimeSpan[part.Jobs.Count]);
        foreach (var (index, job) in part.Jobs.Index())
        {
            var start = job.Arrival > TimeSpan.Zero ? job.Arrival : TimeSpan.Zero;
            var weight = job.Weight * (job.Due is null ? 1 : 1 + part.LatenessFactor);
            for (var earlier = 0; earlier < index && part.Cranes.Count > 1; earlier++)
            {
                var (other, gantry) = (part.Jobs[earlier], part.Gantry.Between(part.Jobs[earlier].Slot, job.Slot));
                if (Math.Abs(other.Slot - job.Slot) >= separation || ends[earlier] + gantry <= job.Arrival)
                    continue;
                start = ends[earlier] > start ? ends[earlier] : start;
                for (var cut = Math.Min(other.Slot, job.Slot); cut < Math.Max(other.Slot, job.Slot); cut++)
                    charges[cut] += weight * (other.Service + (2 * gantry)).TotalSeconds;
            }

            ends[index] = start + job.Service;
        }

        return charges;
    }
}
