using YcActors.Yard;

namespace YcActors.Formats.Times;

/// <summary>Counts a list's arrivals and due times from the moment that the crane is free: <c>--now</c>, or else the first arrival.</summary>
internal sealed class Timeline
{
    // A due time with no date is rarely long before its vehicle comes.
    private static readonly TimeSpan LongestOverdue = TimeSpan.FromHours(6);

    // Where nothing gives the day, any will do.
    private static readonly DateTime SomeDay = new(2000, 1, 1);

    private readonly Dictionary<TimeCell, DateTimeOffset> _arrivals = new(ReferenceEqualityComparer.Instance);
    private readonly DateOrder _order;
    private readonly DateTimeOffset _zero;

    // The terminal's zone. With none, or with no date to place the list by, clocks keep the list's first offset.
    private readonly TimeZoneInfo _clocks;
    private readonly bool _isDated;

    // The first arrival in an hour that the clocks showed twice, if nothing tells which of the two it was in.
    private readonly TimeCell? _unsure;

    private Timeline(List<TimeCell> readings, WrittenTime? now, DateOrder order, TimeZoneInfo? zone)
    {
        var (first, written) = (readings.FirstOrDefault()?.Written, readings.ConvertAll(reading => reading.Written!));
        (_order, _isDated) = (order, (first?.Date ?? now?.Date) is not null);
        _clocks = (_isDated ? zone : null) ?? WallClock.FixedAt(first?.Offset ?? now?.Offset ?? TimeSpan.Zero);

        var zero = now?.Date is null ? (DateTimeOffset?)null : ShowingsOf(now).First;
        var showings = first?.Date is null ? OnTheirDays(written, zero) : written.ConvertAll(ShowingsOf);
        var moments = RepeatedHour.Unfold(showings);
        _unsure = moments is null ? readings[showings.FindIndex(arrival => arrival.IsRepeated)] : null;
        moments ??= showings.ConvertAll(arrival => arrival.First);
        foreach (var (reading, moment) in readings.Zip(moments))
            _arrivals[reading] = moment;

        var (from, to) = moments is [] ? (_clocks.MomentOf(SomeDay), _clocks.MomentOf(SomeDay))
            : (moments.Min(), moments.Max());
        _zero = zero ?? (now is null ? from
            : MomentOf(Midnight.Nearest(ClockOf(now, from), ReadingAt(from), ReadingAt(to))));
    }

    /// <summary>Each job's times, or null if a fault was reported. With dates, also what they count from.</summary>
    public static (DateTimeOffset? Zero, (TimeSpan Arrival, TimeSpan? Due)[]? Times) Resolve(
        List<(TimeCell Arrival, TimeCell? Due)> jobs, WrittenTime? now, DateOrder? given, TimeZoneInfo? zone,
        Faults faults)
    {
        var before = faults.Count;
        List<TimeCell> cells = [.. jobs.SelectMany(job => new[] { job.Arrival, job.Due }).OfType<TimeCell>()];
        TimeChecks.CheckKinds(jobs, now, zone is not null, faults);
        var written = cells.Select(cell => cell.Written).Append(now).OfType<WrittenTime>();
        var orders = DateOrders.Possible([.. written], given);
        TimeChecks.CheckOrder(cells, now, orders[0], faults);
        if (faults.Count > before)
            return default;

        var readings = jobs.ConvertAll(job => job.Arrival).FindAll(arrival => arrival.Written is not null);
        var lines = orders.ConvertAll(order => new Timeline(readings, now, order, zone));
        var results = lines.ConvertAll(line => jobs.Select(line.TimesOf).ToArray());
        if (orders.Count > 1)
            TimeChecks.ReportAmbiguity(cells, orders, results.Exists(one => !one.SequenceEqual(results[0])), faults);
        if (faults.Count == before && readings.Count > 0)
            TimeChecks.WarnIfFarOff(readings.Zip(results[0], (cell, times) => (cell, times.Arrival)), faults);
        if (lines[0]._unsure is { } unsure)
        {
            faults.Warn(unsure.Cell.At, unsure.Field, $"{unsure.Cell.Quoted} came twice, since the clocks went back. "
                + "Such times count as the first. Add their UTC offsets, or list the jobs as they arrive.");
        }

        return (lines[0]._isDated ? lines[0]._zero.In(lines[0]._clocks) : null, results[0]);
    }

    private (TimeSpan Arrival, TimeSpan? Due) TimesOf((TimeCell Arrival, TimeCell? Due) job)
    {
        var arrival = job.Arrival.Elapsed is { } elapsed ? _zero + elapsed : _arrivals[job.Arrival];
        if (job.Due?.Written is not { } due)
            return (arrival - _zero, job.Due?.Elapsed);
        var (first, second) = due.Date is null
            ? ShowingsOf(Midnight.Next(ClockOf(due, arrival), ReadingAt(arrival - LongestOverdue)))
            : ShowingsOf(due);
        return (arrival - _zero, (first < arrival ? second : first) - _zero);
    }

    // Clock times alone fall on the day that puts them nearest to --now.
    private List<Showings> OnTheirDays(List<WrittenTime> clocks, DateTimeOffset? now)
    {
        var near = now ?? _clocks.MomentOf(SomeDay);
        var times = Midnight.Unwrap([.. clocks.Select(clock => ClockOf(clock, near))]);
        var day = now is null || times is [] ? ReadingAt(near)
            : ReadingAt(near) - Midnight.Nearest(near.In(_clocks).TimeOfDay, times.Min(), times.Max());
        return [.. times.Select(time => ShowingsOf(day + time))];
    }

    private TimeSpan ClockOf(WrittenTime time, DateTimeOffset near) =>
        time.Clock + (near.In(_clocks).Offset - time.Offset ?? TimeSpan.Zero);

    // A reading is what the clocks show, as the time since the calendar's start.
    private TimeSpan ReadingAt(DateTimeOffset moment) => new(moment.In(_clocks).Ticks);

    private DateTimeOffset MomentOf(TimeSpan reading) => ShowingsOf(reading).First;

    private Showings ShowingsOf(TimeSpan reading) => _clocks.ShowingsOf(new(reading.Ticks));

    private Showings ShowingsOf(WrittenTime time) => time.ShowingsOn(time.Date!.In(_order)!.Value, _clocks);
}
