using CsCheck;
using YcActors.Scheduling;
using YcActors.Yard.Planning;

namespace YcActors.Yard.Tests.Planning;

public class ExplanationTests
{
    private static readonly Gantry ThreeSecondsASlot = Gantry.Uniform(6.5, 7.8);

    [Fact]
    public void Each_opening_costs_what_the_cheapest_of_all_orders_that_start_so_costs() =>
        Gen.Select(Gen.Int[1, 36], Gen.Int[-300, 300]).Array[1, 5].ForAll(100, trucks =>
        {
            var window = new Window([.. trucks.Select((truck, index) => Job($"J{index}", truck.Item1, truck.Item2))], ThreeSecondsASlot);
            var plans = Orders([.. window.Jobs.Select(job => job.Id)]).Select(order => Solver.Evaluate(window, order)).ToList();

            var why = Explain(window, plans[0].Order);

            Assert.Equal(plans[0].Order[0], why.Next.JobId);
            Assert.Equal(trucks.Length - 1, why.Others.Length);
            Assert.All(why.Others.Add(why.Next), opening => Assert.Equal(plans.Where(plan => plan.Order[0] == opening.JobId).Min(plan => plan.Cost), opening.Plan.Cost));
            Assert.Equal(plans.Min(plan => plan.Cost), why.Progress[^1].LowerBound);
        });

    [Fact]
    public void A_cheaper_start_that_the_overtake_limit_forbids_is_marked()
    {
        var window = new Window([Job("old", 36, -700), Job("new", 1, 0)], ThreeSecondsASlot) { OvertakeLimit = TimeSpan.FromMinutes(10) };

        var why = Explain(window, ["old", "new"]);

        // Old first: 805 + 330. New first: 0 + 925.
        Assert.Equal((1135, false), (why.Next.Plan.Cost, why.Next.Overtakes));
        Assert.Equal((925, true), (why.Others.Single().Plan.Cost, why.Others.Single().Overtakes));
    }

    [Fact]
    public void A_pin_is_priced_against_first_come_first_served_without_it_and_a_successor_is_never_offered_first()
    {
        var window = new Window([Job("near", 1, -5), Job("pinned", 31, 0), Job("later", 1, 1) with { After = "near" }], ThreeSecondsASlot) { First = "pinned" };

        var why = Explain(window, ["near", "later", "pinned"]);

        Assert.Equal(("pinned", "near"), (why.Next.JobId, why.Others.Single().JobId));
        Assert.Equal(["near", "pinned", "later"], why.Fcfs.Order);
    }

    private static Explanation Explain(Window window, IReadOnlyList<string> order) => Explanation.Of(window, order, () => StopRule.Never)!;

    private static Job Job(string id, int slot, int arrival) => new(id, slot, TimeSpan.FromSeconds(arrival), TimeSpan.FromSeconds(120));

    private static IEnumerable<string[]> Orders(string[] ids) =>
        ids.Length == 0 ? [[]] : ids.SelectMany(first => Orders([.. ids.Where(id => id != first)]).Select(rest => (string[])[first, .. rest]));
}
