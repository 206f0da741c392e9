namespace YcActors.Storage.Records;

internal sealed record StoredGatePass(string Gate, DateTimeOffset At);

internal sealed record StoredVehicleJob(string Id, long Version, StoredPlace Place, StoredJobState State)
{
    public DateTimeOffset Since { get; init; }
    public DateTimeOffset? Booked { get; init; }
    public DateTimeOffset BookedAt { get; init; }
    public StoredLiftKind? Kind { get; init; }
    public TimeSpan? Service { get; init; }
    public string? After { get; init; }
    public DateTimeOffset? ThereAt { get; init; }
}

/// <summary>A vehicle's entry.</summary>
internal sealed record StoredItinerary(StoredVehicleJob[] Jobs)
{
    public StoredGatePass? Pass { get; init; }
    public DateTimeOffset FinishedAt { get; init; }
}
