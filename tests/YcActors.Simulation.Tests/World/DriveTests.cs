using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;
using YcActors.Yard.Vehicles;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.World;

public sealed class DriveTests
{
    private static readonly DateTimeOffset Start = DateTimeOffset.UnixEpoch;
    private static readonly Truck Coming = Truck("J1", 3600, slot: 20);

    private static readonly Terminal Mapped = OneCrane with
    {
        Rows = [new Row("A", [new Block("A1", 36)]) { Start = new GeoPoint(53.5, 9.93) }],
        Gates = [new Gate("main", new GeoPoint(53.497, 9.925))],
    };

    [Fact]
    public void A_truck_sends_a_rough_booking_a_gate_pass_and_fixes_that_end_at_its_slot()
    {
        var signals = new Drives(Mapped, Start, new Chance(1)).Of(Coming, "T1").TakeWhile(signal => signal.At < Coming.Arrival + Seconds(120)).ToList();

        Assert.Equal(signals.OrderBy(signal => signal.At), signals);
        Assert.NotEqual(Start + Coming.Arrival, Assert.IsType<AnnounceJob>(signals[0].Report).Arrival);
        Assert.Equal("main", Assert.IsType<PassGate>(signals[1].Report).Gate);

        var map = new RoadMap(Mapped);
        var fixes = signals.Skip(2).Select(signal => Assert.IsType<LocateVehicle>(signal.Report).Fix).ToList();
        double MetresFrom(Stop stop, Fix fix) => map.Projection.ToMetres(fix.Point).MetresTo(stop.Point);
        Assert.InRange(MetresFrom(map.Gate("main")!, fixes[0]), 10, 50);
        Assert.All(fixes.TakeLast(8), fix => Assert.InRange(MetresFrom(map.Slot(Coming.Place)!, fix), 0.01, 8));
    }

    [Fact]
    public void Without_a_map_a_truck_sends_predictions_and_its_arrival()
    {
        var reports = new Drives(OneCrane, Start, new Chance(1)).Of(Coming, "T1").Select(signal => signal.Report).ToList();

        Assert.Equal([typeof(AnnounceJob), typeof(PredictArrival), typeof(MarkArrived)], reports.Select(report => report.GetType()).Distinct());
    }
}
