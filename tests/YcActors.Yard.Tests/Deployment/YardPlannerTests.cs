using YcActors.Scheduling;
using YcActors.Yard.Cranes;
using YcActors.Yard.Deployment;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Deployment;

public sealed class YardPlannerTests
{
    [Fact]
    public void A_rush_at_two_places_gets_a_second_crane()
    {
        var yard = new YardUnderTest([10], [60]);
        yard.Rush("B", 5, 60);

        var advice = Assert.Single(yard.Look());

        Assert.Equal(("YC1", "B"), (advice.CraneId, advice.ToRow));
    }

    [Theory]
    [InlineData(60, 60)]
    [InlineData(58, 60)]
    public void A_rush_at_one_place_gets_none_since_two_cranes_cannot_work_there(int one, int other)
    {
        var yard = new YardUnderTest([10], [60]);
        yard.Rush("B", one, other);

        Assert.Empty(yard.Look());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Twenty_picks_that_follow_each_other_get_no_second_crane(int slotsApart)
    {
        var yard = new YardUnderTest([10], [5]);
        for (var job = 0; job < 20; job++)
            yard.Expect($"J{job}", "B", 5 + (job * slotsApart), arrival: 0, after: job == 0 ? null : $"J{job - 1}");

        Assert.Empty(yard.Look());
    }

    [Theory]
    [InlineData(1000, 130)]
    [InlineData(700, 0)]
    [InlineData(1500, null)]
    public void A_crane_leaves_as_late_as_it_can_and_is_proposed_five_minutes_before(int arrival, int? leaves)
    {
        var yard = new YardUnderTest([10], []);
        yard.Expect("J1", "B", 11, arrival);

        // The way takes 600 s and 10 slots, and the crane is to be there 240 s early.
        Assert.Equal(leaves, (yard.Look().SingleOrDefault()?.LeaveAt - Start)?.TotalSeconds);
    }

    [Fact]
    public void A_crane_first_serves_the_truck_that_waits_in_its_own_row()
    {
        var yard = new YardUnderTest([10], []);
        yard.Expect("home", "A", 20, arrival: 0);
        yard.Expect("away", "B", 1, arrival: 0);

        Assert.Equal(At(30 + 120), Assert.Single(yard.Look()).LeaveAt);
    }

    [Fact]
    public void A_driver_whose_break_is_near_is_not_the_one_to_go()
    {
        var yard = new YardUnderTest([10], [10], []);
        yard.Do("A", new SetBreaks("YC1", Start, [new(At(300), At(2100))]));
        yard.Expect("J1", "C", 1, arrival: 0);

        Assert.Equal("YC2", Assert.Single(yard.Look()).CraneId);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(50, 1)]
    public void No_crane_is_sent_for_a_truck_behind_a_closure(int closedFrom, int proposals)
    {
        var yard = new YardUnderTest([10], []);
        yard.Do("B", new SetClosure(new("works", "B", Start) { FromSlot = closedFrom, ToSlot = closedFrom + 2 }));
        yard.Expect("J1", "B", 40, arrival: 0);

        Assert.Equal(proposals, yard.Look().Length);
    }

    [Fact]
    public void An_operators_word_on_a_crane_holds_but_a_sent_crane_still_goes_where_there_is_none()
    {
        var (rush, bare) = (new YardUnderTest([10], [60]), new YardUnderTest([10], []));
        rush.Rush("B", 5, 60);
        bare.Expect("J1", "B", 1, arrival: 0);
        var (kept, sent) = (Commitments.None with { Kept = ["YC1"] }, Commitments.None with { Ordered = ["YC1"] });

        Assert.Equal((0, 0), (rush.Look(kept).Length, rush.Look(sent).Length));
        Assert.Equal((0, 1), (bare.Look(kept).Length, bare.Look(sent).Length));
    }

    [Fact]
    public void The_searches_have_the_last_word()
    {
        var yard = new YardUnderTest([10], [60]);
        yard.Rush("B", 5, 60);

        // These find that the row's own crane could serve its trucks with far less waiting than its tour says.
        var advice = yard.Look(pricer: batch => [.. batch.Select(each => each.Search(StopRule.Never) is var price
            && each.Window.Jobs.DistinctBy(job => job.Slot).Count() > 1 ? price with { Cost = -1e9 } : price)]);

        Assert.Empty(advice);
    }

    [Fact]
    public void A_look_that_is_stopped_at_once_still_sends_a_crane_to_a_truck_that_has_none()
    {
        var yard = new YardUnderTest([10], []);
        yard.Expect("J1", "B", 1, arrival: 0);

        Assert.Equal("B", Assert.Single(yard.Look(stop: true)).ToRow);
    }

    [Fact]
    public void Annealing_finds_the_tours_that_brute_force_does() => Assert.All(Enumerable.Range(1, 40), seed =>
    {
        var (random, yard) = (new Random(seed), new YardUnderTest([10], [40], []));
        for (var job = 0; job < 6; job++)
            yard.Expect($"J{job}", $"{"ABC"[random.Next(3)]}", random.Next(1, 73), random.Next(1500));
        var observed = new YardPlanner(Tuning.Usual with { MovesPerJob = 1000 })
            .Observe(yard.Terminal, yard.Rows, Commitments.None, Start);
        var problem = observed with { Jobs = Array.FindAll(observed.Jobs, job => !job.IsForecast) };

        var tours = new Annealing(problem, seed).Run(_ => [], () => false);

        Assert.Equal(6, tours.Sum(tour => tour.Lifts.Count()));
        var least = Least(problem, 0, Tour.Idle(problem.Crew[0]).Visits[0], [.. problem.Jobs]);
        Assert.Equal(least, Tour.CostOf(tours), tolerance: 1e-3);
    });

    // Each crane in turn either takes one more job, or leaves the rest to the next.
    private static double Least(YardProblem problem, int crane, TourLift last, List<TourJob> left) => left
        .Select(job => Least(problem, crane, problem.Next(problem.Crew[crane], last, job), [.. left.Except([job])]))
        .Append(left is [] ? last.Cost : crane + 1 == problem.Crew.Length ? double.PositiveInfinity
            : last.Cost + Least(problem, crane + 1, Tour.Idle(problem.Crew[crane + 1]).Visits[0], left))
        .Min();
}
