using System.Globalization;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;
using YcActors.Formats.Times;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Inventories;

/// <summary>Reads a list's departures: ranks, dates, or times. One with no zone counts as UTC.</summary>
internal static class LeavingCells
{
    private const string Advice = "Write a rank from 0, a date, or a time such as 2026-03-14 08:30.";

    public static Leaving?[] Read(List<Cell?> cells, DateOrder? given, Faults faults)
    {
        var times = cells.OfType<Cell>().Select(cell => cell.Ascii).Distinct().ToDictionary(text => text, TimeOf);
        var dates = times.Values.Select(time => time?.Date).OfType<WrittenDate>().ToList();
        var orders = new[] { DateOrder.DayFirst, DateOrder.MonthFirst }
            .Where(order => (given ?? order) == order && dates.TrueForAll(date => date.In(order) is not null))
            .ToList();
        var unsure = cells.Find(cell => cell is not null && times[cell.Ascii]?.Date?.IsAmbiguous == true);
        if (orders.Count == 2 && unsure is { At: var at, Quoted: var date })
            faults.Add(at, "leaves", $"{date} may have the day or the month first. Write it as 2026-03-14.");

        var (order, hasDates) = (orders.FirstOrDefault(given ?? DateOrder.DayFirst), dates.Count > 0);
        return [.. cells.Select(cell => cell is null ? null : Of(cell))];

        Leaving? Of(Cell cell)
        {
            if (Numbers.Parse(cell.Ascii) is { } rank && Limits.Rank.Contains(rank))
                return new(Rank: (int)rank);

            // Clock times alone say no more than the order.
            if (times[cell.Ascii] is { Date: null } clock && !hasDates && Numbers.Parse(cell.Ascii) is null)
                return new(Rank: (int)clock.Clock.TotalSeconds);
            if (times[cell.Ascii] is { } time && time.Date?.In(order) is { } day)
                return new(new DateTimeOffset(day, default, TimeSpan.Zero) + time.Clock - (time.Offset ?? default));
            faults.Add(cell.At, "leaves", $"{cell.Quoted} is not allowed. {Advice}");
            return null;
        }
    }

    // Nearly every time in a long list is written in the first way, which is far quicker to read.
    private static WrittenTime? TimeOf(string text) => text switch
    {
        [_, _, _, _, '-', _, _, '-', _, _, 'T', _, _, ':', _, _, ':', _, _, .. var zone]
            when zone.AsSpan().ContainsAny("Z+-")
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var time)
            && time.Year is > 1900 and < 9000 =>
            WrittenTime.Of(time.DateTime, time.Offset),
        _ when Numbers.Parse(text) is not null => null,
        _ => WrittenTime.Parse(text) ?? (WrittenDate.Parse(text) is { } date ? new(TimeSpan.Zero, date) : null),
    };
}
