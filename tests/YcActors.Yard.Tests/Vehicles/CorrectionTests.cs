using YcActors.Yard.Jobs;
using YcActors.Yard.Vehicles;
using static YcActors.Yard.Tests.Vehicles.Trip;

namespace YcActors.Yard.Tests.Vehicles;

public class CorrectionTests
{
    [Fact]
    public void An_observed_arrival_judges_the_gate_prediction_once()
    {
        var trip = new Trip().Announce().PassGate(at: 10).Apply(new MarkArrived("J", At(170))).Apply(new StartLift("J", At(200), "YC1"));

        var outcome = Assert.Single(trip.Outcomes);
        Assert.Equal(new Outcome(ArrivalSource.Gate, 100, 100, 160), outcome with { Nominal = Math.Round(outcome.Nominal) });
        Assert.Equal(new LeadError(ArrivalSource.Gate, Lead: 60, Count: 1, Mean: 60, MeanAbsolute: 60), Assert.Single(Correction.None.Learn(outcome).Errors));
    }

    [Fact]
    public void A_tracked_drive_is_judged_once_in_each_band_of_lead_times()
    {
        var trip = new Trip().Announce();

        for (var second = 0; second < 160; second++)
            trip.Locate(second, Math.Min(100, -650 + (5 * second)), 0, second < 150 ? 18 : 0);

        Assert.Equal([150, 119, 59, 29], trip.Outcomes.Select(outcome => outcome.Actual));
    }

    [Fact]
    public void A_delay_at_the_gate_and_a_slower_pace_are_both_learnt()
    {
        var (correction, random) = (Correction.None, new Random(1));

        foreach (var nominal in Enumerable.Range(0, 1000).Select(_ => random.Next(50, 400)))
            correction = correction.Learn(new Outcome(ArrivalSource.Gate, nominal, nominal, 90 + (1.5 * nominal) + random.Next(-20, 21)));

        var trip = new Trip();
        trip.Predictor = trip.Predictor with { Correction = correction };
        Assert.Equal(240, trip.Announce().PassGate(at: 0).Arrival().Seconds, tolerance: 5);
        Assert.Equal(690, correction.Gate.Seconds(400), tolerance: 5);
        Assert.Equal(400, correction.Gps.Seconds(400));
    }

    [Fact]
    public void One_lunch_break_hardly_moves_the_correction()
    {
        var fit = Enumerable.Range(0, 50).Aggregate(new DriveFit(), (learnt, _) => learnt.Learn(100, 100));

        Assert.Equal(102, fit.Learn(100, 3600).Seconds(100), tolerance: 1);
    }
}
