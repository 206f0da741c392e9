using YcActors.Formats.Tables;
using YcActors.Formats.Times;

namespace YcActors.Formats.JobLists;

/// <summary>A list's arrivals and due times, which can be understood only together.</summary>
internal static class JobTimes
{
    /// <summary>One pair a row, unless a fault was reported.</summary>
    public static (TimeSpan Arrival, TimeSpan? Due)[]? Read(List<JobRow> rows, LocalNumbers numbers, JobListOptions options, Faults faults)
    {
        var (arrivals, unit) = ReadColumn(Column.Arrival, row => row[Column.Arrival], options.TimeUnit);
        var (dues, _) = ReadColumn(Column.Due, row => row.Optional(Column.Due), unit == TimeUnit.Days ? unit : options.TimeUnit);

        // A column of dates says something only where the list has more than one day.
        if (rows.Select(row => row[Column.Date].Text).Where(date => date != "").Distinct().Skip(1).Any())
            arrivals = [.. rows.Zip(arrivals, (row, arrival) => OnItsDate(arrival, row[Column.Date], faults))];

        var jobs = arrivals.Zip(dues).Where(job => job.First is not null).Select(job => (job.First!, job.Second));
        return Timeline.Resolve([.. jobs], options.Now, options.DateOrder, faults);

        (List<TimeCell?>, TimeUnit) ReadColumn(Column column, Func<JobRow, Cell?> cellOf, TimeUnit? known)
        {
            var name = Header.NameOf(column);
            var withoutUnit = rows.Where(row => row.Header[column]?.UnitSeconds is null).Select(cellOf).OfType<Cell>();
            var times = new TimeColumn([.. withoutUnit], name, numbers, known, faults);
            var read = rows.ConvertAll(row => cellOf(row) is { } cell ? times.Read(cell, name, row.Header[column]?.UnitSeconds) : null);
            return (read, times.Unit);
        }
    }

    private static TimeCell? OnItsDate(TimeCell? arrival, Cell day, Faults faults)
    {
        if (arrival?.Written is not { Date: null } clock)
            return arrival;
        if ((WrittenTime.Parse(day.Ascii)?.Date ?? WrittenDate.Parse(day.Ascii)) is { } date)
            return arrival with { Cell = day with { Text = $"{day.Text} {arrival.Cell.Text}" }, Written = clock with { Date = date } };
        faults.Add(day.At, "date", $"{day.Quoted} is not allowed. Write the arrival's date, such as 2026-03-14.");
        return null;
    }
}
