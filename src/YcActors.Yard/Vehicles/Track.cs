using YcActors.Yard.Roads;

namespace YcActors.Yard.Vehicles;

/// <summary>What a vehicle's fixes have shown so far, and the rules by which the next one is believed.</summary>
internal sealed record Track
{
    private const double WorstAccuracyMetres = 100;
    private const double FarMetres = 10_000;
    private const double NoiseMetres = 50;
    private const double TopSpeedMetresASecond = 150 / 3.6;

    /// <summary>A doubtful fix is believed when this many in a row tell the same story.</summary>
    private const int Convincing = 3;

    private static readonly TimeSpan Oldest = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    /// <summary>A tracker with longer gaps than this reports by distance, or now and then.</summary>
    private static readonly TimeSpan LongestBeat = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan ShortestSilence = TimeSpan.FromSeconds(5);

    /// <summary>GPS counts weeks in ten bits, so an old receiver's date falls behind by this much.</summary>
    private static readonly TimeSpan WeekRollover = TimeSpan.FromDays(1024 * 7);

    /// <summary>The last fix that was used.</summary>
    public Fix? Last { get; private init; }

    /// <summary>When <see cref="Last"/> was measured, by our clock: never after it came.</summary>
    public DateTimeOffset At { get; private init; }

    public Halt? Halt { get; private init; }

    /// <summary>When a fix last showed the vehicle driving, by its speed or by its change of place.</summary>
    public DateTimeOffset? DroveAt { get; private init; }

    /// <summary>How long no fix must come for the silence to mean something: longer than the tracker's beat.</summary>
    public TimeSpan TellingSilence => Beat * 1.5 is { } longer && longer > ShortestSilence ? longer : ShortestSilence;

    /// <summary>The time between the last two fixes, unless they are rare.</summary>
    private TimeSpan? Beat { get; init; }

    private Doubt? Jumped { get; init; }

    private Doubt? RolledOver { get; init; }

    /// <summary>Whether no track would use this fix, which can be told without asking its vehicle.</summary>
    public static bool IsStale(Fix fix, DateTimeOffset now) =>
        now - fix.Time is var age && age > Oldest && age < WeekRollover - ClockSkew;

    /// <summary>With a fault, the track keeps its last fix and its halt.</summary>
    public (Track Track, FixFault? Fault) Add(Fix fix, RoadMap map, DateTimeOffset now)
    {
        var point = map.Projection.ToMetres(fix.Point);
        if (FaultOfPosition(fix, map.MetresOutside(point)) is { } fault)
            return (this, fault);

        var track = this;
        if (now - fix.Time - WeekRollover is var age && age >= -ClockSkew && age <= Oldest)
        {
            track = this with { RolledOver = Doubt.After(RolledOver, fix) };
            if (track.RolledOver.InARow < Convincing)
                return (track, FixFault.WeekRollover);
            fix = fix with { Time = fix.Time + WeekRollover };
        }

        return FaultOfTime(fix, now) is { } late ? (track, late) : track.MoveTo(fix, point, now);
    }

    private static FixFault? FaultOfPosition(Fix fix, double metresOutside) => fix switch
    {
        { Void: true } => FixFault.Void,
        { Point: { Lat: > -1e-4 and < 1e-4, Lon: > -1e-4 and < 1e-4 } } => FixFault.ZeroZero,
        { AccuracyMetres: > WorstAccuracyMetres } => FixFault.Inaccurate,
        _ => metresOutside > FarMetres ? FixFault.Far : null,
    };

    private static bool Reaches(Fix from, Fix to) =>
        Projection.MetresBetween(from.Point, to.Point) <= NoiseMetres + (TopSpeedMetresASecond * (to.Time - from.Time).Duration().TotalSeconds);

    private FixFault? FaultOfTime(Fix fix, DateTimeOffset now)
    {
        if (fix.Time - now > ClockSkew)
            return FixFault.Future;
        if (fix.Time == Last?.Time && fix.Point == Last.Point)
            return FixFault.Duplicate;
        // A fix dated a little ahead does not hold up those that were truly measured after it came.
        if (fix.Time < Last?.Time && !(fix.Time > At && fix.Time <= now))
            return FixFault.OutOfOrder;
        return now - fix.Time > Oldest ? FixFault.Stale : null;
    }

    private (Track, FixFault?) MoveTo(Fix fix, Point point, DateTimeOffset now)
    {
        // If the fixes after a jump agree with each other, it was the one before that was wrong.
        if (Last is not null && !Reaches(Last, fix) && Doubt.After(Jumped, fix) is { InARow: < Convincing } doubt)
            return (this with { Jumped = doubt }, FixFault.Jump);

        var beat = fix.Time - Last?.Time is { } gap && gap <= LongestBeat ? gap : (TimeSpan?)null;
        var (at, halt) = (Times.Earlier(fix.Time, now), Halt.After(Halt, fix, point, rare: beat is null));
        var drove = halt is null || (Halt is not null && halt.Since != Halt.Since);
        var moved = this with { Last = fix, At = at, Halt = halt, Beat = beat, DroveAt = drove ? at : DroveAt };
        return (moved with { Jumped = null }, null);
    }

    private sealed record Doubt(Fix Latest, int InARow)
    {
        public static Doubt After(Doubt? doubt, Fix fix) =>
            doubt is null || !Reaches(doubt.Latest, fix) ? new Doubt(fix, 1)
            : fix.Time == doubt.Latest.Time && fix.Point == doubt.Latest.Point ? doubt
            : new Doubt(fix, Math.Min(doubt.InARow + 1, Convincing));
    }
}
