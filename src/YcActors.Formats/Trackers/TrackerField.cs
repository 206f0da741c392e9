using System.Globalization;
using YcActors.Formats.Events;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Trackers;

/// <summary>One value of a tracker's message, from a query string or from JSON. Devices quote numbers at will, so all is read from text.</summary>
internal readonly record struct TrackerField(string Name, string? Value)
{
    private const double LastUnixSecond = 253_402_300_799;

    private static readonly string[] TimeFormats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    public bool IsAbsent => string.IsNullOrWhiteSpace(Value);

    public string Text => IsAbsent ? throw new FieldException(Name, "is missing") : Value!.Trim();

    public string Id => EventFields.CheckedId(Name, Text);

    public static GeoPoint Point(TrackerField lat, TrackerField lon) => new(lat.Degrees(90), lon.Degrees(180));

    public TrackerField Or(TrackerField other) => IsAbsent && !other.IsAbsent ? other : this;

    /// <summary>A speed or an accuracy. For one that it does not know, a device sends a word or a minus.</summary>
    public double? Measure(double factor = 1) =>
        IsAbsent || Text.ToLowerInvariant() is "nan" or "null" or "undefined" || Number() < 0
            ? null
            : Math.Round(Number() * factor, 6);

    /// <summary>The same, but null for anything that is no number.</summary>
    public double? MeasureIfAny() => Numbers.Parse(Value ?? "") is >= 0 and var number ? number : null;

    public bool IsFalse() => !IsAbsent && Text != "1" && !Text.Equals("true", StringComparison.OrdinalIgnoreCase);

    /// <summary>Unix seconds or milliseconds, or ISO 8601, which is in UTC unless it says otherwise.</summary>
    public DateTimeOffset Time()
    {
        if (double.TryParse(Text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) && number is >= 0 and < LastUnixSecond * 1000)
            return DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(number < 1e11 ? number * 1000 : number));

        // A '+' that was not escaped in a query string arrives as a space.
        var text = Text.LastIndexOf(' ') is > 10 and var space ? $"{Text[..space].TrimEnd()}+{Text[(space + 1)..]}" : Text;
        return DateTimeOffset.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time.ToUniversalTime()
            : throw Wrong("Unix seconds or a time like 2026-03-02T09:15:00Z");
    }

    public FieldException Wrong(string expected) => new(Name, $"must be {expected}, not {Printable.Quoted(Text)}");

    private double Number() =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 1e12
            ? number
            : throw Wrong("a number with a decimal point");

    private double Degrees(int limit) => Math.Abs(Number()) <= limit ? Number() : throw Wrong($"from -{limit} to {limit} degrees");
}
