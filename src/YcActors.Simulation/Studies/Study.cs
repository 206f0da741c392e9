using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.ExceptionServices;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Studies;

/// <param name="Hindsight">One for each run, or none where the terminal has several cranes.</param>
internal sealed record StudyResult(Study Study, ImmutableArray<PolicyResult> Policies, ImmutableArray<Hindsight> Hindsight)
{
    /// <summary>What savings are measured against.</summary>
    public PolicyResult Baseline => Policies.FirstOrDefault(result => result.Policy == Policy.Fcfs) ?? Policies[0];

    public bool HindsightIsProven => Hindsight.All(run => run.Optimal);

    public Estimate HindsightWait => Estimate.Of(Hindsight.Select(run => run.MeanWait));

    public Estimate HindsightBound => Estimate.Of(Hindsight.Select(run => run.LowerBound));
}

/// <summary>Several policies on the same traffic, over several runs. The seed alone decides the result, however many cores share the work.</summary>
/// <param name="Trucks">One run's trucks.</param>
internal sealed record Study(Terminal Terminal, Func<Chance, IEnumerable<Truck>> Trucks)
{
    public ImmutableArray<Policy> Policies { get; init; } = Policy.All;

    public Disturbances Disturbances { get; init; } = new();

    public ZoneRule Zones { get; init; } = ZoneRule.Planned;

    public int Seed { get; init; } = 1;

    public int Runs { get; init; } = 1;

    /// <summary>Whether the first run records where the cranes and the zones were.</summary>
    public bool Traced { get; init; }

    /// <param name="progress">Hears the share of the work that is done, from any thread.</param>
    /// <param name="stop">Ends the study with an exception.</param>
    /// <exception cref="RefusedException">A row fell so far behind that it took no more jobs.</exception>
    public StudyResult Run(Action<double>? progress = null, CancellationToken stop = default)
    {
        var chance = new Chance(Seed);
        var scenarios = OnAllCores([.. Enumerable.Range(0, Runs).Select(_ => chance.Split())], own => Disturbances.Befall(Terminal, Trucks(own.Split()), own), stop);
        var coming = scenarios.Sum(scenario => scenario.Trucks.Count(truck => !truck.NoShow));
        var (work, done) = ((double)coming * (Policies.Length + (Terminal.Cranes.Length == 1 ? 1 : 0)), 0);
        void Count(int lifts) => progress?.Invoke(Interlocked.Add(ref done, lifts) / work);

        var tasks = (
            from run in scenarios.Index()
            from part in IndependentParts(run.Item)
            from policy in Policies
            select (Run: run.Index, part.Scenario, Loop: new ClosedLoop(part.Terminal, policy, Zones) { Traced = Traced && run.Index == 0, OnLift = () => Count(1) })).ToList();
        var parts = tasks.Zip(OnAllCores(tasks, task => task.Loop.Run(task.Scenario, stop), stop))
            .ToLookup(pair => (pair.First.Loop.Policy, pair.First.Run), pair => pair.Second);
        ImmutableArray<PolicyResult> results =
        [
            .. Policies.Select(policy =>
                new PolicyResult(policy, [.. Enumerable.Range(0, Runs).Select(run => ScenarioResult.Join([.. parts[(policy, run)]]))], coming, Terminal.Cranes.Length)),
        ];

        return new StudyResult(this, results, Terminal.Cranes.Length > 1 ? [] : OnAllCores([.. Enumerable.Range(0, Runs)], run =>
        {
            var best = results.Select(result => result.Runs[run].Lifts)
                .MinBy(lifts => new Waits(lifts.Select(lift => lift.Wait)).Total);
            return Hindsight.Of(Terminal, best, Count, stop);
        }, stop));
    }

    // Rows affect each other only through a load order or a crane that changes rows. Otherwise each can have a core.
    private IEnumerable<(Terminal Terminal, Scenario Scenario)> IndependentParts(Scenario scenario)
    {
        if (Terminal.Dispatch.AutomaticTransfers || scenario.Trucks.Any(truck => truck.After is not null))
            return [(Terminal, scenario)];

        var trucks = scenario.Trucks.ToLookup(truck => Terminal.RowOfBlock(truck.Place.Block));
        return
            from row in Terminal.Rows
            let part = Terminal with { Rows = [row], Cranes = Terminal.Cranes.RemoveAll(crane => !row.Contains(crane.Place)) }
            select (part, new Scenario([.. trucks[row]], scenario.Breakdowns.RemoveAll(breakdown => part.FindCrane(breakdown.CraneId) is null)));
    }

    private static ImmutableArray<TOut> OnAllCores<TIn, TOut>(List<TIn> items, Func<TIn, TOut> work, CancellationToken stop)
    {
        var results = new TOut[items.Count];
        try
        {
            // Items differ widely in length, so each core takes one at a time.
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, items.Count), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { CancellationToken = stop, MaxDegreeOfParallelism = Environment.ProcessorCount },
                index => results[index] = work(items[index]));
        }
        catch (AggregateException failed)
        {
            ExceptionDispatchInfo.Throw(failed.InnerExceptions[0]);
        }

        return [.. results];
    }
}
