namespace YcActors.Yard.Layout;

/// <summary>Rail slots from one to another, both included. It is empty when it ends before it begins.</summary>
internal readonly record struct Stretch(int From, int To)
{
    public static readonly Stretch None = new(1, 0);

    public bool IsEmpty => To < From;

    public static Stretch At(int slot) => new(slot, slot);

    public bool Contains(int slot) => slot >= From && slot <= To;

    public bool Contains(Stretch other) => other.From >= From && other.To <= To;

    public Stretch Including(int slot) => new(Math.Min(From, slot), Math.Max(To, slot));

    public Stretch Including(Stretch other) => Including(other.From).Including(other.To);

    public int Nearest(int slot) => Math.Max(From, Math.Min(To, slot));

    /// <summary>Whether the two stretches come closer than this many slots.</summary>
    public bool IsNear(Stretch other, int slots) => other.From - To < slots && From - other.To < slots;

    public int DistanceTo(int slot) => Math.Abs(Nearest(slot) - slot);
}
