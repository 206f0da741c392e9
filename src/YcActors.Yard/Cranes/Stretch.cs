namespace YcActors.Yard.Cranes;

/// <summary>Rail slots from one to another, both included. It is empty when it ends before it begins.</summary>
internal readonly record struct Stretch(int From, int To)
{
    public static readonly Stretch None = new(1, 0);

    public bool IsEmpty => To < From;

    public bool Contains(int slot) => slot >= From && slot <= To;

    public Stretch Including(int slot) => new(Math.Min(From, slot), Math.Max(To, slot));

    public int Nearest(int slot) => Math.Max(From, Math.Min(To, slot));

    /// <summary>Whether the two stretches come closer than this many slots.</summary>
    public bool IsNear(Stretch other, int slots) => other.From - To < slots && From - other.To < slots;

    public int DistanceTo(int slot) => Math.Abs(Nearest(slot) - slot);
}
