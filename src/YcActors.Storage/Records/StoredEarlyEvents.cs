namespace YcActors.Storage.Records;

internal enum StoredEarlyKind { Cancelled, Predicted, Arrived, Left, Started, Completed, Aborted, Moved }

internal sealed record StoredEarlyEvent(StoredEarlyKind Kind, string JobId, DateTimeOffset At, DateTimeOffset HeardAt)
{
    public string? CraneId { get; init; }
    public DateTimeOffset? Arrival { get; init; }
    public StoredSpot? To { get; init; }
    public string? VehicleId { get; init; }
}

internal sealed record StoredEarlyEvents(StoredEarlyEvent[] Kept);
