namespace YcActors.Storage.Records;

internal sealed record StoredBox(string Id, StoredSpot Spot, DateTimeOffset AsOf)
{
    public StoredLeaving? Leaves { get; init; }
    public StoredCargo? Cargo { get; init; }
    public bool HasLeft { get; init; }
    public bool IsReported { get; init; }
    public bool IsListed { get; init; }
}

internal enum StoredBoxDoubtKind { Unsupported, Astray, Lowered, Moved, Outside, Relisted, Respelt }

internal sealed record StoredBoxDoubt(
    string ContainerId, StoredBoxDoubtKind Kind, StoredSpot Spot, DateTimeOffset Since);

/// <summary>Part of a row's entry: a part that is null did not change.</summary>
internal sealed record StoredInventoryChange(
    string[]? Blocks = null,
    StoredBox[]? Boxes = null,
    StoredBoxDoubt[]? Doubts = null,
    DateTimeOffset? ForgottenUpTo = null);
