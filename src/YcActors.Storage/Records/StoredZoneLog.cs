namespace YcActors.Storage.Records;

internal enum StoredZoneCause { Window, Request, Cranes, Drift }

internal enum StoredProposalState { Proposed, Accepted, Declined, Lapsed, Failed }

internal sealed record StoredZoneWatch(DateTimeOffset PlannedAt, string[] Working, int Cranes = 0);

internal sealed record StoredDrawnZone(string CraneId, StoredPlace From, StoredPlace To);

internal sealed record StoredCraneZone(string CraneId, StoredStretch Zone);

internal sealed record StoredDecision(string Row, StoredZoneWatch Watch, StoredZoneCause Cause)
{
    public double PresentCost { get; init; }
    public double BestCost { get; init; }
    public bool Proven { get; init; }
    public string? By { get; init; }
    public StoredDrawnZone[] Zones { get; init; } = [];
    public StoredCraneZone[]? Unsent { get; init; }
}

internal sealed record StoredAdvice(string CraneId, string FromRow, string ToRow, double Saving)
{
    public DateTimeOffset LeaveAt { get; init; }
    public StoredPlace? Entry { get; init; }
}

internal sealed record StoredProposal(string Id, StoredAdvice Advice, DateTimeOffset ProposedAt)
{
    public StoredProposalState State { get; init; }
    public string? By { get; init; }
    public DateTimeOffset? DecidedAt { get; init; }
    public string? WhyFailed { get; init; }
    public bool Unsent { get; init; }
}

/// <summary>The zone planner's entry.</summary>
internal sealed record StoredZoneLog(StoredDecision[] Decisions, StoredProposal[] Transfers)
{
    public int ProposalsMade { get; init; }
}
