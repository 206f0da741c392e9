using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

public sealed class ClosedLoopTests
{
    [Theory]
    [MemberData(nameof(PolicyNames), MemberType = typeof(Yards))]
    public void In_a_rough_shift_every_truck_is_served_once_and_cranes_keep_their_distance(string policy)
    {
        var terminal = Rows(72, [5, 30, 60]);
        foreach (var (seed, zones) in Enum.GetValues<ZoneRule>().Index())
        {
            var scenario = Rough.Befall(terminal, Generated(terminal, seed, hours: 2, TrafficPattern.HotSpots, rate: 10), new Chance(seed));
            var outcome = Run(terminal, PolicyNamed(policy), scenario, zones);

            Assert.Equal(scenario.Trucks.Where(truck => !truck.NoShow).Select(truck => truck.Name).Order(), outcome.Lifts.Select(lift => lift.Truck.Name).Order());
            Assert.All(outcome.Lifts, lift => Assert.True(lift.Wait >= TimeSpan.Zero));
            Assert.All(outcome.Lifts, lift => Assert.Equal(lift.Truck.Place.Slot, SlotAt(lift.Start, lift.CraneId)));

            // Cranes move steadily, so two are nearest when one of them starts or stops.
            foreach (var moment in outcome.Trace.Legs.SelectMany(leg => new[] { leg.Leaves, leg.Arrives }))
                Assert.InRange(Math.Min(SlotAt(moment, "YC2") - SlotAt(moment, "YC1"), SlotAt(moment, "YC3") - SlotAt(moment, "YC2")), 4 - 1e-9, 72);

            double SlotAt(TimeSpan moment, string crane) => outcome.Trace.Legs.FindLast(leg => leg.CraneId == crane && leg.Leaves <= moment) is { } leg
                ? leg.From + ((leg.To - leg.From) * Math.Min(1, (moment - leg.Leaves) / (leg.Arrives - leg.Leaves)))
                : terminal.FindCrane(crane)!.Place.Slot;
        }
    }

    [Fact]
    public void A_crane_that_breaks_on_its_way_stops_at_the_next_slot_and_goes_on_after_the_repair()
    {
        var scenario = Known(OneCrane, Truck("J1", 0, slot: 11)) with { Breakdowns = [new("YC1", Seconds(10), Seconds(500))] };

        Assert.Equal([("J1", 518)], Run(OneCrane, Policy.Rbta, scenario).Starts()); // From slot 5, 6 slots remain.
    }

    [Fact]
    public void A_crane_gives_up_on_an_overdue_truck_long_before_it_counts_as_a_no_show()
    {
        var trucks = Known(OneCrane, Truck("ghost", 60, slot: 1), Truck("J2", 100, slot: 30)).Trucks;

        var outcome = Run(OneCrane, Policy.Rbta, new Scenario([trucks[0] with { NoShow = true }, trucks[1]], []));

        Assert.InRange(Assert.Single(outcome.Lifts).Wait, TimeSpan.Zero, OneCrane.Dispatch.NoShow / 6);
        Assert.InRange(outcome.InstructionChanges, 1, 2);
    }

    [Theory]
    [MemberData(nameof(PolicyNames), MemberType = typeof(Yards))]
    public void A_job_waits_for_its_predecessor_in_another_row(string policy)
    {
        var terminal = Rows(36, [1], [1]);
        Truck[] trucks = [Truck("second", 0, slot: 1) with { After = "first" }, Truck("first", 1000, slot: 1, "B1"), Truck("third", 5000, slot: 1) with { After = "first" }];

        var outcome = Run(terminal, PolicyNamed(policy), new Disturbances().Befall(terminal, trucks, new Chance(1)));

        Assert.Equal([("first", 1000), ("second", 1120), ("third", 5000)], outcome.Starts());
    }

    [Fact]
    public void With_automatic_transfers_a_spare_crane_goes_to_the_row_that_has_the_work()
    {
        var terminal = Rows(72, [10, 60], [60]) with { Dispatch = new() { AutomaticTransfers = true } };
        var trucks = Enumerable.Range(0, 24).Select(index => Truck($"J{index}", 30 * index, slot: index % 2 == 0 ? 5 : 65, "B1"));

        var lifts = Run(terminal, Policy.Rbta, Known(terminal, trucks)).Lifts;

        Assert.Equal(24, lifts.Length);

        // The journey and 4 slots, and at most one lift for which YC3 is still in the way.
        Assert.InRange(lifts.First(lift => lift.CraneId != "YC3").Start, Seconds(612), Seconds(612 + 132));
    }

    [Fact]
    public void Without_transfers_a_run_ends_although_a_row_has_trucks_and_no_crane()
    {
        var terminal = Rows(36, [1], []);

        var result = new Study(terminal, _ => [Truck("served", 0, slot: 1), Truck("stranded", 0, slot: 1, "B1")])
        {
            Transfers = false,
        }.Run();

        Assert.All(result.Policies, policy => Assert.Equal((1, 1), (policy.Jobs, policy.Unserved)));
    }
}
