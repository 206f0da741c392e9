using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

public sealed class DeploymentTests
{
    [Fact]
    public void An_idle_crane_leaves_its_row_to_share_a_rush_and_is_back_for_its_own_next_truck()
    {
        var terminal = Rows(72, [1], [60]);
        var rush = Enumerable.Range(0, 30)
            .Select(index => Truck($"J{index}", 900 + (90 * index), index % 2 == 0 ? 5 : 60, "B1"));
        var notice = new Disturbances { Lookahead = TimeSpan.FromMinutes(20) };
        var scenario = notice.Befall(terminal, [.. rush, Truck("own", 7200, slot: 9)], new(1));

        var run = Run(terminal, Policy.Rbta, scenario);

        Assert.Equal((2, TimeSpan.Zero), (run.Transfers, run.Lifts.Max(lift => lift.Wait)));
    }

    [Fact]
    public void No_crane_moves_where_every_row_has_its_share_of_steady_work()
    {
        var terminal = Rows(72, [10, 60], [10, 60]);

        var run =
            Run(terminal, Policy.Rbta, new Disturbances().Befall(terminal, Generated(terminal, 1, hours: 3), new(1)));

        Assert.Equal(0, run.Transfers);
    }

    [Fact]
    public void A_crane_takes_the_crossing_that_brings_it_to_the_truck_soonest()
    {
        static Crossing At(int slot) => new([new("A1", slot), new("B1", slot), new("C1", slot)], Seconds(45));
        var terminal = Rows(72, [40], [], []) with { Crossings = [At(30), At(60)] };

        var run = Run(terminal, Policy.Rbta, Known(terminal, Truck("J1", 0, slot: 70, "C1")));

        // A minute to agree, 20 slots, 600 s and two rows crossed, and 10 slots.
        Assert.Equal([("J1", 60.0 + 60 + 690 + 30)], run.Starts());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void With_crossings_and_breaks_every_truck_is_served_and_no_lift_starts_in_a_break(int seed)
    {
        var terminal = Rows(60, [10, 30, 50], [20], []) with
        {
            Crossings = [new([new("A1", 30), new("B1", 30), new("C1", 30)], Seconds(30))],
        };
        var trucks = Generated(Rows(60, [1], [1, 9], [1]), seed, hours: 4, rate: 12);
        var scenario = (Rough with { BreakEvery = TimeSpan.FromHours(2) }).Befall(terminal, trucks, new(seed));

        var run = Run(terminal, Policy.Rbta, scenario);

        Assert.Equal(scenario.Trucks.Count(truck => !truck.NoShow), run.Lifts.Length);
        Assert.DoesNotContain(run.Lifts, lift => scenario.Breaks.Any(away =>
            away.CraneId == lift.CraneId && lift.Start > away.From && lift.Start < away.Until));
    }

    [Fact]
    public void A_fleet_grows_in_the_busiest_row_and_shrinks_in_the_quietest()
    {
        Truck[] trucks = [Truck("a", 0, 1), .. Enumerable.Range(0, 9).Select(index => Truck($"b{index}", 0, 1, "B1"))];
        var study = new Study(Rows(8, [1], [1]), _ => trucks);
        string[]? Blocks(int size) => study.With(size)?.Terminal.Cranes.Select(crane => crane.Place.Block).ToArray();

        Assert.Equal(["B1"], Blocks(1)!);
        Assert.Equal(["A1", "B1", "B1"], Blocks(3)!);
        Assert.Null(Blocks(5));
    }
}
