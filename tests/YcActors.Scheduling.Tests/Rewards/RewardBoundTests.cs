using YcActors.Scheduling.Rbta;
using YcActors.Scheduling.Rewards;
using YcActors.Scheduling.Search;
using YcActors.Scheduling.Tests.Support;
using static YcActors.Scheduling.Tests.Support.Parts;

namespace YcActors.Scheduling.Tests.Rewards;

/// <summary>The engine turns to rewards only for windows far too long for brute force, so these tests force them on short ones.</summary>
public sealed class RewardBoundTests
{
    // Shared, as it is among periods, so that what one window leaves in it would mislead the next.
    private readonly Walks _walks = new();

    [Fact]
    public void Searches_that_prune_by_rewards_agree_with_brute_force_under_every_combination_of_options()
    {
        var tight = 0;
        foreach (var (twists, seed) in RandomWindows.Cases(Seeds / 3))
        {
            // No grid fits a lift that takes no time.
            var drawn = RandomWindows.Draw(twists, jobs: 7, seed);
            var window = drawn with { Jobs = [.. drawn.Jobs.Select(job => job with { Service = job.Service + Examples.Seconds(twists.HasFlag(Twists.Coarse) ? 1 : 20) })] };
            var (least, label) = (BruteForce.LeastCost(window), $"{twists}, seed {seed}");

            AssertProven(label, window, least, Alone(window, (period, budget) =>
            {
                Reward(period, budget);
                tight += period.Proven ? 1 : 0;
                if ((int)twists % 3 == 0)
                    new DepthFirst(new(), budget, _ => { }).Run(period, int.MaxValue);
                else
                    new Beam(new(), budget, _ => { }).Run(period, width: 5040);
            }));
        }
        Assert.InRange(tight, 1, RandomWindows.Cases(Seeds / 3).Count * 2 / 3);
    }

    [Theory]
    [InlineData(Twists.None)]
    [InlineData(Twists.NoPreGantry)]
    [InlineData(Twists.Weights | Twists.Due | Twists.After | Twists.OvertakeLimit)]
    [InlineData(Twists.Matrix | Twists.NoPreGantry | Twists.Due)]
    public void No_step_of_a_best_order_is_estimated_above_its_cost(Twists twists)
    {
        for (var seed = 0; seed < 2 * Seeds; seed++)
        {
            var drawn = RandomWindows.Draw(twists, jobs: 14, seed);
            Alone(drawn with { Jobs = [.. drawn.Jobs.Select(job => job with { Service = job.Service + Examples.Seconds(40) })] }, (period, budget) =>
            {
                var (problem, crane) = (period.Problem, period.Problem.Start);
                Reward(period, budget);
                var bound = period.RewardBound!;
                period.RewardBound = null;
                new Beam(new(), budget, _ => { }).Run(period, Layer.Widest(period));

                var open = new JobBits(new ulong[1]);
                open.Fill(problem.Count);
                foreach (var job in period.Order)
                {
                    Assert.InRange(crane.Cost + bound.Of(open, bound.RewardsOf(open), job, problem.StartOf(problem.Lifts[job], crane.Free, crane.Place)), 0, period.Cost);
                    crane = problem.Serve(crane, problem.Lifts[job]);
                    open.Remove(job);
                }
            });
        }
    }

    [Fact]
    public void Rewards_bound_a_rush_within_a_tenth_of_its_cost()
    {
        var window = Examples.Rush(jobs: 24);
        var least = Solver.Solve(window).Cost;

        var plan = Alone(window, (period, budget) =>
        {
            period.LocalSearch.Improve(period, steps: 200_000);
            Reward(period, budget);
        });

        Assert.InRange(plan.LowerBound, 0.9 * least, least);
    }

    [Fact]
    public void Stopping_among_the_rounds_leaves_a_true_bound()
    {
        var window = Examples.Rush(jobs: 20);
        var least = (decimal)Solver.Solve(window).Cost;
        for (var polls = 0; polls < 200; polls += 13)
        {
            var asked = 0;

            AssertBrackets($"{polls} polls", window, least, Alone(window, RewardAndSearch, StopRule.When(() => asked++ >= polls)));
        }

        void RewardAndSearch(Period period, Budget budget)
        {
            Reward(period, budget);
            new Beam(new(), budget, _ => { }).Run(period, width: 64);
            new DepthFirst(new(), budget, _ => { }).Run(period, int.MaxValue);
        }
    }

    private void Reward(Period period, Budget budget)
    {
        period.RewardBound = new(period, TimeGrid.For(period.Problem, period.Order)!.Value, _walks, budget, _ => { });
        period.RewardBound.Tighten();
    }
}
