namespace YcActors.Scheduling.Digging;

/// <summary>A container in a bay.</summary>
/// <param name="leaves">Smaller leaves sooner. Boxes with equal values leave in an unknown order.</param>
public sealed class BayBox(string id, long leaves)
{
    /// <summary>The caller's name for it.</summary>
    public string Id => id;

    /// <summary>Smaller leaves sooner. Boxes with equal values leave in an unknown order.</summary>
    public long Leaves => leaves;
}

/// <summary>The stacks that a crane reaches without gantrying.</summary>
/// <param name="stacks">Every stack, the empty ones too, each from the ground up.</param>
/// <param name="tiers">How high a stack may be.</param>
public sealed class Bay(IReadOnlyList<IReadOnlyList<BayBox>> stacks, int tiers)
{
    /// <summary>Every stack, each from the ground up.</summary>
    public IReadOnlyList<IReadOnlyList<BayBox>> Stacks => stacks;

    /// <summary>How high a stack may be.</summary>
    public int Tiers => tiers;
}
