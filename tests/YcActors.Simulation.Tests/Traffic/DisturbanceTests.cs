using YcActors.Simulation.Traffic;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Traffic;

public sealed class DisturbanceTests
{
    private static readonly Truck[] Trucks = [.. Enumerable.Range(1, 5000).Select(index => Truck($"J{index}", 600 * index, slot: 1))];

    [Fact]
    public void At_every_distance_a_prediction_is_out_by_the_given_share_of_the_time_to_go()
    {
        var trucks = Befall(new Disturbances { EtaError = 0.2 }).Trucks;

        var errors = trucks.SelectMany(truck => truck.Predictions.Select(told => (ToGo: truck.Arrival - told.MadeAt, Error: told.Arrival - truck.Arrival)))
            .ToLookup(prediction => prediction.ToGo.TotalSeconds, prediction => prediction.Error / prediction.ToGo);

        Assert.Equal(600, errors.Max(shares => shares.Key));
        Assert.InRange(errors.Min(shares => shares.Key), 0.001, 30);
        Assert.All(errors, shares => Assert.Equal(0, shares.Average(), 0.01));
        Assert.All(errors, shares => Assert.Equal(0.2, Math.Sqrt(shares.Average(share => share * share)), 0.01));
    }

    [Fact]
    public void However_bad_a_prediction_is_it_never_lies_in_the_past() =>
        Assert.DoesNotContain(Befall(new Disturbances { EtaError = 3 }).Trucks.SelectMany(truck => truck.Predictions), told => told.Arrival < told.MadeAt);

    [Fact]
    public void Lifts_vary_round_their_planned_time_and_a_share_of_trucks_stays_away()
    {
        var trucks = Befall(new Disturbances { ServiceSpread = 0.25, NoShowShare = 0.1 }).Trucks;

        Assert.Equal(120, trucks.Average(truck => truck.LiftTakes.TotalSeconds), 1.5);
        Assert.Equal(30, Math.Sqrt(trucks.Average(truck => Math.Pow(truck.LiftTakes.TotalSeconds - 120, 2))), 1.5);
        Assert.Equal(500, trucks.Count(truck => truck.NoShow), 65.0);
    }

    [Fact]
    public void A_crane_alternates_between_work_and_repair_with_the_given_means()
    {
        var breakdowns = Befall(new Disturbances { BreakdownEvery = TimeSpan.FromMinutes(30), MeanRepair = TimeSpan.FromMinutes(5) }).Breakdowns;

        Assert.Equal(5, breakdowns.Average(breakdown => (breakdown.Until - breakdown.From).TotalMinutes), 0.4);
        Assert.Equal(30, breakdowns.Zip(breakdowns.Skip(1), (last, next) => (next.From - last.Until).TotalMinutes).Average(), 2.5);
    }

    private static Scenario Befall(Disturbances disturbances) => disturbances.Befall(OneCrane, Trucks, new Chance(1));
}
