using YcActors.Scheduling.Tests.Support;

namespace YcActors.Scheduling.Tests;

public sealed class ExactnessTests
{
    [Theory]
    [InlineData(Algorithm.Rbta)]
    [InlineData(Algorithm.RbtaArrival)]
    [InlineData(Algorithm.RbtaReachable)]
    [InlineData(Algorithm.RbtaRandom)]
    [InlineData(Algorithm.AStar)]
    [InlineData(Algorithm.PureGreedy)]
    [InlineData(Algorithm.Exhaustive)]
    public void Each_exact_algorithm_agrees_with_brute_force_under_every_combination_of_options(Algorithm algorithm)
    {
        foreach (var twists in RandomWindows.EveryCombination)
        {
            var window = RandomWindows.Draw(twists, jobs: 6, seed: (int)algorithm);

            var plan = Solver.Solve(window, new() { Algorithm = algorithm });

            BruteForce.AssertSound(window, plan);
            Assert.True(plan.Optimal);
            Assert.Equal((twists, BruteForce.LeastCost(window)), (twists, (decimal)plan.Cost));
        }
    }
}
