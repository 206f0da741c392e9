using YcActors.Scheduling.Digging;

namespace YcActors.Scheduling.Tests.Digging;

public sealed class DiggerTests
{
    [Fact]
    public void A_box_in_the_way_goes_where_it_will_not_be_in_the_way_again()
    {
        var plan = Digger.Solve(PublishedBays.Of([[1, 3], [2], [4]], tiers: 3));

        Assert.Equal((1, true), (plan.Rehandles, plan.Optimal));
        Assert.Equal(((1, 2), (3, 2)), (plan.Moves[0].From, plan.Moves[0].To));
    }

    [Fact]
    public void Random_bays_need_as_many_rehandles_as_brute_force_finds()
    {
        foreach (var random in Enumerable.Range(0, 600).Select(seed => new Random(seed)))
        {
            var stacks = random.Next(2, 5);
            var bay = RandomBay(random, stacks, tiers: random.Next(2, 6), mostBoxes: 16 - (2 * stacks));
            var fewest = Fewest([.. bay.Stacks.Select(stack => stack.Select(box => box.Leaves).ToList())], bay.Tiers);
            if (fewest is null)
            {
                Assert.Contains("too full", Assert.Throws<ArgumentException>(() => Digger.Solve(bay)).Message);
                continue;
            }

            var (plan, early) = (Digger.Solve(bay), Digger.Solve(bay, StopRule.AfterNodes(random.Next(8))));

            AssertPossible(bay, plan);
            AssertPossible(bay, early);
            Assert.Equal((fewest, true), (plan.Rehandles, plan.Optimal));
            Assert.InRange(fewest.Value, early.LowerBound, early.Rehandles);
        }
    }

    [Fact]
    public void A_bay_that_is_too_large_to_prove_gets_a_better_plan_with_more_time()
    {
        var bay = RandomBay(new Random(3), stacks: 10, tiers: 10, mostBoxes: 85, fewestBoxes: 85);

        var (first, later) =
            (Digger.Solve(bay, StopRule.AfterNodes(0)), Digger.Solve(bay, StopRule.AfterNodes(50_000)));

        AssertPossible(bay, later);
        Assert.InRange(later.Rehandles, later.LowerBound + 1, first.Rehandles - 1);
    }

    [Fact]
    public void No_move_depends_on_trucks_that_have_not_come()
    {
        foreach (var random in Enumerable.Range(0, 20).Select(seed => new Random(seed)))
        {
            var known = RandomBay(random, stacks: 4, tiers: 5, mostBoxes: 15, fewestBoxes: 12);
            var bay = PublishedBays.Of(known.Stacks.Select(stack => stack.Select(box => (int)box.Leaves / 6)), 5);
            var trucks = bay.Stacks.SelectMany(stack => stack).OrderBy(box => (box.Leaves, random.Next())).ToList();
            List<BayBox> others = [.. trucks[..3], .. trucks.Skip(3).Reverse().OrderBy(box => box.Leaves)];

            Assert.Equal(UntilTheThirdLeaves(trucks), UntilTheThirdLeaves(others));
            AssertPossible(bay, Digger.Solve(bay));

            IEnumerable<(string, (int, int)?)> UntilTheThirdLeaves(List<BayBox> order) => Digger.Solve(bay, null, order)
                .Moves.TakeWhile(move => move.Box != order[2] || move.To is not null)
                .Select(move => (move.Box.Id, move.To));
        }
    }

    [SkippableFact]
    public void Every_published_optimum_up_to_five_by_seven_is_proven()
    {
        var bays = PublishedBays.WithKnownOrder(Paths.InReferenceData("bays/known-order"))
            .Where(known => known.Size is not ("5-8" or "6-6")).ToList();

        Assert.NotEmpty(bays);
        Assert.All(bays, known =>
        {
            var plan = Digger.Solve(known.Bay, StopRule.AfterNodes(100_000_000));
            AssertPossible(known.Bay, plan);
            Assert.Equal((known.Optimum, true), (plan.Rehandles, plan.Optimal));
        });
    }

    // With no nodes the rule alone chooses, which is quick enough for many orders. The benchmark measures the rest.
    [SkippableTheory]
    [InlineData(6, 5.94)]
    [InlineData(8, 7.93)]
    public void With_an_unknown_order_the_rule_is_within_a_percent_of_the_best_published(int stacks, double published)
    {
        var random = new Random(1);
        var mean = PublishedBays.WithWindows(Paths.InReferenceData("bays/windows"))
            .Where(bay => bay.Stacks.Count == stacks)
            .Average(bay => PublishedBays.MeanRehandles(bay, orders: 500, random, StopRule.AfterNodes(0)));

        Assert.InRange(mean, 0.98 * published, 1.01 * published);
    }

    private static Bay RandomBay(Random random, int stacks, int tiers, int mostBoxes, int fewestBoxes = 1)
    {
        var piles = Enumerable.Range(0, stacks).Select(_ => new List<int>()).ToList();
        var boxes = Math.Min(stacks * tiers, random.Next(fewestBoxes, mostBoxes + 1));
        foreach (var leaves in Enumerable.Range(0, boxes).OrderBy(_ => random.Next()))
            piles.Where(pile => pile.Count < tiers).MinBy(_ => random.Next())!.Add(leaves);
        return PublishedBays.Of(piles, tiers);
    }

    /// <summary>Tries every destination for every rehandle. Null where the bay cannot be emptied.</summary>
    private static int? Fewest(List<List<long>> stacks, int tiers)
    {
        if (stacks.Where(stack => stack.Count > 0).MinBy(stack => stack.Min()) is not { } from)
            return 0;

        var (top, leaves) = (from[^1], from[^1] == from.Min());
        from.RemoveAt(from.Count - 1);
        var fewest = leaves ? Fewest(stacks, tiers) : stacks.Where(to => to != from && to.Count < tiers).Min(to =>
        {
            to.Add(top);
            var rest = Fewest(stacks, tiers);
            to.RemoveAt(to.Count - 1);
            return 1 + rest;
        });
        from.Add(top);
        return fewest;
    }

    private static void AssertPossible(Bay bay, DigPlan plan)
    {
        var stacks = bay.Stacks.Select(stack => new Stack<BayBox>(stack)).ToList();
        foreach (var move in plan.Moves)
        {
            var (from, next) = (stacks[move.From.Stack - 1], stacks.SelectMany(stack => stack).Min(box => box.Leaves));
            Assert.Equal((from.Count, from.Pop()), (move.From.Tier, move.Box));
            Assert.Equal(next, move.To is null ? move.Box.Leaves : from.Min(box => box.Leaves));
            if (move.To is not var (stack, tier))
                continue;
            stacks[stack - 1].Push(move.Box);
            Assert.Equal((stacks[stack - 1].Count, true), (tier, tier <= bay.Tiers && stack != move.From.Stack));
        }

        Assert.All(stacks, Assert.Empty);
        Assert.Equal(plan.Rehandles, plan.Moves.Count(move => move.To is not null));
    }
}
