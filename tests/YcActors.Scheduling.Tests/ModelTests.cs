using static YcActors.Scheduling.Tests.Support.Examples;

namespace YcActors.Scheduling.Tests;

public sealed class ModelTests
{
    private static readonly Job Far = Truck("far", arrival: 0, slot: 36);
    private static readonly Job Near = Truck("near", arrival: 10, slot: 2);

    [Fact]
    public void A_later_truck_nearby_is_served_before_an_earlier_one_far_away()
    {
        var plan = Solver.Solve(Block(Far, Near));

        Assert.Equal(["near", "far"], plan.Order);
        Assert.Equal(Seconds(232), plan.TotalWait); // far: 10 + 120 service + 34 slots × 3
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 30)]
    public void Only_a_crane_that_pre_gantries_is_there_when_the_truck_comes(bool preGantry, double wait) =>
        Assert.Equal(wait, Solver.Solve(Block(Truck("a", arrival: 100, slot: 11)) with { PreGantry = preGantry }).Cost);

    [Fact]
    public void A_heavy_enough_weight_earns_the_first_place()
    {
        var plan = Solver.Solve(Block(Far with { Weight = 3 }, Near));

        Assert.Equal(["far", "near"], plan.Order);
        Assert.Equal(3 * 105 + 317, plan.Cost);
    }

    [Fact]
    public void A_job_of_no_weight_goes_last() =>
        Assert.Equal(["far", "near"], Solver.Solve(Block(Far, Near with { Weight = 0 })).Order);

    [Fact]
    public void Lateness_costs_the_factor_times_the_weight()
    {
        var job = Truck("a", arrival: 0, slot: 1) with { Weight = 0.125, Due = Seconds(100) };

        Assert.Equal(1.5 * 0.125 * 20, Solver.Solve(Block(job) with { LatenessFactor = 1.5 }).Cost);
    }

    [Fact]
    public void A_due_time_pulls_a_job_forward() =>
        Assert.Equal(["far", "near"], Solver.Solve(Block(Far with { Due = Seconds(225) }, Near)).Order);

    [Theory]
    [InlineData(10, "near")]
    [InlineData(9.999, "far")]
    public void The_overtake_limit_binds_only_when_it_is_exceeded(double limit, string first) =>
        Assert.Equal(first, Solver.Solve(Block(Far, Near) with { OvertakeLimit = Seconds(limit) }).Order[0]);

    [Fact]
    public void The_pinned_job_outranks_the_overtake_limit() =>
        Assert.Equal(["near", "far"], Solver.Solve(Block(Far, Near) with { OvertakeLimit = TimeSpan.Zero, First = "near" }).Order);

    [Fact]
    public void A_truck_that_waits_for_its_predecessor_holds_up_nobody_else()
    {
        var window = Block(Truck("held", 0, 1) with { After = "late" }, Truck("other", 1000, 1), Truck("late", 5000, 1)) with { OvertakeLimit = Seconds(600) };

        var plan = Solver.Solve(window);

        Assert.Equal(["other", "late", "held"], plan.Order);
        Assert.Equal(5120, plan.Cost);
    }

    [Fact]
    public void A_matrix_is_read_from_row_to_column() =>
        Assert.Equal(7, Solver.Solve(new([Truck("a", 0, slot: 2)], Measured([0, 7], [90, 0]))).Cost);

    [Fact]
    public void A_job_is_kept_back_when_it_is_the_short_way_to_another()
    {
        var gantry = Measured([0, 1, 1, 99], [1, 0, 1, 1], [1, 1, 0, 99], [99, 99, 99, 0]);
        Job[] jobs = [Truck("bridge", 0, slot: 2, service: 0), Truck("next", 10, slot: 3, service: 0), Truck("beyond", 20, slot: 4, service: 0)];

        Assert.Equal(["next", "bridge", "beyond"], Solver.Solve(new(jobs, gantry)).Order);
    }

    [Fact]
    public void Times_count_from_the_windows_zero_whenever_the_crane_is_free()
    {
        var plan = Solver.Solve(Block(Truck("a", arrival: -50, slot: 2)) with { FreeAt = Seconds(30) });

        Assert.Equal((Seconds(33), Seconds(153), 83), (plan.Sequence[0].Start, plan.Sequence[0].Finish, plan.Cost));
    }

    [Fact]
    public void The_dispatching_rules_see_only_trucks_that_are_there_and_never_pre_gantry()
    {
        var window = Block(Truck("a", 10, slot: 11), Truck("b", 20, slot: 36), Truck("c", 40, slot: 12), Truck("d", 30, slot: 10), Truck("e", 900, slot: 11));

        var nearest = Solver.Solve(window, new() { Algorithm = Algorithm.NearestJobFirst });
        var first = Solver.Solve(window, new() { Algorithm = Algorithm.Fcfs });

        Assert.Equal(["a", "d", "c", "b", "e"], nearest.Order); // c and d are as near, and d came first
        Assert.Equal(["a", "b", "d", "c", "e"], first.Order);
        Assert.All([nearest, first], plan => Assert.Equal((Seconds(40), false), (plan.Sequence[0].Start, plan.Optimal)));
    }

    [Theory]
    [MemberData(nameof(EveryAlgorithm), MemberType = typeof(Support.Examples))]
    public void A_window_with_nothing_to_choose_is_optimal_at_once(Algorithm algorithm)
    {
        var options = new SearchOptions { Algorithm = algorithm, Stop = StopRule.AfterNodes(0) };

        var empty = Solver.Solve(Block(), options);
        var pinned = Solver.Solve(Block(Far) with { First = "far" }, options);

        Assert.Equal((0, 0, true), (empty.Sequence.Count, empty.Cost, empty.Optimal));
        Assert.Equal((1, 105, true), (pinned.Sequence.Count, pinned.Cost, pinned.Optimal));
    }
}
