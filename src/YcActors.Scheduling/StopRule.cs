namespace YcActors.Scheduling;

/// <summary>When a search gives up its proof and returns the best plan so far. A rule may serve many searches at once.</summary>
public sealed class StopRule
{
    private StopRule(long maxNodes, Func<bool>? condition) => (MaxNodes, Condition) = (maxNodes, condition);

    /// <summary>Runs until the plan is proven.</summary>
    public static StopRule Never { get; } = new(long.MaxValue, null);

    internal long MaxNodes { get; }

    internal Func<bool>? Condition { get; }

    /// <summary>Stops once this long has passed since the rule was made, so that set-up is counted.</summary>
    public static StopRule After(TimeSpan limit, TimeProvider clock)
    {
        ArgumentNullException.ThrowIfNull(clock);
        var made = clock.GetTimestamp();
        return When(() => clock.GetElapsedTime(made) >= limit);
    }

    /// <summary>Stops each search after this many nodes, local search included. The result is the same on every machine.</summary>
    public static StopRule AfterNodes(long nodes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodes);
        return new(nodes, null);
    }

    /// <summary>Stops on cancellation. The search returns its plan and does not throw.</summary>
    public static StopRule When(CancellationToken cancelled) => When(() => cancelled.IsCancellationRequested);

    /// <summary>Stops when the condition holds. The searching thread asks it many times a millisecond, so keep it cheap.</summary>
    public static StopRule When(Func<bool> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return new(long.MaxValue, condition);
    }

    /// <summary>Stops when either rule does.</summary>
    public StopRule Or(StopRule other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var (mine, theirs) = (Condition, other.Condition);
        return new(Math.Min(MaxNodes, other.MaxNodes), mine is null || theirs is null ? mine ?? theirs : () => mine() || theirs());
    }
}
