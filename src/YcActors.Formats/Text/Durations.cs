using System.Globalization;

namespace YcActors.Formats.Text;

/// <summary>Durations such as <c>200ms</c>, <c>2.5s</c> or <c>1h30m</c>. A bare number is seconds.</summary>
internal static class Durations
{
    public const string Advice = "Write a duration such as 200ms, 2s, 10m or 1h.";

    private static readonly TimeSpan Longest = TimeSpan.FromDays(3660);

    public static TimeSpan? Parse(string text)
    {
        var rest = text.Trim().ToLowerInvariant().AsSpan();
        var seconds = 0.0;
        var first = true;
        do
        {
            var number = Take(ref rest, letter => char.IsAsciiDigit(letter) || letter == '.');
            var unit = Take(ref rest, char.IsAsciiLetter);
            if (!double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count))
                return null;
            seconds += count * (first && unit == "" && rest.IsEmpty ? 1 : SecondsIn(unit));
            first = false;
        }
        while (!rest.IsEmpty);

        return seconds <= Longest.TotalSeconds ? FromSeconds(seconds) : null;
    }

    /// <summary>Rounds to the millisecond, as the search does.</summary>
    public static TimeSpan FromSeconds(double seconds) => TimeSpan.FromMilliseconds((long)Math.Round(seconds * 1000));

    private static double SecondsIn(string unit) => unit switch
    {
        "ms" => 0.001,
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "m" or "min" or "mins" or "minute" or "minutes" => 60,
        "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
        "d" or "day" or "days" => 86400,
        _ => double.NaN,
    };

    private static string Take(ref ReadOnlySpan<char> rest, Func<char, bool> belongs)
    {
        var length = 0;
        while (length < rest.Length && belongs(rest[length]))
            length++;
        var taken = rest[..length].ToString();
        rest = rest[length..].TrimStart();
        return taken;
    }
}
