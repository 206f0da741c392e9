namespace YcActors.Scheduling;

/// <summary>When one job is served.</summary>
/// <param name="Job">The job.</param>
/// <param name="Start">When its lift starts.</param>
public sealed record Visit(Job Job, TimeSpan Start)
{
    /// <summary>When its lift ends.</summary>
    public TimeSpan Finish => Start + Job.Service;

    /// <summary>How long its vehicle waits.</summary>
    public TimeSpan Wait => Start - Job.Arrival;
}

/// <summary>An order for a window's jobs, and what is known of its quality.</summary>
public sealed record Plan
{
    /// <summary>Every job, in the order served.</summary>
    public required IReadOnlyList<Visit> Sequence { get; init; }

    /// <summary>The weighted wait and lateness, in seconds.</summary>
    public required double Cost { get; init; }

    /// <summary>No order costs less than this.</summary>
    public double LowerBound { get; init; }

    /// <summary>Whether the search proved that no order costs less.</summary>
    public bool Optimal { get; init; }

    /// <summary>How many nodes the search had visited.</summary>
    public long Nodes { get; init; }

    /// <summary>The jobs' ids, in the order served.</summary>
    public IReadOnlyList<string> Order => [.. Sequence.Select(visit => visit.Job.Id)];

    /// <summary>The vehicles' waits, unweighted.</summary>
    public TimeSpan TotalWait => TimeSpan.FromTicks(Sequence.Sum(visit => visit.Wait.Ticks));
}
