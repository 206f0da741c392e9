namespace YcActors.Formats.Times;

/// <summary>Counts a list's arrivals and due times from the moment that the crane is free: <c>--now</c>, or else the first arrival.</summary>
internal sealed class Timeline
{
    // A due time with no date is rarely long before its vehicle comes.
    private static readonly TimeSpan LongestOverdue = TimeSpan.FromHours(6);

    private readonly DateOrder _order;

    // Clock readings, as time since the calendar's start in the offset of the first arrival that has one.
    private readonly Dictionary<TimeCell, TimeSpan> _arrivals = new(ReferenceEqualityComparer.Instance);
    private readonly TimeSpan? _offset;
    private readonly TimeSpan _zero;
    private readonly bool _dated;

    private Timeline(List<TimeCell> readings, WrittenTime? now, DateOrder order)
    {
        (_order, _offset) = (order, readings.FirstOrDefault()?.Written!.Offset ?? now?.Offset);
        _dated = (readings.FirstOrDefault()?.Written ?? now)?.Date is not null;
        TimeSpan[] times = [.. readings.Select(reading => _dated ? InstantOf(reading.Written!) : ClockOf(reading.Written!))];
        times = _dated ? times : Midnight.Unwrap(times);
        foreach (var (reading, time) in readings.Zip(times))
            _arrivals[reading] = time;

        _zero = now is null ? times.DefaultIfEmpty().Min()
            : _dated && now.Date is not null ? InstantOf(now)
            : times is [] ? ClockOf(now)
            : Midnight.Nearest(ClockOf(now), times.Min(), times.Max());
    }

    /// <summary>Each job's times, or null if a fault was reported.</summary>
    public static (TimeSpan Arrival, TimeSpan? Due)[]? Resolve(
        List<(TimeCell Arrival, TimeCell? Due)> jobs, WrittenTime? now, DateOrder? given, Faults faults)
    {
        var before = faults.Count;
        List<TimeCell> cells = [.. jobs.SelectMany(job => new[] { job.Arrival, job.Due }).OfType<TimeCell>()];
        TimeChecks.CheckKinds(jobs, now, faults);
        var written = cells.Select(cell => cell.Written).Append(now).OfType<WrittenTime>();
        var orders = DateOrders.Possible([.. written], given);
        TimeChecks.CheckOrder(cells, now, orders[0], faults);
        if (faults.Count > before)
            return null;

        var readings = jobs.ConvertAll(job => job.Arrival).FindAll(arrival => arrival.Written is not null);
        var results = orders.Select(order => new Timeline(readings, now, order)).Select(line => jobs.Select(line.TimesOf).ToArray()).ToList();
        if (orders.Count > 1)
            TimeChecks.ReportAmbiguity(cells, orders, results.Exists(one => !one.SequenceEqual(results[0])), faults);
        if (faults.Count == before && readings.Count > 0)
            TimeChecks.WarnIfFarOff(readings.Zip(results[0], (cell, times) => (cell, times.Arrival)), faults);
        return results[0];
    }

    private (TimeSpan Arrival, TimeSpan? Due) TimesOf((TimeCell Arrival, TimeCell? Due) job)
    {
        var arrival = job.Arrival.Elapsed ?? _arrivals[job.Arrival] - _zero;
        return (arrival, job.Due?.Written switch
        {
            null => job.Due?.Elapsed,
            { Date: null } clock => Midnight.Next(ClockOf(clock), _zero + arrival - LongestOverdue) - _zero,
            var dated => InstantOf(dated) - _zero,
        });
    }

    private TimeSpan ClockOf(WrittenTime time) => time.Clock + (_offset - time.Offset ?? TimeSpan.Zero);

    private TimeSpan InstantOf(WrittenTime time) => TimeSpan.FromDays(time.Date!.In(_order)!.Value.DayNumber) + ClockOf(time);
}
