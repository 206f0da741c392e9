using System.Globalization;
using System.Text.RegularExpressions;

namespace YcActors.Formats.Times;

/// <summary>
/// A date in all its readings. They differ for 03/04/2026, and 14/03/2026 has only one. Navis N4 writes 26-May-27 for
/// 27 May 2026, and Excel for 26 May 2027.
/// </summary>
internal sealed partial record WrittenDate(string Text, DateOnly? DayFirst, DateOnly? MonthFirst, DateOnly? YearFirst)
{
    // How the months begin in English, German, Dutch, French, Spanish, Italian and Portuguese.
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene", "gen"], ["feb", "fév", "fev"], ["mar", "mär", "mrz", "maa", "mrt"], ["apr", "avr", "abr"],
        ["may", "mai", "mei", "mag"], ["jun", "juin", "giu"], ["jul", "juil", "lug"], ["aug", "aoû", "aou", "ago"],
        ["sep", "set"], ["oct", "okt", "ott", "out"], ["nov"], ["dec", "dez", "déc", "dic"],
    ];

    // Any other word between a date and its time might change the hour, as "evening" does.
    private static readonly string[] Joiners = ["at", "um", "om", "à", "a", "la", "las", "alle", "às", "kl", "日", "일"];

    public DateOnly? In(DateOrder order) =>
        order == DateOrder.DayFirst ? DayFirst : order == DateOrder.MonthFirst ? MonthFirst : YearFirst;

    public bool IsAmbiguousIn(List<DateOrder> orders) => orders.Exists(order => In(order) != In(orders[0]));

    public static WrittenDate? Parse(string text)
    {
        var (dayFirst, monthFirst) = Readings(text);
        var yearFirst = ShortYearFirst().IsMatch(text) ? Readings("20" + text).DayFirst
            : dayFirst == monthFirst ? dayFirst
            : null;
        return (dayFirst ?? monthFirst ?? yearFirst) is null ? null : new(text, dayFirst, monthFirst, yearFirst);
    }

    private static (DateOnly? DayFirst, DateOnly? MonthFirst) Readings(string text)
    {
        var tokens = Token().Matches(text.ToLowerInvariant()).Select(match => match.Value).ToList();
        var numbers = tokens.FindAll(token => char.IsAsciiDigit(token[0]));
        if (tokens.Skip(tokens.FindLastIndex(token => char.IsAsciiDigit(token[0])) + 1).Except(Joiners).Any())
            return default;

        // The last, since a weekday comes first and may begin as a month does: martes, mardi.
        var month = tokens.Select(MonthOf).LastOrDefault(number => number > 0);
        return numbers switch
        {
            [{ Length: 8 } all] when all == text => Both(DateOf(all[..4], Whole(all[4..6]), all[6..])),
            [{ Length: 4 } year, var day] => Both(DateOf(year, month, day)),
            [var day, var year] => Both(DateOf(year, month, day)),
            [{ Length: 4 } year, var middle, var day] => Both(DateOf(year, Whole(middle), day)),

            // No country writes the month first with dots.
            [var day, var middle, var year] when text.Contains(day + '.') => Both(DateOf(year, Whole(middle), day)),
            [var first, var second, var year] =>
                (DateOf(year, Whole(second), first), DateOf(year, Whole(first), second)),
            _ => default,
        };
    }

    private static int MonthOf(string word) =>
        Array.FindIndex(Months, names => names.Any(name => word.StartsWith(name, StringComparison.Ordinal))) + 1;

    private static (DateOnly?, DateOnly?) Both(DateOnly? date) => (date, date);

    private static DateOnly? DateOf(string yearText, int month, string dayText)
    {
        var (year, day) = (Whole(yearText) + (yearText.Length == 2 ? 2000 : 0), Whole(dayText));
        return year is >= 1900 and <= 9000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    private static int Whole(string digits) => digits.Length <= 4 ? int.Parse(digits, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Token();

    [GeneratedRegex("^[0-9]{2}[^0-9](?!.*[0-9]{4})")]
    private static partial Regex ShortYearFirst();
}
