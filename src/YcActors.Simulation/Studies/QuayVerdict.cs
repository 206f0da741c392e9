using System.Collections.Immutable;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.World;
using YcActors.Yard.Past;

namespace YcActors.Simulation.Studies;

internal enum QuayOutcome { Gain, Loss, Undecided, Withheld }

/// <summary>A policy against the real crews in the terminal's own figure, and the checks on the model.</summary>
/// <param name="Limit">With no wait in the yard.</param>
internal sealed record QuayVerdict(
    Study Study, PolicyResult Real, PolicyResult Ours, PolicyResult Limit, ImmutableArray<ModelCheck> Checks)
{
    /// <summary>Enough for an interval, and an even number for two cores.</summary>
    public const int UsualRuns = 4;

    /// <summary>The most that the method finds in simulated logs where there is no gain.</summary>
    private const double MethodError = 0.02;

    public QuayFigures Logged { get; } = CarriedBox.FiguresOf(Study.Shift!.Carried)!;

    public bool NamesTractors => Study.Shift!.Log.Fitted.Tractors is not null;

    /// <summary>The share by which ours makes more moves an hour. Null where the verdict is withheld.</summary>
    public Estimate? Gain => IsTrusted && Estimate.OfRatio(Ours.Rates, Real.Rates) is var (ratio, margin)
        ? new(ratio - 1, margin)
        : null;

    public QuayOutcome Outcome => Gain is not var (gain, margin) ? QuayOutcome.Withheld
        : Math.Abs(gain) <= Math.Max(MethodError, margin ?? 0) ? QuayOutcome.Undecided
        : gain > 0 ? QuayOutcome.Gain : QuayOutcome.Loss;

    /// <summary>How many tractors, or else yard cranes, ours could do without and still match the real crews.</summary>
    public (int Tractors, int Cranes) Spare { get; init; }

    private bool IsTrusted => NamesTractors && Checks.All(check => check.Passed)
        && Ours.Unserved + Real.Unserved == 0 && (Ours.MovesPerHour, Real.MovesPerHour) is ({ }, { });

    /// <summary>Tries smaller fleets, if there is a gain to take in that way.</summary>
    public QuayVerdict WithSpare(Action<double> progress, CancellationToken stop)
    {
        if (Outcome != QuayOutcome.Gain)
            return this;
        var alone = Study with { Policies = [Ours.Policy], Runs = Math.Min(2, Study.Runs), Traced = false };
        var (tractors, cranes) = (Study.Terminal.Quay.PoolFor(Study.Shift!.QuayCranes), Study.Terminal.Cranes.Length);
        var fewerTractors = Spared(tractors, alone.WithTractors);
        progress(0.5);
        return this with { Spare = (fewerTractors, Spared(cranes, size => alone.With(size)!)) };

        // Halves the range. A fleet rarely shrinks by over twice the gain.
        int Spared(int size, Func<int, Study> withSize)
        {
            var (holds, fails) = (0, Math.Min(size, 2 + (int)(2 * Gain!.Value.Mean * size)));
            while (fails - holds > 1)
            {
                var fewer = (holds + fails) / 2;
                var run = withSize(size - fewer).Run(stop: stop).Policies[0];
                (holds, fails) = run.Unserved == 0 && run.Rates.Average() >= Real.Rates.Average()
                    ? (fewer, fails)
                    : (holds, fewer);
            }

            return holds;
        }
    }

    /// <summary>Runs a real shift's study, and beside it the limit and the check that a verdict needs.</summary>
    public static (StudyResult Result, QuayVerdict Verdict) Of(
        Study study, Action<double>? progress, CancellationToken stop)
    {
        var all = (study with { Policies = [.. study.Policies.Union([Policy.NoWait, Policy.RecordedNearest])] })
            .Run(progress, stop);
        var result = all with { Study = study, Policies = all.Policies[..study.Policies.Length] };
        var checks = ModelCheck.All(study.Shift!, all.Baseline, all.Of(Policy.RecordedNearest)!);
        return (result, new(study, all.Baseline, result.Featured, all.Of(Policy.NoWait)!, [.. checks]));
    }
}
