namespace YcActors.Storage.Records;

internal sealed record StoredVesselStart(string Vessel, DateTimeOffset Start, DateTimeOffset AsOf);

internal sealed record StoredQuayStop(DateTimeOffset At, DateTimeOffset? Until = null);

internal sealed record StoredQueuedJob(
    string Id, long Version, string Row, StoredPlace Place, StoredJobState State, bool IsLoad)
{
    public string? Vessel { get; init; }
    public double? Sequence { get; init; }
    public DateTimeOffset AnnouncedAt { get; init; }
    public DateTimeOffset PlacedAt { get; init; }
    public TimeSpan Service { get; init; }
    public DateTimeOffset? ArrivedAt { get; init; }
    public DateTimeOffset? LiftEnd { get; init; }
    public DateTimeOffset? HandedOverAt { get; init; }
}

/// <summary>A quay crane's entry holds what is new, and its snapshot the whole queue.</summary>
internal sealed record StoredQueue(StoredQueuedJob[] Jobs, StoredVesselStart[] Vessels)
{
    public StoredQuayStop? Stop { get; init; }
    public DateTimeOffset? ResumedAt { get; init; }
}

internal sealed record StoredNamedCrane(string Id, DateTimeOffset At);

internal sealed record StoredQuayside(StoredNamedCrane[] QuayCranes, StoredVesselStart[] Vessels);
