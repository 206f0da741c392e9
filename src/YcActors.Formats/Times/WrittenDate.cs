using System.Globalization;
using System.Text.RegularExpressions;

namespace YcActors.Formats.Times;

/// <summary>A date in both of its readings. They differ for 03/04/2026, and one is null for 14/03/2026.</summary>
internal sealed partial record WrittenDate(DateOnly? DayFirst, DateOnly? MonthFirst)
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

    public bool IsAmbiguous => DayFirst is not null && MonthFirst is not null && DayFirst != MonthFirst;

    public static WrittenDate Certain(DateOnly date) => new(date, date);

    public DateOnly? In(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;

    public static WrittenDate? Parse(string text)
    {
        var tokens = Token().Matches(text.ToLowerInvariant()).Select(match => match.Value).ToList();
        var numbers = tokens.FindAll(token => char.IsAsciiDigit(token[0]));
        if (tokens.Skip(tokens.FindLastIndex(token => char.IsAsciiDigit(token[0])) + 1).Except(Joiners).Any())
            return null;

        // The last, since a weekday comes first and may begin as a month does: martes, mardi.
        var month = tokens.Select(MonthOf).LastOrDefault(number => number > 0);
        return numbers switch
        {
            [{ Length: 4 } year, var day] => Both(DateOf(year, month, day)),
            [var day, var year] => Both(DateOf(year, month, day)),
            [{ Length: 4 } year, var middle, var day] => Both(DateOf(year, Whole(middle), day)),

            // No country writes the month first with dots.
            [var day, var middle, var year] when text.Contains(day + '.') => Both(DateOf(year, Whole(middle), day)),
            [var first, var second, var year] => Either(DateOf(year, Whole(second), first), DateOf(year, Whole(first), second)),
            _ => null,
        };
    }

    private static int MonthOf(string word) =>
        Array.FindIndex(Months, names => names.Any(name => word.StartsWith(name, StringComparison.Ordinal))) + 1;

    private static WrittenDate? Both(DateOnly? date) => Either(date, date);

    private static WrittenDate? Either(DateOnly? dayFirst, DateOnly? monthFirst) =>
        (dayFirst ?? monthFirst) is null ? null : new(dayFirst, monthFirst);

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
}
