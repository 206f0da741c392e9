using System.Collections.Immutable;

namespace YcActors.Yard.Layout;

/// <param name="Crane">Null for the time of all cranes together.</param>
/// <param name="Lifts">How many it was learnt from.</param>
internal sealed record LearntLift(string? Crane, LiftKind? Kind, TimeSpan Takes, int Lifts);

/// <summary>A move takes its start, plus the factor times what its distance takes at the file's speed.</summary>
internal sealed record LearntGantry(TimeSpan Start, double Factor, int Moves);

/// <summary>How long the real cranes have lately taken. What is not listed has too few lifts to go by.</summary>
internal sealed class LearntTimes(ImmutableArray<LearntLift> lifts, LearntGantry? gantry)
{
    public static readonly LearntTimes None = new([], null);

    private readonly Dictionary<(string?, LiftKind?), LearntLift> _lifts =
        lifts.ToDictionary(lift => (lift.Crane, lift.Kind));

    public ImmutableArray<LearntLift> Lifts => lifts;

    public LearntGantry? Gantry => gantry;

    /// <summary>The crane's own time for this kind of lift, or else that of all cranes.</summary>
    public LearntLift? Find(string? crane, LiftKind? kind) =>
        lifts.IsEmpty ? null : _lifts.GetValueOrDefault((crane, kind)) ?? _lifts.GetValueOrDefault((null, kind));
}
