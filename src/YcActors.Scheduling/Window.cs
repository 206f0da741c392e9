namespace YcActors.Scheduling;

/// <summary>One crane's problem: the jobs to order, and the rules that the order must keep.</summary>
/// <param name="Jobs">The jobs, in any order.</param>
/// <param name="Gantry">How long the crane takes between slots.</param>
public sealed record Window(IReadOnlyList<Job> Jobs, Gantry Gantry)
{
    /// <summary>Where the crane stands when it is free.</summary>
    public int StartSlot { get; init; } = 1;

    /// <summary>When the crane is free.</summary>
    public TimeSpan FreeAt { get; init; }

    /// <summary>Whether the crane may gantry before the vehicle arrives (the paper's equation 2) or not (equation 1).</summary>
    public bool PreGantry { get; init; } = true;

    /// <summary>No job starts before one that arrived more than this earlier.</summary>
    /// <remarks>
    /// <see cref="First"/> and <see cref="Job.After"/> outrank it, so an order always exists: the first job is exempt, and
    /// for this rule a job counts as arriving no earlier than its predecessor does (unless that is the first job).
    /// </remarks>
    public TimeSpan? OvertakeLimit { get; init; }

    /// <summary>The id of the job that must be served first.</summary>
    public string? First { get; init; }

    /// <summary>What a second past <see cref="Job.Due"/> costs, as a multiple of a second of that job's wait, to three decimals.</summary>
    public double LatenessFactor { get; init; } = 2;
}
