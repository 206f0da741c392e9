using YcActors.Scheduling.Tests.Support;
using static YcActors.Scheduling.Tests.Support.Examples;

namespace YcActors.Scheduling.Tests;

public sealed class WarmStartTests
{
    private static readonly Window Three = Block(Truck("a", 0, 1), Truck("b", 10, 30), Truck("c", 20, 2));

    [Fact]
    public void A_warm_start_that_names_a_cancelled_job_still_solves() =>
        Assert.Equal(["a", "c", "b"], Solver.Solve(Three, new() { WarmStart = ["b", "cancelled", "a", "c"] }).Order);

    [Theory]
    [InlineData("c b a", "c b a")]
    [InlineData("c gone c a b", "c a b")]
    [InlineData("a c", "a b c")]
    [InlineData("b a", "b a c")]
    [InlineData("", "a b c")]
    public void An_order_is_completed_and_otherwise_kept(string given, string repaired) =>
        Assert.Equal(repaired.Split(' '), Solver.Evaluate(Three, given.Split(' ')).Order);

    [Fact]
    public void A_job_ahead_of_its_predecessor_is_put_off_no_longer_than_it_must_be()
    {
        var window = Block(Truck("a", 0, 1), Truck("b", 10, 30) with { After = "a" }, Truck("c", 20, 2));

        Assert.Equal(["a", "b", "c"], Solver.Evaluate(window, ["b", "a", "c"]).Order);
    }

    [Fact]
    public void Of_equally_good_orders_the_warm_start_is_kept()
    {
        var twins = Block(Truck("a", 0, 5), Truck("b", 0, 5), Truck("c", 0, 5));

        var plan = Solver.Solve(twins, new() { WarmStart = ["c", "a", "b"] });

        Assert.Equal(["c", "a", "b"], plan.Order);
        Assert.True(plan.Optimal);
    }

    [Fact]
    public void Any_list_of_ids_becomes_a_sound_plan_with_a_true_bound()
    {
        foreach (var twists in RandomWindows.EveryCombination)
        {
            var window = RandomWindows.Draw(twists, jobs: 8, seed: 1);
            var random = new Random((int)twists);
            string[] ids = [.. Enumerable.Range(0, 10).Select(_ => $"J{random.Next(10)}")];

            var (repaired, best) = (Solver.Evaluate(window, ids), Solver.Solve(window, new() { WarmStart = ids }));

            BruteForce.AssertSound(window, repaired);
            Assert.InRange(best.Cost, repaired.LowerBound, repaired.Cost);
            Assert.Equal(Solver.Solve(window).Cost, best.Cost);
            Assert.Equal(best.Order, Solver.Evaluate(window, best.Order).Order);
        }
    }
}
