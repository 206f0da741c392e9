using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Traffic;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

public sealed class ClosureStudyTests
{
    private static readonly TimeSpan From = TimeSpan.FromMinutes(40), Until = TimeSpan.FromMinutes(80);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_crane_is_in_a_closure_while_it_lasts_and_work_goes_on_on_both_sides(int seed)
    {
        var terminal = Rows(72, [5, 66]);
        var world = new Disturbances { EtaError = 0.2, Closures = [new("A1", (30, 42), From, Until)] };
        var scenario = world.Befall(terminal, Generated(terminal, seed, hours: 2), new Chance(seed));

        var outcome = Run(terminal, Policy.Rbta, scenario);

        Assert.Equal(scenario.Trucks.Length, outcome.Lifts.Length);
        Assert.DoesNotContain(outcome.Trace.Legs, leg => leg.Arrives > From && leg.Leaves < Until
            && Math.Min(leg.From, leg.To) <= 42 && Math.Max(leg.From, leg.To) >= 30);
        var meanwhile = outcome.Lifts.Where(lift => lift.Finish > From && lift.Start < Until).ToList();
        Assert.DoesNotContain(meanwhile, lift => lift.Truck.Place.Slot is >= 30 and <= 42);
        Assert.Equal(2, meanwhile.DistinctBy(lift => lift.Truck.Place.Slot < 30).Count());
    }

    [Fact]
    public void A_truck_waits_out_a_stop_of_all_cranes()
    {
        var scenario = Known(OneCrane, Truck("J", 3000, slot: 1)) with { Closures = [new(null, null, From, Until)] };

        Assert.Equal([("J", 4800)], Run(OneCrane, Policy.Rbta, scenario).Starts());
    }
}
