namespace YcActors.Scheduling;

/// <summary>How to search a window.</summary>
public sealed record SearchOptions
{
    /// <summary>Which search runs.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>When to give up the proof.</summary>
    public StopRule Stop { get; init; } = StopRule.Never;

    /// <summary>
    /// Job ids in an order to start from, such as the last plan's. It is repaired as by <see cref="Solver.Evaluate"/>,
    /// and is kept unless a cheaper order is found. The two dispatching rules ignore it.
    /// </summary>
    public IReadOnlyList<string>? WarmStart { get; init; }

    /// <summary>Called on the searching thread with the first plan, and then with cheaper ones as they are found.</summary>
    public Action<Plan>? OnImprovement { get; init; }

    /// <summary>Seeds the search's random choices.</summary>
    public int Seed { get; init; }

    /// <summary>Runs two actions side by side, which lets a hard window use two cores. Both threads then ask <see cref="Stop"/>.</summary>
    internal Action<Action, Action>? RunBoth { get; init; }
}
