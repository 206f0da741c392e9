using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Trackers;

/// <summary>A fix and whose it is. Every tracker's reader throws <see cref="FormatException"/>, naming the field, for a message that it cannot read.</summary>
internal sealed record TrackerReport(string Vehicle, Fix Fix);

/// <summary>Kilometres an hour in one of each unit.</summary>
internal static class Kmh
{
    public const double PerKnot = 1.852;
    public const double PerMetreASecond = 3.6;
    public const double PerMileAnHour = 1.609344;
}
