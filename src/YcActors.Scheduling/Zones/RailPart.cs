namespace YcActors.Scheduling.Zones;

/// <summary>A stretch of one row, to be split so that each of its cranes gets a zone of at least one slot.</summary>
/// <param name="Cranes">In their order along the rail, which their zones keep.</param>
internal sealed record RailPart(string Row, int From, int To, Gantry Gantry, IReadOnlyList<RailCrane> Cranes, IReadOnlyList<Job> Jobs)
{
    public int Slots => To - From + 1;

    public TimeSpan? OvertakeLimit { get; init; }

    public double LatenessFactor { get; init; } = 2;

    /// <summary>Where the cuts would lie if no job were known. Without it, ties go to the split nearest to equal lengths.</summary>
    public Leaning? Leaning { get; init; }
}

/// <param name="Slot">Where the crane stands when it is free.</param>
internal sealed record RailCrane(string Id, int Slot, TimeSpan FreeAt = default)
{
    /// <summary>Its zone starts no earlier than this slot.</summary>
    public int ReachFrom { get; init; } = int.MinValue;

    /// <summary>Its zone ends no later than this slot.</summary>
    public int ReachTo { get; init; } = int.MaxValue;
}

/// <summary>A charge for cutting away from given places, which stands for the waits of jobs that are not known yet.</summary>
/// <param name="Cuts">The last slot of each crane's zone.</param>
/// <param name="Seconds">The charge for one cut that is one slot off. It grows with the square of the distance.</param>
internal sealed record Leaning(IReadOnlyList<int> Cuts, double Seconds)
{
    /// <summary>By slot, a further charge for cutting after it.</summary>
    public IReadOnlyList<double> Clashes { get; init; } = [];

    public double ChargeFor(int zone, int cut) =>
        (Seconds * (cut - Cuts[zone]) * (cut - Cuts[zone])) + (cut < Clashes.Count ? Clashes[cut] : 0);
}
