namespace YcActors.Scheduling;

/// <summary>One container move. Times count from the window's zero and are rounded to milliseconds.</summary>
/// <param name="Id">Unique within the window.</param>
/// <param name="Slot">Where along the rail, from 1.</param>
/// <param name="Arrival">When the vehicle is there. Negative for one that is already waiting.</param>
/// <param name="Service">How long the lift takes. May be zero.</param>
public sealed record Job(string Id, int Slot, TimeSpan Arrival, TimeSpan Service)
{
    /// <summary>What a second of this vehicle's wait costs, to three decimals.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>Finishing later than this is charged by <see cref="Window.LatenessFactor"/>.</summary>
    public TimeSpan? Due { get; init; }

    /// <summary>The id of a job in the same window that must be served first.</summary>
    public string? After { get; init; }
}
