using System.Globalization;
using YcActors.Formats.Text;

namespace YcActors.Formats.Times;

/// <summary>How often each date stands in one file.</summary>
internal sealed class DateCounts(IEnumerable<KeyValuePair<WrittenDate, int>> counts)
    : Dictionary<WrittenDate, int>(counts)
{
    /// <summary>How its dates are read, once <see cref="DateOrders.Settle"/> has seen all files.</summary>
    public DateOrder Order { get; set; }

    public int Unread(DateOrder order) => this.Sum(date => date.Key.In(order) is null ? date.Value : 0);

    public List<DateOnly> Days(DateOrder order) => [.. Keys.Select(date => date.In(order)).OfType<DateOnly>()];
}

/// <summary>Settles whether dates have the day, the month or the year first.</summary>
internal static class DateOrders
{
    public static readonly (string, DateOrder?)[] Names =
        [("dmy", DateOrder.DayFirst), ("mdy", DateOrder.MonthFirst), ("ymd", DateOrder.YearFirst)];

    private static readonly DateOrder[] Orders = Enum.GetValues<DateOrder>();
    private static readonly string[] Parts = ["the day", "the month", "the year"];

    /// <summary>
    /// For a list, whose dates may lie anywhere: the orders that read most of them, each with another result. Nearly
    /// any short date could have its year first, so that counts only where the clock's spelling suggests it.
    /// </summary>
    public static List<DateOrder> Possible(List<WrittenTime> times, DateOrder? given)
    {
        var dates = new DateCounts(times.Select(time => time.Date).OfType<WrittenDate>().CountBy(date => date));
        var usual = Orders.Where(order => order != DateOrder.YearFirst || times.Exists(time => time.IsCompact));
        return given is { } only
            ? [only]
            : [.. usual.GroupBy(dates.Unread).MinBy(alike => alike.Key)!
                .DistinctBy(order => string.Join(' ', dates.Days(order).Select(day => day.DayNumber)))];
    }

    /// <summary>Such as "the day or the month".</summary>
    public static string FirstParts(params List<DateOrder> orders) =>
        string.Join(" or ", orders.Select(order => Parts[(int)order]));

    /// <summary>
    /// For a history, whose days follow each other: the right reading is the one in which they lie closest together.
    /// </summary>
    /// <returns>What the user should check, if anything.</returns>
    public static string? Settle(List<DateCounts> files, DateOrder? given, int thisYear)
    {
        var likely = files.ConvertAll(file => given is { } order ? [order] : LikelyOrders(file));
        var (best, days) = Orders
            .Select(preferred => likely.ConvertAll(own => own.Contains(preferred) ? preferred : own[0]))
            .Select(orders => (orders, Days: files.SelectMany((file, at) => file.Days(orders[at])).ToList()))
            .OrderBy(reading => SpanOf(reading.Days))

            // A single date leaves only its year to go by, and a history is recent and never from the future.
            .ThenBy(reading => reading.Days.DefaultIfEmpty().Max().Year is var year && year > thisYear
                ? year
                : thisYear - year)
            .First();
        foreach (var (file, order) in files.Zip(best))
            file.Order = order;

        // Over more than a few days, the other readings are too absurd to mention.
        return given is null && days.Distinct().Count() <= 3 ? files.SelectMany(Doubts).FirstOrDefault() : null;
    }

    private static List<DateOrder> LikelyOrders(DateCounts file) =>
        [.. Orders.GroupBy(order => (file.Unread(order), SpanOf(file.Days(order)))).MinBy(alike => alike.Key)!];

    private static int SpanOf(List<DateOnly> days) => days is [] ? 0 : days.Max().DayNumber - days.Min().DayNumber;

    private static IEnumerable<string> Doubts(DateCounts file) =>
        from date in file.Keys
        where date.In(file.Order) is not null
        where Orders.Any(other => file.Unread(other) == 0 && date.In(other) != date.In(file.Order))
        let day = date.In(file.Order)!.Value.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)
        select $"{Printable.Quoted(date.Text)} is {day}. If not, add --date-order dmy, mdy or ymd.";
}
