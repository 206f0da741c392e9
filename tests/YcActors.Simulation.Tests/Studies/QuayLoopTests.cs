using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Tests.Studies;

public sealed class QuayLoopTests
{
    private static readonly Terminal Port = new(
        [new Row("A", [new Block("A1", 72)]), new Row("B", [new Block("B1", 72)])],
        [new("YC1", new("A1", 10)), new("YC2", new("A1", 60)), new("YC3", new("B1", 30))]);

    [Theory]
    [InlineData(nameof(Work.Discharge))]
    [InlineData(nameof(Work.Load))]
    public void A_tractor_that_the_yard_holds_comes_late_for_its_next_box(string work)
    {
        var boxes = Enumerable.Range(1, 3).Select(number =>
            new Truck($"J{number}", new("A1", 10), TimeSpan.FromMinutes(5), Port.Service)
            {
                Work = Enum.Parse<Work>(work),
                QuayCrane = "QC1",
                Sequence = number,
            });
        var scenario = new Disturbances { WithQuay = true }.Befall(Port, boxes, new Chance(1));
        var loop = new ClosedLoop(Port with { Quay = new() { Tractors = 1 } }, Policy.Rbta, ZoneRule.Equal);
        var stop = new PlannedClosure(null, null, TimeSpan.Zero, TimeSpan.FromHours(1));

        var (free, held) = (loop.Run(scenario).Lifts, loop.Run(scenario with { Closures = [stop] }).Lifts);

        Assert.Equal(free[0].Truck.Arrival, held[0].Truck.Arrival);
        Assert.True(held[0].Wait > TimeSpan.FromMinutes(45));
        Assert.InRange(held[2].Truck.Arrival - free[2].Truck.Arrival, TimeSpan.FromMinutes(45), held[0].Wait);
    }

    [Fact]
    public void A_quay_crane_that_is_late_calls_no_tractor_for_its_next_vessel_yet()
    {
        var boxes = Enumerable.Range(1, 21).Select(number =>
            new Truck($"J{number}", new("A1", 10), TimeSpan.FromMinutes(5), Port.Service)
            {
                Work = number <= 20 ? Work.Discharge : Work.Load,
                Vessel = number <= 20 ? "first" : "second",
                QuayCrane = "QC1",
                Sequence = number,
            });
        var scenario = new Disturbances { WithQuay = true }.Befall(Port, boxes, new Chance(1));

        var lifts = new ClosedLoop(Port, Policy.NoWait, ZoneRule.Equal).Run(scenario).Lifts;

        // Both vessels are there from the start, but a load's tractor is called only five cycles ahead.
        Assert.InRange(lifts.Index().Single(lift => lift.Item.Truck.Work == Work.Load).Index, 14, 20);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_box_is_served_and_tractors_wait_less_than_for_the_nearest_first(int seed)
    {
        var vessels = new VesselTraffic(QuayCranes: 1);
        var trucks = vessels.Beside(vessels.UsualRoad, Port, new Chance(seed), TimeSpan.FromHours(2));
        var scenario = new Disturbances { WithQuay = true }.Befall(Port, trucks, new Chance(seed));
        double TractorWait(Policy policy)
        {
            var lifts = new ClosedLoop(Port, policy, ZoneRule.Equal) { Transfers = false }.Run(scenario).Lifts;
            Assert.Equal(scenario.Trucks.Length, lifts.Length);
            return lifts.Where(lift => lift.Truck.QuayCrane is not null).Average(lift => lift.Wait.TotalSeconds);
        }

        Assert.True(TractorWait(Policy.Rbta) < TractorWait(Policy.NearestFirst));
    }
}
