using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Traffic;

/// <summary>One job as it really turns out. Times count from the start of the run. No dispatcher ever sees this.</summary>
/// <param name="Service">How long the lift is meant to take.</param>
internal sealed record Truck(string JobId, Place Place, TimeSpan Arrival, TimeSpan Service)
{
    /// <summary>What results call the job.</summary>
    public string Name { get; init; } = JobId;

    public double Weight { get; init; } = 1;

    public TimeSpan? Due { get; init; }

    public string? After { get; init; }

    /// <summary>How long the lift does take.</summary>
    public TimeSpan LiftTakes { get; init; } = Service;

    /// <summary>It is announced and predicted like any other, and never comes.</summary>
    public bool NoShow { get; init; }

    /// <summary>What the dispatcher is told of the arrival, oldest first. The first comes with the announcement.</summary>
    public ImmutableArray<Prediction> Predictions { get; init; } = [];

    /// <summary>A row breaks ties by job id, and the solver by place in the list. With ids that sort as the list does, the two agree.</summary>
    public static ImmutableArray<Truck> NumberedInOrder(IReadOnlyList<Truck> listed)
    {
        var numbers = listed.Index().ToDictionary(entry => entry.Item.JobId, entry => $"{entry.Index:D9}");
        return [.. listed.Select(truck => truck with { JobId = numbers[truck.JobId], After = truck.After is null ? null : numbers[truck.After] })];
    }
}

internal readonly record struct Prediction(TimeSpan MadeAt, TimeSpan Arrival);

internal sealed record Breakdown(string CraneId, TimeSpan From, TimeSpan Until);

/// <summary>All that befalls a terminal in one run, whichever policy dispatches it. Trucks are in order of arrival.</summary>
internal sealed record Scenario(ImmutableArray<Truck> Trucks, ImmutableArray<Breakdown> Breakdowns);
