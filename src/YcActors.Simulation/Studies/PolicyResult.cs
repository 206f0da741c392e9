using System.Collections.Immutable;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.World;
using YcActors.Yard.Jobs;
using YcActors.Yard.Past;

namespace YcActors.Simulation.Studies;

/// <summary>One policy over all runs. Each estimate is of one run's figure.</summary>
internal sealed class PolicyResult(Policy policy, ImmutableArray<ScenarioResult> runs, int jobs)
{
    private readonly Waits[] _waits = [.. runs.Select(run => new Waits(run.TruckLifts.Select(lift => lift.Wait)))];

    public Policy Policy => policy;

    public ImmutableArray<ScenarioResult> Runs => runs;

    /// <summary>Lifts in a run, shifts included.</summary>
    public int Jobs => (int)Math.Round(runs.Average(run => run.Lifts.Length));

    /// <summary>Trucks served in a run.</summary>
    public int Trucks => (int)Math.Round(_waits.Average(waits => waits.Count));

    /// <summary>Jobs, over all runs, that were ready and that no crane ever reached.</summary>
    public int Unserved => jobs - runs.Sum(run => run.Lifts.Length);

    /// <summary>How often a crane changes rows in a run.</summary>
    public Estimate Transfers => Estimate.Of(runs.Select(run => (double)run.Transfers));

    /// <summary>The boxes that are moved in a run only to dig others out.</summary>
    public Estimate Rehandles => Estimate.Of(runs.Select(run => (double)run.Rehandles));

    /// <summary>Null unless the quay was simulated, and some quay crane worked for a while.</summary>
    public Estimate? MovesPerHour => Rates.Contains(0) ? null : Estimate.Of(Rates);

    /// <summary>Each run's moves an hour, or zero.</summary>
    public double[] Rates => Array.ConvertAll(Quay, run => run?.MovesPerHour ?? 0);

    /// <summary>Each run's.</summary>
    public QuayFigures?[] Quay { get; } = [.. runs.Select(run => CarriedBox.FiguresOf(run.Carried))];

    /// <summary>For each kind of work that has jobs, each run's waits. A shift has no wait.</summary>
    public IEnumerable<(Work Work, Waits[] Runs)> ByWork =>
        from work in Enum.GetValues<Work>()
        let waits = runs.Select(run => new Waits(
            from lift in run.TruckLifts where lift.Truck.Work == work select lift.Wait)).ToArray()
        where waits.Any(run => run.Count > 0)
        select (work, waits);

    public Estimate MeanWait => Estimate.Of(_waits.Select(waits => waits.Mean));

    public Estimate P95Wait => Estimate.Of(_waits.Select(waits => waits.P95));

    public Estimate WorstWait => Estimate.Of(_waits.Select(waits => waits.Worst));

    public double WorstOfAllRuns => _waits.Max(waits => waits.Worst);

    public Estimate GantryMetres => Estimate.Of(runs.Select(run => run.GantryMetres));

    /// <summary>The share of their time that the cranes gantry or lift, up to the end of the last lift.</summary>
    public Estimate Utilisation => Estimate.Of(runs.Select(run =>
        run.Worked == TimeSpan.Zero || run.Lifts.IsEmpty
            ? 0
            : run.Worked / (run.Lifts.Max(lift => lift.Finish) * run.Cranes)));

    public Estimate InstructionChanges => Estimate.Of(runs.Select(run => (double)run.InstructionChanges));

    /// <summary>How many seconds a lift's real finish typically was from the planned one. Zero with no plans.</summary>
    public Estimate FinishError => Estimate.Of(runs.Select(run =>
        run.Lifts.Average(lift => (lift.Finish - lift.PlannedFinish)?.Duration().TotalSeconds) ?? 0));

    /// <summary>Null where a saving would mislead: someone was never served, or the other made nobody wait.</summary>
    public Estimate? FairSavingAgainst(PolicyResult other) =>
        Unserved + other.Unserved > 0 || (other.MeanWait.Mean == 0 && MeanWait.Mean > 0) ? null : SavingAgainst(other);

    /// <summary>The share of the other's mean wait that this policy saves.</summary>
    public Estimate SavingAgainst(PolicyResult other)
    {
        if (other.MeanWait.Mean is not > 0)
            return new Estimate(0, runs.Length > 1 ? 0 : null);

        var ratio = Estimate.OfRatio(MeansOf(_waits), MeansOf(other._waits));
        return ratio with { Mean = 1 - ratio.Mean };

        static double[] MeansOf(Waits[] runs) => Array.ConvertAll(runs, waits => waits.Mean);
    }
}
