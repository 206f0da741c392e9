namespace YcActors.Formats.Trackers;

/// <summary>Kilometres an hour in one of each unit.</summary>
internal static class Kmh
{
    public const double PerKnot = 1.852;
    public const double PerMetreASecond = 3.6;
    public const double PerMileAnHour = 1.609344;
}
