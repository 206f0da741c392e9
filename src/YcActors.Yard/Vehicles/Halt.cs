using YcActors.Yard.Roads;

namespace YcActors.Yard.Vehicles;

/// <summary>A run of slow fixes round one spot. Their mean stays put while a parked truck's position drifts.</summary>
/// <param name="Certain">The vehicle is standing, and not just crawling by.</param>
internal sealed record Halt(Point Centre, DateTimeOffset Since, TimeSpan Lasted, int Fixes, bool Certain)
{
    /// <summary>A halt up to this long is traffic. After that the vehicle is parked.</summary>
    public static readonly TimeSpan Traffic = TimeSpan.FromMinutes(3);

    private const double WalkingKmh = 4;
    private const double DriftMetres = 25;
    private const double SteadyMetres = 5;

    /// <summary>Null for a vehicle that says it is driving.</summary>
    /// <param name="halt">The halt so far.</param>
    /// <param name="fix">The next fix.</param>
    /// <param name="point">Where that lies on the map.</param>
    /// <param name="rare">Whether fixes come so seldom that this one must be taken at its word.</param>
    public static Halt? After(Halt? halt, Fix fix, Point point, bool rare)
    {
        // A standing receiver reports a speed now and then, so only a change of place ends a certain halt at once.
        var off = halt?.Centre.MetresTo(point) ?? double.PositiveInfinity;
        if (fix.SpeedKmh >= WalkingKmh)
            return halt is { Certain: true } && off <= SteadyMetres ? halt : null;
        if (halt is null || off > DriftMetres)
            return new Halt(point, fix.Time, TimeSpan.Zero, 1, Certain: rare && fix.SpeedKmh is not null);

        // Some trackers send a speed of 0 for "unknown", so the positions must agree. At 1 m/s a vehicle
        // leaves the mean of its fixes behind by half a metre a second.
        var lasted = fix.Time - halt.Since;
        var stands = lasted.TotalSeconds >= (fix.SpeedKmh is null ? 10 : 4) && off <= Math.Max(SteadyMetres, lasted.TotalSeconds / 2);
        var centre = halt.Centre + ((point - halt.Centre) * (1.0 / (halt.Fixes + 1)));
        return new Halt(centre, halt.Since, lasted, halt.Fixes + 1, halt.Certain || stands);
    }
}
