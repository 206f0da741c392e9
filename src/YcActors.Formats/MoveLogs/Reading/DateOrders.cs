using System.Globalization;
using YcActors.Formats.Text;

namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>
/// Settles whether dates have the day, the month or the year first. A history's days follow each other, so the right
/// reading is the one in which they lie closest together.
/// </summary>
internal static class DateOrders
{
    private static readonly DateOrder[] Orders = Enum.GetValues<DateOrder>();

    public static void Settle(List<MoveSource> sources, DateOrder? given, int thisYear, Findings findings)
    {
        var likely = sources.ConvertAll(source => given is { } order ? [order] : LikelyOrders(source));
        var readings = Orders
            .Select(preferred => likely.ConvertAll(own => own.Contains(preferred) ? preferred : own[0]))
            .Select(orders => (Orders: orders, Days: sources.Zip(orders, DaysOf).SelectMany(days => days).ToList()))
            .OrderBy(reading => SpanOf(reading.Days))

            // A single date leaves only its year to go by, and a history is recent and never from the future.
            .ThenBy(reading => reading.Days.DefaultIfEmpty().Max().Year is var year && year > thisYear
                ? year
                : thisYear - year)
            .ToList();
        foreach (var (source, order) in sources.Zip(readings[0].Orders))
            source.Order = order;

        var doubts = sources.SelectMany(source => Doubts(source, readings[0].Days));
        if (given is null && doubts.FirstOrDefault() is { } doubt)
            findings.Assume(doubt);
    }

    private static List<DateOrder> LikelyOrders(MoveSource source) => [.. Orders
        .GroupBy(order => (Unread: Unread(source, order), SpanOf(DaysOf(source, order))))
        .MinBy(alike => alike.Key)!];

    private static int Unread(MoveSource source, DateOrder order) =>
        source.Dates.Sum(date => date.Key.In(order) is null ? date.Value : 0);

    private static List<DateOnly> DaysOf(MoveSource source, DateOrder order) =>
        [.. source.Dates.Keys.Select(date => date.In(order)).OfType<DateOnly>()];

    private static int SpanOf(List<DateOnly> days) => days is [] ? 0 : days.Max().DayNumber - days.Min().DayNumber;

    // Over more than a few days, the other readings are too absurd to mention.
    private static IEnumerable<string> Doubts(MoveSource source, List<DateOnly> days) =>
        from date in source.Dates.Keys
        where days.Distinct().Count() <= 3 && date.In(source.Order) is not null
        where Orders.Any(other => Unread(source, other) == 0 && date.In(other) != date.In(source.Order))
        let day = date.In(source.Order)!.Value.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)
        select $"{Printable.Quoted(date.Text)} is {day}. If not, add --date-order dmy, mdy or ymd.";
}
