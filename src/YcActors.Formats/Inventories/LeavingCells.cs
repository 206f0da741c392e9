using YcActors.Formats.Tables;
using YcActors.Formats.Text;
using YcActors.Formats.Times;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Inventories;

/// <summary>Reads a list's departures: ranks, dates, or times. One with no offset is in the zone, or UTC.</summary>
internal static class LeavingCells
{
    private const string Advice = "Write a rank from 0, a date, or a time such as 2026-03-14 08:30.";

    public static Leaving?[] Read(List<Cell?> cells, DateOrder? given, TimeZoneInfo? zone, Faults faults)
    {
        var (reader, texts) = (new TimeReader(), cells.OfType<Cell>().Select(cell => cell.Ascii).Distinct().ToList());

        // Among a spreadsheet's dates, one that falls on midnight is a whole number too.
        var hasDays = texts.Exists(text => RankIn(text) is null && IsDays(text.Replace(',', '.')));
        var times = texts.Where(text => RankIn(text) is null || (hasDays && IsDays(text)))
            .ToDictionary(text => text, reader.ReadTimeOrDay);
        var dated = times.Values.OfType<WrittenTime>().Where(time => time.Date is not null).ToList();
        var orders = DateOrders.Possible(dated, given);
        if (cells.Find(cell => cell is not null && TimeIn(cell)?.Date?.IsAmbiguousIn(orders) == true) is { } unsure)
        {
            var parts = DateOrders.FirstParts(orders);
            faults.Add(unsure.At, "leaves", $"{unsure.Quoted} may have {parts} first. Write it as 2026-03-14.");
        }

        return [.. cells.Select(cell => cell is null ? null : Of(cell))];

        bool IsDays(string text) => Numbers.Parse(text) is { } days && reader.OfDays(days) is not null;

        WrittenTime? TimeIn(Cell cell) => times.GetValueOrDefault(cell.Ascii);

        Leaving? Of(Cell cell)
        {
            if (TimeIn(cell) is { } time && time.Date?.In(orders[0]) is { } day)
                return new(time.ShowingsOn(day, zone ?? TimeZoneInfo.Utc).First.ToUniversalTime());
            if (RankIn(cell.Ascii) is { } rank)
                return new(Rank: rank);

            // Clock times alone say no more than the order.
            if (TimeIn(cell) is { } clock && dated is [] && Numbers.Parse(cell.Ascii) is null)
                return new(Rank: (int)clock.Clock.TotalSeconds);
            faults.Add(cell.At, "leaves", $"{cell.Quoted} is not allowed. {Advice}");
            return null;
        }
    }

    private static int? RankIn(string text) =>
        Numbers.Parse(text) is { } rank && Limits.Rank.Contains(rank) ? (int)rank : null;
}
