using static YcActors.Scheduling.Tests.Support.Examples;

namespace YcActors.Scheduling.Tests;

public sealed class GantryStartTests
{
    [Theory]
    [InlineData(5, 5, 0)]
    [InlineData(5, 6, 43)]
    [InlineData(15, 5, 70)]
    public void Every_move_takes_the_start_time_and_standing_still_does_not(int from, int to, int seconds) =>
        Assert.Equal(Seconds(seconds), Rail.WithStart(Seconds(40)).Between(from, to));

    [Fact]
    public void A_slow_start_makes_it_better_to_finish_a_slot_before_moving_on()
    {
        var window = Block(Truck("next door", arrival: 0, slot: 2), Truck("here", arrival: 20, slot: 1));

        var slow = Solver.Solve(window with { Gantry = Rail.WithStart(Seconds(60)) });

        Assert.Equal(["next door", "here"], Solver.Solve(window).Order);
        Assert.Equal(["here", "next door"], slow.Order);
        Assert.Equal(Seconds(203), slow.TotalWait); // 20 + 120 service + 60 start + 3
    }
}
