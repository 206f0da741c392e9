using YcActors.Formats.Tables;
using YcActors.Formats.Times;

namespace YcActors.Formats.JobLists;

internal sealed record ListedTimes(TimeSpan Arrival, TimeSpan? Due, TimeSpan? RecordedFinish, TimeSpan? HandedOverAt);

/// <summary>A list's arrivals, due times and recorded times, which can be understood only together.</summary>
internal static class JobTimes
{
    /// <summary>The moment that they count from, and one entry a row unless a fault was reported.</summary>
    /// <remarks>A row that goes by its vessel's start has that in place of its arrival.</remarks>
    public static (DateTimeOffset? Zero, ListedTimes[]? Times) Read(
        List<JobRow> rows, LocalNumbers numbers, JobListOptions options, Faults faults)
    {
        var (arrivals, unit) = ReadColumn(
            Column.Arrival, row => row.VesselStart is null ? row[Column.Arrival] : null, options.TimeUnit, faults);
        var (starts, _) = ReadColumn(Column.VesselStart, row => row.VesselStart, options.TimeUnit, faults);
        arrivals = [.. arrivals.Zip(starts, (arrival, start) => arrival ?? start)];
        var laterUnit = unit == TimeUnit.Days ? unit : options.TimeUnit;
        var (dues, _) = ReadColumn(Column.Due, row => row.Optional(Column.Due), laterUnit, faults);

        // A column of dates says something only where the list has more than one day.
        if (rows.Select(row => row[Column.Date].Text).Where(date => date != "").Distinct().Skip(1).Any())
            arrivals = [.. rows.Zip(arrivals, (row, arrival) => OnItsDate(arrival, row[Column.Date], faults))];

        var jobs = arrivals.Zip(dues).Where(job => job.First is not null).Select(job => (job.First!, job.Second));
        var zone = options.Terminal?.TimeZone;
        var (zero, resolved) = Timeline.Resolve([.. jobs], options.Now, options.DateOrder, zone, faults);
        if (resolved is null || faults.Count > 0)
            return default;
        var (finishes, handOvers) = (Recorded(Column.RecordedFinish), Recorded(Column.HandedOverAt));
        return (zero, [.. resolved.Select((time, index) =>
            new ListedTimes(time.Arrival, time.Due, finishes?[index].Due, handOvers?[index].Due))]);

        // They count from the same zero as due times do. A column that cannot be read is passed over whole.
        (TimeSpan Arrival, TimeSpan? Due)[]? Recorded(Column column)
        {
            Cell? CellIn(JobRow row) => row.Optional(column);
            if (rows.Find(row => CellIn(row) is not null) is not { } first)
                return null;
            var own = new Faults("");
            var (cells, _) = ReadColumn(column, CellIn, laterUnit, own);
            var pairs = arrivals.Cast<TimeCell>().Zip(cells);
            var (_, read) = Timeline.Resolve([.. pairs], options.Now, options.DateOrder, zone, own);
            if (own.Count == 0)
                return read;
            var odd = rows.Where((row, index) => cells[index] is null && CellIn(row) is not null);
            var (cell, name) = (CellIn(odd.FirstOrDefault(first))!, JobColumns.Kind.NameOf(column));
            faults.Warn(cell.At, name, $"{cell.Quoted} is not a time like the arrivals, so none is read.");
            return null;
        }

        (List<TimeCell?>, TimeUnit) ReadColumn(
            Column column, Func<JobRow, Cell?> cellOf, TimeUnit? known, Faults found)
        {
            var name = JobColumns.Kind.NameOf(column);
            var withoutUnit = rows.Where(row => row.HeadingOf(column)?.UnitSeconds is null)
                .Select(cellOf).OfType<Cell>();
            var times = new TimeColumn([.. withoutUnit], name, numbers, known, found);
            var read = rows.ConvertAll(row =>
                cellOf(row) is { } cell ? times.Read(cell, name, row.HeadingOf(column)?.UnitSeconds) : null);
            return (read, times.Unit);
        }
    }

    private static TimeCell? OnItsDate(TimeCell? arrival, Cell day, Faults faults)
    {
        if (arrival?.Written is not { Date: null } clock)
            return arrival;
        if (new TimeReader().ReadTimeOrDay(day.Ascii)?.Date is { } date)
            return arrival with { Cell = day with { Text = $"{day.Text} {arrival.Cell.Text}" }, Written = clock with { Date = date } };
        faults.Add(day.At, "date", $"{day.Quoted} is not allowed. Write the arrival's date, such as 2026-03-14.");
        return null;
    }
}
