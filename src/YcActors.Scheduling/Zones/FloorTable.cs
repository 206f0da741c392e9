namespace YcActors.Scheduling.Zones;

/// <summary>
/// For one crane, a floor under the cost of every run of busy slots, from <c>first</c> up to but not including
/// <c>end</c>.
/// Taking jobs out of a schedule delays none of the rest, so a run costs at least the sum of its parts served apart.
/// One search therefore raises the floor of every run that contains it.
/// </summary>
internal sealed class FloorTable
{
    // Beyond this many busy slots, the queueing bound is worked out on a coarser grid, which keeps set-up short.
    private const int FinestGrid = 100;

    private readonly double[][] _floors;

    public FloorTable(BusySlots busySlots, RailCrane crane)
    {
        var count = busySlots.Count;
        var step = 1 + (count / FinestGrid);
        var jobs = Array.ConvertAll(busySlots.ByArrival, job =>
            new Queued(job.Slot, Ms(job.Arrival), Ms(job.Service), Math.Round(job.Weight, 3)));
        _floors = new double[count + 1][];
        for (var first = count; first >= 0; first--)
        {
            var from = _floors[first] = new double[count + 1];
            for (var end = first + 1; end <= count; end++)
            {
                if (end == first + 1 || (first % step == 0 && (end % step == 0 || end == count)))
                    from[end] = QueueingBound(
                        jobs, busySlots.Rail.Gantry, crane, busySlots.SlotOf(first), busySlots.SlotOf(end - 1));
                if (end > first + 1)
                    from[end] = Math.Max(from[end], Math.Max(from[first + 1] + _floors[first + 1][end], from[end - 1] + _floors[end - 1][end]));
            }
        }
    }

    public FloorTable(FloorTable other) => _floors = Array.ConvertAll(other._floors, from => (double[])from.Clone());

    /// <summary>The floors of the runs that start at a busy slot, by their end. They never fall.</summary>
    public double[] From(int first) => _floors[first];

    public void Raise(int first, int end, double floor)
    {
        if (floor <= _floors[first][end])
            return;
        var after = _floors[end];
        for (var earlier = 0; earlier <= first; earlier++)
        {
            var from = _floors[earlier];
            var known = from[first] + floor;
            for (var later = end; later < from.Length; later++)
                from[later] = Math.Max(from[later], known + after[later]);
        }
    }

    // Arrival order, the shortest service and the least weight, with no gantry time but that to the zone's edge.
    private static double QueueingBound(Queued[] jobs, Gantry gantry, RailCrane crane, int fromSlot, int toSlot)
    {
        var (service, weight) = (double.MaxValue, double.MaxValue);
        foreach (ref var job in jobs.AsSpan())
        {
            if (job.Slot >= fromSlot && job.Slot <= toSlot)
                (service, weight) = (Math.Min(service, job.Service), Math.Min(weight, job.Weight));
        }

        var (free, waited) = (Ms(crane.FreeAt + gantry.Between(crane.Slot, Math.Clamp(crane.Slot, fromSlot, toSlot))), 0.0);
        foreach (ref var job in jobs.AsSpan())
        {
            if (job.Slot < fromSlot || job.Slot > toSlot)
                continue;
            var start = Math.Max(free, job.Arrival);
            (free, waited) = (start + service, waited + start - job.Arrival);
        }
        return waited * weight / 1000;
    }

    private static double Ms(TimeSpan time) => Model.Milliseconds.Of(time);

    private readonly record struct Queued(int Slot, double Arrival, double Service, double Weight);
}
