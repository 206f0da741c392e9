using YcActors.Yard.Layout;

namespace YcActors.Yard.Vehicles;

/// <summary>A position as a tracker reported it, believable or not.</summary>
internal sealed record Fix(DateTimeOffset Time, GeoPoint Point, double? SpeedKmh = null)
{
    /// <summary>The receiver had no satellites, and repeats or guesses the coordinates.</summary>
    public bool Void { get; init; }

    public double? AccuracyMetres { get; init; }
}

/// <summary>Why a fix was not used.</summary>
internal enum FixFault
{
    Void,
    Damaged,
    ZeroZero,
    Inaccurate,
    Far,
    Future,
    Stale,
    WeekRollover,
    Duplicate,
    OutOfOrder,
    Jump,
    TooManyVehicles,
}
