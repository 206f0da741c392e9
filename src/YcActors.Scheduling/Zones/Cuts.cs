namespace YcActors.Scheduling.Zones;

/// <summary>Splits that need no search. Each gives the last slot of every crane's zone.</summary>
internal static class Cuts
{
    public static int[] EqualLengths(RailPart rail) => [.. Enumerable.Range(1, rail.Cranes.Count)
        .Select(zone => rail.From - 1 + (int)((long)rail.Slots * zone / rail.Cranes.Count))];

    public static int[] EqualCounts(RailPart rail)
    {
        var jobsAt = new double[rail.Slots];
        foreach (var job in rail.Jobs)
            jobsAt[job.Slot - rail.From]++;
        return EqualShares(rail, jobsAt);
    }

    /// <summary>Shares a load given slot by slot. Where several cuts share it equally well, the nearest to equal lengths wins.</summary>
    public static int[] EqualShares(RailPart rail, IReadOnlyList<double> load)
    {
        var upTo = new double[rail.Slots + 1];
        for (var slot = 0; slot < rail.Slots; slot++)
            upTo[slot + 1] = upTo[slot] + load[slot];

        var cuts = EqualLengths(rail);
        for (var zone = 0; zone < cuts.Length - 1; zone++)
        {
            var (share, even) = (upTo[^1] * (zone + 1) / cuts.Length, cuts[zone]);
            var first = zone == 0 ? rail.From : cuts[zone - 1] + 1;
            var last = rail.To - (cuts.Length - 1 - zone);
            cuts[zone] = Enumerable.Range(first, last - first + 1).MinBy(cut => (Math.Abs(upTo[cut - rail.From + 1] - share), Math.Abs(cut - even)));
        }
        return cuts;
    }
}
