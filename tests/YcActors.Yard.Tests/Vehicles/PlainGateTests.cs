using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Tests.Roads;
using YcActors.Yard.Vehicles;
using static YcActors.Yard.Tests.Vehicles.Trip;

namespace YcActors.Yard.Tests.Vehicles;

/// <summary>A terminal with no coordinates, whose gate is 180 s from every slot.</summary>
public class PlainGateTests
{
    private static readonly Terminal Imported = new([new Row("A", [new Block("A1", 36)])], [])
    {
        Gates = [new Gate("main", null) { Drive = TimeSpan.FromSeconds(180) }],
    };

    [Fact]
    public void A_gate_pass_predicts_the_plain_drive_and_a_fix_does_not_undo_it()
    {
        var trip = new Trip(Imported).Announce(arrival: 900).PassGate(at: 30);
        Assert.Equal((210, ArrivalSource.Gate), trip.Arrival());

        trip.Locate(40, 0, 0);

        Assert.Equal((210, ArrivalSource.Gate), trip.Announce("K", at: 50).Arrival());
        Assert.Equal((330, ArrivalSource.Gate), trip.Arrival("K"));
    }

    [Fact]
    public void A_second_job_in_another_bay_follows_after_the_lift_and_another_drive() => Assert.Equal(
        180 + 120 + 180, new Trip(Imported).Announce().Announce("K", slot: 30).PassGate(at: 0).Arrival("K").Seconds);

    [Fact]
    public void The_plain_drive_stands_in_for_the_map()
    {
        var mapped = Maps.With();
        var both = mapped with { Gates = [mapped.Gates[0] with { Drive = TimeSpan.FromSeconds(45) }] };

        Assert.Equal(45, new Trip(both).Announce().PassGate(at: 0).Arrival().Seconds);
    }

    [Fact]
    public void Each_gate_learns_its_own_drive_from_observed_arrivals()
    {
        var learnt = Correction.None;
        for (var truck = 0; truck < 40; truck++)
            learnt = Driven(learnt).Apply(new MarkArrived("J", At(400))).Outcomes.Aggregate(learnt, Learn);

        Assert.InRange(Driven(learnt).Arrival().Seconds, 380, 400);
        Assert.Equal(180, learnt.For(ArrivalSource.Gate, "rail").Seconds(180));
        Assert.Equal(Correction.None.Gate, learnt.Gate);

        static Correction Learn(Correction sofar, Outcome outcome) => sofar.Learn(outcome);
    }

    private static Trip Driven(Correction correction)
    {
        var trip = new Trip(Imported);
        trip.Predictor = trip.Predictor with { Correction = correction };
        return trip.Announce().PassGate(at: 0);
    }
}
