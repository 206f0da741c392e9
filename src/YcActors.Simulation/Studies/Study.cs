using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.ExceptionServices;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Retelling;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Studies;

/// <param name="Hindsight">One for each run, or none unless the terminal has one crane, which stays in its row.</param>
internal sealed record StudyResult(Study Study, ImmutableArray<PolicyResult> Policies, ImmutableArray<Hindsight> Hindsight)
{
    /// <summary>What savings are measured against.</summary>
    public PolicyResult Baseline => Of(Policy.Recorded) ?? Of(Policy.Fcfs) ?? Policies[0];

    /// <summary>The policy that a verdict is about: ours, or else the best of those that could be adopted.</summary>
    public PolicyResult Featured => Of(Policy.Rbta)
        ?? Policies.Where(result => result.Policy.Dispatches)
            .MinBy(result => -result.MovesPerHour?.Mean ?? result.MeanWait.Mean)
        ?? Baseline;

    public bool HindsightIsProven => Hindsight.All(run => run.Optimal);

    public Estimate HindsightWait => Estimate.Of(Hindsight.Select(run => run.MeanWait));

    public Estimate HindsightBound => Estimate.Of(Hindsight.Select(run => run.LowerBound));

    public PolicyResult? Of(Policy policy) => Policies.FirstOrDefault(result => result.Policy == policy);
}

/// <summary>Several policies on the same traffic, over several runs. The seed alone decides the result, however many cores share the work.</summary>
/// <param name="Trucks">One run's trucks.</param>
internal sealed record Study(Terminal Terminal, Func<Chance, IEnumerable<Truck>> Trucks)
{
    public ImmutableArray<Policy> Policies { get; init; } = Policy.All;

    public Disturbances Disturbances { get; init; } = new();

    /// <summary>A real shift whose quay is simulated. Its trucks then come from this.</summary>
    public LoggedShift? Shift { get; init; }

    public ZoneRule Zones { get; init; } = ZoneRule.Planned;

    /// <summary>Whether cranes may change rows.</summary>
    public bool Transfers { get; init; } = true;

    /// <summary>Whether a terminal with one crane also gets its least possible wait.</summary>
    public bool WithHindsight { get; init; } = true;

    /// <summary>
    /// With one, the bays hold boxes, and trucks pick and drop them. See <see cref="StackedTraffic"/>.
    /// </summary>
    public double? StackFill { get; init; }

    public bool DigAhead { get; init; } = true;

    public int Seed { get; init; } = 1;

    public int Runs { get; init; } = 1;

    /// <summary>These get only the first run, to save time.</summary>
    public ImmutableArray<Policy> RunOnce { get; init; } = [];

    /// <summary>Whether the first run records where the cranes and the zones were.</summary>
    public bool Traced { get; init; }

    /// <param name="progress">Hears the share of the work that is done, from any thread.</param>
    /// <param name="stop">Ends the study with an exception.</param>
    /// <exception cref="RefusedException">A row fell so far behind that it took no more jobs.</exception>
    public StudyResult Run(Action<double>? progress = null, CancellationToken stop = default)
    {
        var chance = new Chance(Seed);
        var drawn = OnAllCores([.. Enumerable.Range(0, Runs).Select(_ => chance.Split())], Draw, stop);
        var scenarios = drawn.Select(run => run.Scenario).ToList();
        int RunsOf(Policy policy) => RunOnce.Contains(policy) ? 1 : Runs;
        int Coming(int runs) => scenarios.Take(runs).Sum(scenario => scenario.Trucks.Count(truck => !truck.NoShow));
        var dispatched = Policies.Any(policy => policy.Dispatches);
        var staysInItsRow = Terminal.Cranes.Length == 1 && !(Transfers && scenarios.Any(HasWorkWithoutCrane));
        var hasHindsight = WithHindsight && dispatched && staysInItsRow && Disturbances.TimeError == 0
            && StackFill is null && scenarios.TrueForAll(scenario => scenario.QuaySeed is null);

        // The other policies take next to no time.
        var counted = Policies.Where(policy => policy.Dispatches || !dispatched).ToList();
        var (work, done) = (counted.Sum(policy => Coming(RunsOf(policy))) + (hasHindsight ? Coming(Runs) : 0.0), 0);
        void Count(int lifts) => progress?.Invoke(Interlocked.Add(ref done, lifts) / work);

        var tasks = (
            from run in scenarios.Index()
            from policy in Policies
            where run.Index < RunsOf(policy)
            from part in IndependentParts(run.Item, policy)
            select (Run: run.Index, part.Scenario, Loop: new ClosedLoop(part.Terminal, policy, Zones)
            {
                Transfers = Transfers,
                TimeError = Disturbances.TimeError,
                Stock = drawn[run.Index].Stacks?.Stock,
                DigAhead = DigAhead,
                Traced = Traced && run.Index == 0,
                OnLift = counted.Contains(policy) ? () => Count(1) : null,
            })).ToList();
        var parts = tasks.Zip(OnAllCores(tasks, task => task.Loop.Run(task.Scenario, stop), stop))
            .ToLookup(pair => (pair.First.Loop.Policy, pair.First.Run), pair => pair.Second);
        ImmutableArray<PolicyResult> results =
        [
            .. Policies.Select(policy =>
                new PolicyResult(policy,
                    [.. Enumerable.Range(0, RunsOf(policy))
                        .Select(run => ScenarioResult.Join([.. parts[(policy, run)]]))],
                    Coming(RunsOf(policy)))),
        ];

        return new StudyResult(this, results, !hasHindsight ? [] : OnAllCores([.. Enumerable.Range(0, Runs)], run =>
        {
            var best = results.Where(result => result.Policy.Dispatches)
                .Select(result => result.Runs[run])
                .MinBy(served => new Waits(served.TruckLifts.Select(lift => lift.Wait)).Total)!;
            return Hindsight.Of(Terminal, best.Lifts, Count, stop);
        }, stop));
    }

    /// <summary>Side by side, where each alone would leave a core idle.</summary>
    public static List<StudyResult> RunAll(List<Study> studies, Action<double> progress, CancellationToken stop)
    {
        var shares = new double[studies.Count];
        StudyResult Run(int at) => studies[at].Run(share => Report(at, share), stop);
        void Report(int at, double share)
        {
            shares[at] = share;
            progress(shares.Average());
        }

        List<int> all = [.. Enumerable.Range(0, studies.Count)];
        return studies[0].Runs < Environment.ProcessorCount ? [.. OnAllCores(all, Run, stop)] : all.ConvertAll(Run);
    }

    private (Scenario Scenario, StackedTraffic? Stacks) Draw(Chance chance)
    {
        var trucks = Shift?.Retold(Terminal.Quay, chance.Split()) ?? Trucks(chance.Split());
        var stacks = StackFill is { } fill ? new StackedTraffic(Terminal, fill, chance.Split()) : null;
        return (Disturbances.Befall(Terminal, stacks is null ? trucks : trucks.Select(stacks.Loaded), chance), stacks);
    }

    private bool HasWorkWithoutCrane(Scenario scenario)
    {
        var manned = Terminal.Cranes.Select(crane => Terminal.RowOfBlock(crane.Place.Block)).ToHashSet();
        var blocks = scenario.Trucks.Select(truck => truck.Place.Block).Distinct();
        return !manned.IsSupersetOf(blocks.Select(Terminal.RowOfBlock));
    }

    private bool IsCrowded(Row row) =>
        Terminal.Cranes.Count(crane => row.Contains(crane.Place)) > Terminal.RoomIn(row);

    // Rows affect each other only through the quay, a load order or a row change. Otherwise each can have a core.
    private IEnumerable<(Terminal Terminal, Scenario Scenario)> IndependentParts(Scenario scenario, Policy policy)
    {
        var cranesMove = Transfers
            && (Zones == ZoneRule.Planned || HasWorkWithoutCrane(scenario) || Terminal.Rows.Any(IsCrowded));
        var areLinked = scenario.QuaySeed is not null || scenario.Trucks.Any(truck => truck.After is not null);
        if (cranesMove || areLinked || policy.IsReplay)
            return [(Terminal, scenario)];

        var trucks = scenario.Trucks.ToLookup(truck => Terminal.RowOfBlock(truck.Place.Block));
        return
            from row in Terminal.Rows
            let part = Terminal with { Rows = [row], Cranes = Terminal.Cranes.RemoveAll(crane => !row.Contains(crane.Place)) }
            let breakdowns = scenario.Breakdowns.RemoveAll(breakdown => part.FindCrane(breakdown.CraneId) is null)
            select (part, new Scenario([.. trucks[row]], breakdowns)
            {
                Breaks = scenario.Breaks.RemoveAll(away => part.FindCrane(away.CraneId) is null),
            });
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
