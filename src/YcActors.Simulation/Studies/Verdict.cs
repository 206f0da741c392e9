using System.Collections.Immutable;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;

namespace YcActors.Simulation.Studies;

/// <summary>The comparison with the real cranes under one guess at what their log leaves open.</summary>
/// <param name="Name">For programs.</param>
/// <param name="Description">For people.</param>
internal sealed record Guess(string Name, string Description, PolicyResult Real, PolicyResult Ours)
{
    /// <summary>False where only the notice differs, which the terminal can choose.</summary>
    public bool IsOfArrivals { get; init; } = true;

    /// <summary>The mean wait by the log's own times: from each arrival to its recorded end, less its lift.</summary>
    public double LoggedWait => new Waits(Real.Runs.SelectMany(run => run.TruckLifts).Select(lift =>
        new[] { Verdict.RealStart(lift.Truck) - lift.Truck.Arrival, TimeSpan.Zero }.Max())).Mean;

    public Estimate? Saving => Ours.FairSavingAgainst(Real);
}

/// <summary>
/// A study's result and, for a real shift whose arrivals are estimates, the same comparison under other estimates.
/// </summary>
/// <param name="Guesses">The first is the study's own. Empty unless waits are compared with the real cranes.</param>
internal sealed record Verdict(StudyResult Result, ImmutableArray<Guess> Guesses)
{
    private static readonly TimeSpan LongNotice = TimeSpan.FromMinutes(30);

    /// <summary>Null unless a policy is compared with the real crews, on a shift whose quay is simulated.</summary>
    public QuayVerdict? Quay { get; init; }

    /// <summary>How many of the first run's trucks have their arrival on this basis.</summary>
    public int Arrivals(ArrivalBasis basis) =>
        Result.Baseline.Runs[0].TruckLifts.Count(lift => lift.Truck.ArrivalBasis == basis);

    /// <param name="progress">Hears the share of the work that is done, from any thread.</param>
    /// <exception cref="RefusedException">A row fell so far behind that it took no more jobs.</exception>
    public static Verdict Of(Study study, Action<double>? progress = null, CancellationToken stop = default)
    {
        var compared = study.Policies.Contains(Policy.Recorded) && study.Policies.Any(policy => policy.Dispatches);
        if (compared && study.Shift is not null)
        {
            var (closed, quay) = QuayVerdict.Of(study, progress, stop);
            return new(closed, []) { Quay = quay };
        }

        var others = compared ? Alternatives(study).ToList() : [];

        // A replay takes next to no time.
        double own = study.Policies.Length - (compared ? 1 : 0), all = own + others.Count;
        var result = study.Run(share => progress?.Invoke(share * own / all), stop);
        if (!compared)
            return new(result, []);

        List<Guess> guesses = [new("as-listed", "As the list has them", result.Baseline, result.Featured)];
        foreach (var (index, (name, description, varied)) in others.Index())
        {
            var pair = varied with { Policies = [Policy.Recorded, result.Featured.Policy] };
            var again = (pair with { Traced = false, WithHindsight = false })
                .Run(share => progress?.Invoke((own + index + share) / all), stop);
            guesses.Add(new(name, description, again.Baseline, again.Featured)
            {
                IsOfArrivals = varied.Disturbances == study.Disturbances,
            });
        }

        return new(result, [.. guesses]);
    }

    /// <summary>With the machines that a gain could spare, which takes further runs.</summary>
    public Verdict WithSpare(Action<double> progress, CancellationToken stop) =>
        this with { Quay = Quay?.WithSpare(progress, stop) };

    public static TimeSpan RealStart(Truck truck) => truck.Recorded!.Finish - truck.Service;

    private static IEnumerable<(string Name, string Description, Study Study)> Alternatives(Study study)
    {
        var bases = study.Trucks(new Chance(study.Seed)).Select(truck => truck.ArrivalBasis).ToHashSet();
        if (!bases.Contains(ArrivalBasis.Quay) && !bases.Contains(ArrivalBasis.Lift))
            yield break;

        Study Arriving(Func<Truck, Chance, TimeSpan> arrival) => study with
        {
            Trucks = chance => study.Trucks(chance).Select(truck => truck with
            {
                // The run begins at zero, and no crane can make up for a truck that is moved to before then.
                Arrival = truck.ArrivalBasis is null or ArrivalBasis.Logged
                    ? truck.Arrival
                    : new[] { arrival(truck, chance), new[] { truck.Arrival, TimeSpan.Zero }.Min() }.Max(),
            }),
        };

        var (each, all) = bases.Contains(ArrivalBasis.Logged)
            ? ("Each unlogged truck", "Unlogged trucks")
            : ("Every truck", "Trucks");
        if (bases.Contains(ArrivalBasis.Quay))
        {
            var atLift = Arriving((truck, _) => RealStart(truck));
            yield return ("at-lift", $"{each} came just as its real lift began", atLift);
        }

        // Were all moved alike, both sides would only do the same work sooner. Real waits differ from truck to truck.
        foreach (var minutes in new[] { 3, 10 })
        {
            var mean = TimeSpan.FromMinutes(minutes);
            yield return (
                $"earlier-{minutes}m",
                $"{all} came {minutes} min earlier on average, each by chance",
                Arriving((truck, chance) => truck.Arrival - (mean * chance.Exponential(1)).InWholeMilliseconds()));
        }

        if (study.Disturbances.Lookahead < LongNotice)
        {
            yield return (
                $"notice-{LongNotice.Minutes}m",
                $"As the list has them, but known {LongNotice.Minutes} min ahead",
                study with { Disturbances = study.Disturbances with { Lookahead = LongNotice } });
        }
    }
}
