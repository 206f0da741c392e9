namespace YcActors.Storage.Records;

internal sealed record StoredBlock(string Id, int Slots, double GapBeforeMetres = 0);

internal sealed record StoredBaySize(int? Stacks = null, int? Tiers = null);

internal sealed record StoredAction(DateTimeOffset At, string By, string What);

internal sealed record StoredYardStop(DateTimeOffset Since, string By, string? Reason = null);

internal sealed record StoredClosure(string Id, string Block, DateTimeOffset SetAt)
{
    public int? FromSlot { get; init; }
    public int? ToSlot { get; init; }
    public DateTimeOffset? From { get; init; }
    public DateTimeOffset? To { get; init; }
    public string? Reason { get; init; }
}

/// <summary>A row's entry: a part that is null did not change. A snapshot is the change from nothing.</summary>
internal sealed record StoredRowChange
{
    public StoredBlock[]? Blocks { get; init; }
    public StoredBaySize[]? BaySizes { get; init; }
    public StoredJob[]? Jobs { get; init; }
    public string[]? ForgottenJobs { get; init; }
    public StoredCrane[]? Cranes { get; init; }
    public string[]? CraneOrder { get; init; }
    public StoredCrane[]? DepartedCranes { get; init; }
    public string[]? Unaccounted { get; init; }
    public long? RetiredNumber { get; init; }
    public StoredAction[]? NewActions { get; init; }
    public StoredClosure[]? Closures { get; init; }
    public StoredYardStop[]? Stop { get; init; }
    public StoredInventoryChange? Inventory { get; init; }
    public long? RehandlesMade { get; init; }
}
