using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Planning;

internal sealed record PlannedLift(string JobId, Place Place, DateTimeOffset Arrival, DateTimeOffset Start, DateTimeOffset Finish);

/// <summary>A crane's plan in clock times.</summary>
internal sealed record CranePlan(DateTimeOffset MadeAt, ImmutableArray<PlannedLift> Sequence)
{
    /// <summary>Rises with every plan that the crane publishes, across restarts too.</summary>
    public long Revision { get; init; }

    /// <summary>False for the best so far of a search that goes on.</summary>
    public bool Final { get; init; }

    public bool Optimal { get; init; }

    public double Cost { get; init; }

    public double LowerBound { get; init; }

    public long Nodes { get; init; }

    /// <summary>What a change of instruction would have saved, where that was too little to trouble the driver.</summary>
    public double ForgoneSaving { get; init; }

    /// <summary>Until then the driver is not sent to the first lift, which follows a break or may yet change.</summary>
    public DateTimeOffset? HeldUntil { get; init; }

    /// <summary>The job to send the driver to.</summary>
    public string? FirstJob => HeldUntil is not null ? null : Sequence.FirstOrDefault()?.JobId;

    public IReadOnlyList<string> Order => [.. Sequence.Select(lift => lift.JobId)];
}
