using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Traffic;

/// <summary>What keeps a dispatcher from knowing the future. The defaults are a perfect world, seen ten minutes ahead.</summary>
internal sealed record Disturbances
{
    private static readonly TimeSpan ShortestPredictionGap = TimeSpan.FromSeconds(30);

    /// <summary>How long before its arrival a job is announced.</summary>
    public TimeSpan Lookahead { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>A prediction's standard deviation, as a share of the time still to go.</summary>
    public double EtaError { get; init; }

    /// <summary>A lift's standard deviation, as a share of the time that it is meant to take.</summary>
    public double ServiceSpread { get; init; }

    /// <summary>The share by which lifts and gantry moves really take longer than they are meant to.</summary>
    public double TimeError { get; init; }

    public double NoShowShare { get; init; }

    /// <summary>A crane's mean working time between breakdowns. Null for cranes that never break.</summary>
    public TimeSpan? BreakdownEvery { get; init; }

    public TimeSpan MeanRepair { get; init; } = TimeSpan.FromMinutes(20);

    /// <summary>From the start of one of a driver's breaks to the next. Null for drivers who take none.</summary>
    public TimeSpan? BreakEvery { get; init; }

    public TimeSpan BreakLength { get; init; } = TimeSpan.FromMinutes(30);

    public ImmutableArray<PlannedClosure> Closures { get; init; } = [];

    /// <summary>Whether quay cranes and their tractors are simulated, where trucks name them.</summary>
    public bool WithQuay { get; init; }

    public Scenario Befall(Terminal terminal, IEnumerable<Truck> trucks, Chance chance)
    {
        var (ofTrucks, ofCranes) = (chance.Split(), chance.Split());
        var isOthers = trucks.OrderBy(truck => truck.Arrival).ToLookup(truck => truck.IsByOtherMachine);
        ImmutableArray<Truck> disturbed = [.. isOthers[false].Select(truck => Befall(truck, ofTrucks.Split()))];
        var end = disturbed.IsEmpty ? TimeSpan.Zero : disturbed[^1].Arrival;
        return new Scenario(
            disturbed, [.. terminal.Cranes.SelectMany(crane => BreakdownsOf(crane.Id, end, ofCranes.Split()))])
        {
            Breaks = [.. terminal.Cranes.SelectMany((crane, index) => BreaksOf(crane.Id, index, end))],
            Closures = Closures,
            OtherBoxes = [.. isOthers[true]],
            QuaySeed = WithQuay && (isOthers.Contains(true) || disturbed.Any(truck => truck.QuayCrane is not null))
                ? chance.Between(0, 1 << 30)
                : null,
        };
    }

    // Steps of the golden ratio spread the drivers' breaks evenly, and keep those of neighbours far apart.
    private IEnumerable<PlannedBreak> BreaksOf(string craneId, int index, TimeSpan end)
    {
        if (BreakEvery is not { } every)
            yield break;
        for (var from = (every * ((index + 1) * 0.618 % 1)).InWholeMilliseconds(); from < end; from += every)
            yield return new PlannedBreak(craneId, from, from + BreakLength);
    }

    private Truck Befall(Truck truck, Chance chance) => truck with
    {
        NoShow = chance.Share() < NoShowShare && !truck.IsShift && !(WithQuay && truck.QuayCrane is not null),
        LiftTakes = (truck.LiftTakes * (chance.Factor(ServiceSpread) * (1 + TimeError))).InWholeMilliseconds(),
        Predictions = Predict(truck.Arrival, chance),
    };

    // A prediction is out by the sum of the delays and gains still to come on the way. So the errors are built
    // backwards from the arrival: each is the next one plus a surprise, and together they shrink as the truck nears.
    private ImmutableArray<Prediction> Predict(TimeSpan arrival, Chance chance)
    {
        List<TimeSpan> toGo = [arrival < Lookahead ? arrival : Lookahead];
        if (EtaError == 0 || toGo[0] <= TimeSpan.Zero)
            return [new Prediction(arrival - toGo[0], arrival)];
        while (toGo[^1] > ShortestPredictionGap)
            toGo.Add(new[] { toGo[^1] - ShortestPredictionGap, (toGo[^1] * 2 / 3).InWholeMilliseconds() }.Min());

        var predictions = new Prediction[toGo.Count];
        var (errorSeconds, variance) = (0.0, 0.0);
        for (var index = toGo.Count - 1; index >= 0; index--)
        {
            var (left, known) = (toGo[index].TotalSeconds, variance);
            variance = EtaError * left * EtaError * left;
            errorSeconds += Math.Sqrt(variance - known) * chance.Normal();
            predictions[index] = new Prediction(arrival - toGo[index], arrival + TimeSpan.FromSeconds(Math.Max(errorSeconds, -left)).InWholeMilliseconds());
        }

        return [.. predictions];
    }

    private IEnumerable<Breakdown> BreakdownsOf(string craneId, TimeSpan end, Chance chance)
    {
        if (BreakdownEvery is not { } every)
            yield break;

        TimeSpan Draw(TimeSpan mean) => (mean * chance.Exponential(1)).InWholeMilliseconds();
        for (var from = Draw(every); from < end; from += Draw(every))
            yield return new Breakdown(craneId, from, from += Draw(MeanRepair));
    }
}
