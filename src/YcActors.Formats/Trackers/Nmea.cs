using System.Globalization;
using System.Text.RegularExpressions;
using YcActors.Formats.Events;
using YcActors.Yard.Layout;
using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Trackers;

/// <summary>What some NMEA text held: its valid fixes, how many the receiver marked void, and how many were damaged on the way.</summary>
internal sealed record NmeaLog(IReadOnlyList<Fix> Fixes, int Void, int Damaged)
{
    /// <summary>Why there is no fix, where the sender can mend that.</summary>
    public string? Warning { get; init; }
}

/// <summary>NMEA 0183 from any talker. Only RMC is read, since no other sentence has both a position and its date.</summary>
internal static partial class Nmea
{
    public static NmeaLog Read(string text)
    {
        if (!string.IsNullOrWhiteSpace(text) && !AnySentence().IsMatch(text))
            throw new FieldException("body", "holds no NMEA sentence; send lines such as $GPRMC,…*6A as plain text");

        var fixes = new List<Fix>();
        var (voided, damaged) = (0, 0);
        foreach (Match sentence in Rmc().Matches(text))
        {
            var fields = sentence.Groups["body"].Value.Split(',');
            if (fields.Length < 10 || !ChecksumHolds(sentence))
                damaged++;
            else if (IsVoid(fields))
                voided++;
            else if (FixOf(fields) is { } fix)
                fixes.Add(fix);
            else
                damaged++;
        }

        return new NmeaLog(fixes, voided, damaged)
        {
            Warning = fixes.Count + voided > 0 || string.IsNullOrWhiteSpace(text) ? null
                : damaged > 0 ? "Every RMC sentence was damaged, or lacked its checksum."
                : "There was no RMC sentence, and only those are read. Turn them on in the receiver.",
        };
    }

    private static bool ChecksumHolds(Match sentence) =>
        byte.TryParse(sentence.Groups["checksum"].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var checksum)
        && sentence.Groups["body"].Value.Aggregate(0, (sum, letter) => sum ^ letter) == checksum;

    // From version 2.3 a mode follows the status, and N there means no fix either.
    private static bool IsVoid(string[] fields) => fields[2] != "A" || fields.ElementAtOrDefault(12) == "N";

    private static Fix? FixOf(string[] fields) =>
        (TimeOf(fields[9], fields[1]), Degrees(fields[3], fields[4], "N", "S", 90), Degrees(fields[5], fields[6], "E", "W", 180)) is ({ } time, { } lat, { } lon)
            ? new Fix(time, new GeoPoint(lat, lon), Number(fields[7]) is { } knots ? Math.Round(knots * Kmh.PerKnot, 6) : null)
            : null;

    private static DateTimeOffset? TimeOf(string date, string clock)
    {
        if (date.Length != 6)
            return null;
        // GPS time began in 1980.
        var century = date[4] >= '8' ? "19" : "20";
        return DateTimeOffset.TryParseExact(
            date.Insert(4, century) + clock, "ddMMyyyyHHmmss.FFFFFFF", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;
    }

    /// <summary>Reads ddmm.mmmm and its hemisphere.</summary>
    private static double? Degrees(string text, string side, string positive, string negative, int limit)
    {
        if (Number(text) is not { } number || number % 100 >= 60 || number > limit * 100 || (side != positive && side != negative))
            return null;
        var degrees = Math.Round(Math.Floor(number / 100) + (number % 100 / 60), 9);
        return side == positive ? degrees : -degrees;
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) && number is >= 0 and < 1e6 ? number : null;

    // Loggers put times before a sentence and serial lines lose line ends, so a sentence is found anywhere.
    // A leading P is a maker's own sentence: Garmin's PGRMC is no fix.
    [GeneratedRegex(@"\$(?<body>[A-OQ-Z][A-Z0-9]RMC,[^$*\r\n]*)(\*(?<checksum>[0-9A-Fa-f]{2}))?")]
    private static partial Regex Rmc();

    [GeneratedRegex(@"[$!][A-Z][A-Z0-9]{3,}[,*]")]
    private static partial Regex AnySentence();
}
