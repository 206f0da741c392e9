namespace YcActors.Scheduling.Zones;

/// <summary>
/// The slots of a rail that have jobs, numbered from 0. Zones that hold the same busy slots cost the same.
/// </summary>
internal sealed class BusySlots
{
    // Each crane keeps a number for every pair of busy slots. This is 240 MB of them: 20 cranes on 1,200 slots.
    private const double MostFloors = 30e6;

    private readonly int[] _slots;
    private readonly int[] _upTo;

    public BusySlots(RailPart rail)
    {
        if (rail.Jobs.FirstOrDefault(job => job.Slot < rail.From || job.Slot > rail.To) is { } stray)
            throw new ArgumentException($"Job {stray.Id} is at slot {stray.Slot}, outside slots {rail.From} to {rail.To} of row {rail.Row}.");

        Rail = rail;
        _slots = [.. rail.Jobs.Select(job => job.Slot).Distinct().Order()];
        if ((double)Count * Count * Math.Max(1, rail.Cranes.Count) > MostFloors)
            throw new ArgumentException($"Row {rail.Row} has jobs at {Count} different slots, which is too many to share among its cranes. Take a shorter window.");

        _upTo = new int[rail.Slots + 1];
        foreach (var slot in _slots)
            _upTo[slot - rail.From + 1] = 1;
        for (var length = 1; length <= rail.Slots; length++)
            _upTo[length] += _upTo[length - 1];
        ByArrival = [.. rail.Jobs.OrderBy(job => job.Arrival)];
    }

    public RailPart Rail { get; }

    public int Count => _slots.Length;

    public Job[] ByArrival { get; }

    public int SlotOf(int stack) => _slots[stack];

    /// <summary>How many busy slots lie at or before a slot.</summary>
    public int UpTo(int slot) => _upTo[slot - Rail.From + 1];

    /// <summary>
    /// The jobs of some busy slots. A predecessor in another zone is another crane's affair, and is left out.
    /// </summary>
    public Job[] JobsOf(int first, int end)
    {
        var jobs = first == end ? [] : Array.FindAll(ByArrival, job => job.Slot >= _slots[first] && job.Slot <= _slots[end - 1]);
        if (Array.TrueForAll(jobs, job => job.After is null))
            return jobs;
        var ids = jobs.Select(job => job.Id).ToHashSet();
        return Array.ConvertAll(jobs, job => job.After is null || ids.Contains(job.After) ? job : job with { After = null });
    }
}
