using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

/// <summary>Two worlds that have told the dispatcher the same up to a moment, and differ in all else, must look the same up to that moment.</summary>
public sealed class ForesightTests
{
    private static readonly Terminal Terminal = Rows(72, [10, 60]);
    private static readonly TimeSpan Fork = TimeSpan.FromMinutes(50);

    [Theory]
    [MemberData(nameof(PolicyNames), MemberType = typeof(Yards))]
    public void Nothing_that_a_policy_does_depends_on_what_it_has_not_been_told(string policy)
    {
        for (var seed = 1; seed <= LongRuns.Sample(8); seed++)
        {
            var scenario = Rough.Befall(Terminal, Generated(Terminal, seed, hours: 1.5), new Chance(seed));
            var one = Run(Terminal, PolicyNamed(policy), scenario);
            var other = Run(Terminal, PolicyNamed(policy), WithAnotherFuture(scenario, one, Fork));

            Assert.NotEmpty(DeedsBefore(Fork, one));
            Assert.Equal(DeedsBefore(Fork, one), DeedsBefore(Fork, other));
            Assert.NotEqual(DeedsBefore(Fork * 2, one), DeedsBefore(Fork * 2, other));
        }
    }

    [Fact]
    public void Predictions_that_give_the_future_away_are_caught_by_the_same_comparison()
    {
        static ScenarioResult Told(Scenario scenario) =>
            Run(Terminal, Policy.Rbta, scenario with { Trucks = [.. scenario.Trucks.Select(truck => truck with { Predictions = [new(TimeSpan.Zero, truck.Arrival)] })] });

        Assert.Contains(Enumerable.Range(1, 8), seed =>
        {
            var scenario = new Disturbances().Befall(Terminal, Generated(Terminal, seed, hours: 1.2), new Chance(seed));
            var one = Told(scenario);
            return !DeedsBefore(Fork, one).SequenceEqual(DeedsBefore(Fork, Told(WithAnotherFuture(scenario, one, Fork))));
        });
    }

    private static Scenario WithAnotherFuture(Scenario scenario, ScenarioResult past, TimeSpan fork)
    {
        var chance = new Chance(99);
        TimeSpan Later() => Seconds(chance.Between(1, 600));
        Truck Changed(Truck truck)
        {
            var lifted = past.Lifts.Any(lift => lift.Truck == truck && lift.Finish <= fork);
            truck = lifted ? truck : truck with { LiftTakes = truck.LiftTakes + Later() };
            if (truck.Arrival <= fork)
                return truck;

            var told = truck.Predictions.RemoveAll(prediction => prediction.MadeAt > fork);
            var arrival = truck.Arrival + Later();
            return truck with
            {
                Arrival = arrival,
                NoShow = chance.Share() < 0.2,
                Place = told.IsEmpty ? new Place("A1", chance.Between(1, 72)) : truck.Place,
                Predictions = told.Add(new Prediction(fork + Seconds(1), arrival)),
            };
        }

        return new(
            [.. scenario.Trucks.Select(Changed)],
            [.. scenario.Breakdowns.Where(breakdown => breakdown.From <= fork).Select(breakdown => breakdown.Until > fork ? breakdown with { Until = breakdown.Until + Later() } : breakdown)]);
    }

    private static List<string> DeedsBefore(TimeSpan moment, ScenarioResult outcome) =>
    [
        .. outcome.Lifts.Where(lift => lift.Start <= moment).Select(lift => $"{lift.CraneId} lifts {lift.Truck.Name} at {lift.Start}"),
        .. outcome.Trace.Legs.Where(leg => leg.Leaves <= moment).Select(leg => $"{leg.CraneId} leaves {leg.From} at {leg.Leaves}, going {Math.Sign(leg.To - leg.From)}"),
        .. outcome.Trace.Zones.Where(drawn => drawn.At <= moment).Select(drawn => $"{string.Join(' ', drawn.Zones)} at {drawn.At}"),
    ];
}
