namespace YcActors.Yard;

/// <summary>Something that happened in the yard, or that someone asks of it.</summary>
internal abstract record Command
{
    /// <summary>The operator who asked, for the record. Null for events and for the dispatcher's own commands.</summary>
    public string? By { get; init; }
}
