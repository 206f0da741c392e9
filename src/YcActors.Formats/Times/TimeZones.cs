using System.Text.RegularExpressions;
using YcActors.Formats.Text;

namespace YcActors.Formats.Times;

/// <summary>Finds time zones by their IANA names, which browsers know too.</summary>
internal static partial class TimeZones
{
    public static TimeZoneInfo? Find(string name) =>
        IanaName().IsMatch(name) && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) && zone.HasIanaId
            ? zone
            : null;

    public static string Refusal(string name)
    {
        var known = TimeZoneInfo.GetSystemTimeZones(skipSorting: true).Where(zone => zone.HasIanaId)
            .Select(zone => zone.Id).ToList();

        // UTC+8 is no slip for UTC.
        var city = name.Any(char.IsDigit) ? null : Spelling.Nearest(CityOf(name), known.Select(CityOf));
        return $"{Printable.Quoted(name)} is not a time zone that this machine knows. " + (
            known.Count <= 1 ? "It has no IANA zone data: install the package tzdata."
            : known.Find(id => CityOf(id) == city) is { } near ? $"Did you mean \"{near}\"?"
            : "Write an IANA name, such as \"Asia/Singapore\".");
    }

    private static string CityOf(string name) => name[(name.LastIndexOf('/') + 1)..];

    // The zone data's folder also has files that are no zones, such as "localtime" and "right/UTC".
    [GeneratedRegex(@"\A(?!Factory)[A-Z][A-Za-z0-9_+-]{1,20}(/[A-Za-z0-9_+-]{1,20}){0,2}\z")]
    private static partial Regex IanaName();
}
