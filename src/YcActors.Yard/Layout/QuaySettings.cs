namespace YcActors.Yard.Layout;

/// <summary>The terminal file's <c>quay</c> section. A queue goes by these until it has learnt its own.</summary>
internal sealed record QuaySettings
{
    /// <summary>A quay crane has about this many, so it misses a tractor that is away for more cycles.</summary>
    public const int TractorsPerCrane = 5;

    /// <summary>From one of a quay crane's hand-overs to the next.</summary>
    public TimeSpan Cycle { get; init; } = TimeSpan.FromSeconds(110);

    /// <summary>A tractor's drive between the quay and the yard, one way.</summary>
    public TimeSpan Drive { get; init; } = TimeSpan.FromSeconds(150);

    /// <summary>The size of the simulator's pool. By default it has a few for each quay crane.</summary>
    public int? Tractors { get; init; }

    public int PoolFor(int quayCranes) => Tractors ?? TractorsPerCrane * quayCranes;
}
