using YcActors.Scheduling.Rbta;
using YcActors.Scheduling.Search;
using YcActors.Scheduling.Tests.Support;
using static YcActors.Scheduling.Tests.Support.Parts;

namespace YcActors.Scheduling.Tests.Rbta;

/// <summary>Each search on its own, from a poor order, so that no good first answer can hide a rule that prunes too much.</summary>
public sealed class PruningTests
{
    [Fact]
    public void Every_search_agrees_with_brute_force_under_every_combination_of_options()
    {
        foreach (var (twists, seed) in RandomWindows.Cases(Seeds))
        {
            var window = RandomWindows.Draw(twists, jobs: 7 - seed % 3, seed);
            var least = BruteForce.LeastCost(window);
            var label = $"{twists}, seed {seed}";

            AssertProven(label, window, least, Solver.Solve(window));
            AssertProven(label, window, least, Alone(window, (period, budget) => new DepthFirst(new(), budget, _ => { }).Run(period, int.MaxValue)));
            AssertProven(label, window, least, Alone(window, (period, budget) => new DepthFirst(new(mostStates: 4), budget, _ => { }).Run(period, int.MaxValue)));
            AssertProven(label, window, least, Alone(window, (period, budget) => new Beam(new(), budget, _ => { }).Run(period, width: 5040)));
            AssertBrackets(label, window, least, Alone(window, (period, budget) => new Beam(new(), budget, _ => { }).Run(period, width: 1 + seed % 3)));
            AssertBrackets(label, window, least, Alone(window, (period, _) => period.LocalSearch.Improve(period, steps: 3000)));
            AssertBrackets(label, window, least, Solver.Solve(window, new() { Stop = StopRule.AfterNodes(seed % 7) }));
        }
    }

    [Fact]
    public void Jobs_that_share_a_bay_trade_places_only_where_their_due_times_allow()
    {
        foreach (var seed in Enumerable.Range(0, LongRuns.Sample(3000)))
        {
            var random = new Random(seed);
            var jobs = Enumerable.Range(0, 6).Select(number =>
                new Job($"J{number}", random.Next(1, 3), Examples.Seconds(random.Next(60)), Examples.Seconds(30))
                {
                    Weight = random.Next(1, 4),
                    Due = random.Next(4) == 0 ? null : Examples.Seconds(random.Next(200)),
                });
            var window = new Window([.. jobs], Gantry.Uniform(10, 3.6)) { LatenessFactor = random.Next(1, 4) };

            var plan = Alone(window, (period, budget) => new Beam(new(), budget, _ => { }).Run(period, width: 720));

            AssertProven($"seed {seed}", window, BruteForce.LeastCost(window), plan);
        }
    }

    [Fact]
    public void Windows_too_long_for_brute_force_get_the_cost_that_the_papers_search_proves()
    {
        foreach (var (twists, seed) in RandomWindows.Cases(Seeds / 3))
        {
            var window = RandomWindows.Draw(twists, jobs: 10, seed);
            var least = (decimal)Solver.Solve(window, new() { Algorithm = Algorithm.RbtaReachable }).Cost;

            AssertProven($"{twists}, seed {seed}", window, least, Solver.Solve(window));
            AssertProven($"{twists}, seed {seed}", window, least, Alone(window, (period, budget) => new Beam(new(), budget, _ => { }).Run(period, width: 100_000)));
        }
    }

    [Fact]
    public void Cutting_a_long_window_into_periods_loses_nothing()
    {
        var cases = RandomWindows.Cases(Seeds / 3).Where(each => !each.Twists.HasFlag(Twists.NoPreGantry));
        foreach (var (twists, seed) in cases)
        {
            var window = RandomWindows.Draw(twists, jobs: 16, seed);
            var uncut = Alone(window, (period, budget) => new DepthFirst(new(), budget, _ => { }).Run(period, long.MaxValue / 2));

            AssertProven($"{twists}, seed {seed}", window, (decimal)uncut.Cost, Solver.Solve(window));
        }
    }

    [Fact]
    public void Sets_of_more_than_64_jobs_work_like_smaller_ones()
    {
        var window = Examples.Rush(jobs: 140) with { OvertakeLimit = Examples.Seconds(150) };
        var least = (decimal)Solver.Solve(window).Cost;

        AssertProven("beam", window, least, Alone(window, (period, budget) => new Beam(new(), budget, _ => { }).Run(period, Layer.Widest(period))));
        AssertProven("depth first", window, least, Alone(window, (period, budget) => new DepthFirst(new(), budget, _ => { }).Run(period, long.MaxValue / 2)));
    }

    [Theory]
    [InlineData(Twists.Weights | Twists.Services, 17)]
    [InlineData(Twists.Weights | Twists.Services | Twists.Due | Twists.After, 17)]
    [InlineData(Twists.Matrix, 13)]
    [InlineData(Twists.NoPreGantry | Twists.Services, 15)]
    public void Two_cores_prove_the_cost_that_one_does(Twists twists, int jobs)
    {
        var shared = 0;
        for (var seed = 0; seed < 4 * Seeds; seed++)
        {
            var window = RandomWindows.Draw(twists, jobs, seed);
            var least = (decimal)Solver.Solve(window).Cost;

            AssertProven($"seed {seed}", window, least, Solver.Solve(window, new() { RunBoth = RunBoth }));
            AssertProven($"seed {seed}", window, least, Alone(window, (period, budget) => OnTwoCores(budget).Run(period, Layer.Widest(period))));
            AssertBrackets($"seed {seed}", window, least, Alone(window, (period, budget) => OnTwoCores(budget).Run(period, width: 300)));
        }
        Assert.NotEqual(0, shared);

        Beam OnTwoCores(Budget budget) => new(new(), budget, _ => { }, new(RunBoth, budget, budget.ForAnotherThread()!));

        void RunBoth(Action first, Action second)
        {
            shared++;
            Parallel.Invoke(first, second);
        }
    }

    [Fact]
    public void Once_its_tables_have_grown_a_search_allocates_nothing() => Alone(Examples.Rush(jobs: 60), (period, budget) =>
    {
        var (beam, depthFirst) = (new Beam(new(), budget, _ => { }), new DepthFirst(new(mostStates: 64), budget, _ => { }));
        Search();
        var (bytes, nodes) = (GC.GetAllocatedBytesForCurrentThread(), budget.Nodes);

        Search();

        Assert.Equal(bytes, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(budget.Nodes > nodes + 3000);

        void Search()
        {
            beam.Run(period, width: 64);
            depthFirst.Run(period, steps: 1_000_000);
            period.LocalSearch.Improve(period, steps: 1_000_000);
        }
    });
}
