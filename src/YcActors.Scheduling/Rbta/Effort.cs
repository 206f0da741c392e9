namespace YcActors.Scheduling.Rbta;

/// <summary>One attempt at a period: a beam of some width or, where that is zero, some steps of depth-first search.</summary>
internal readonly record struct Effort(int BeamWidth, long Steps)
{
    private const int NarrowestBeam = 16;
    private const long StepsOfLongSearch = 2_000_000_000;

    /// <summary>Enough for a few dives, which prove most periods.</summary>
    public static Effort First(int jobs) => new(0, 8L * jobs * jobs + 200);

    /// <summary>
    /// A beam wide enough for a proof costs no more for being wider still. So once beams stop finding better orders,
    /// they widen fast.
    /// </summary>
    public Effort Next(int widest, bool improved) => this switch
    {
        { BeamWidth: 0, Steps: < StepsOfLongSearch } => new(NarrowestBeam, 0),
        { BeamWidth: 0 } => new(0, Math.Min(4 * Steps, long.MaxValue / 8)),
        _ when BeamWidth < widest => new(Math.Min(widest, BeamWidth * (improved ? 4 : 32)), 0),
        _ => new(0, StepsOfLongSearch),
    };

    /// <summary>The beam to go on with under a stronger bound.</summary>
    public Effort Narrowed() => new(Math.Max(NarrowestBeam, BeamWidth / 4), 0);
}
