namespace YcActors.Yard.Layout;

/// <summary>Where a box stands or is to stand, as far as that is known. Stacks and tiers count from 1.</summary>
/// <param name="Place">A long box covers this slot and the next.</param>
/// <param name="Size">The box's length in feet: 20, 40 or 45.</param>
internal sealed record Spot(Place Place, int? Stack = null, int? Tier = null, int Size = Spot.Short)
{
    public const int Short = 20, Long = 40, Longest = 45;

    public bool IsLong => Size > Short;

    public int LastSlot => Place.Slot + (IsLong ? 1 : 0);

    /// <summary>An even bay, where the terminal numbers them so, means a long box.</summary>
    public static Spot Of(PositionPattern pattern, YardPosition position) => new(
        pattern.PlaceOf(position),
        position.Stack,
        position.Tier,
        pattern.Bays == BayNumbering.OddEven && position.Bay % 2 == 0 ? Long : Short);

    /// <summary>A destination may leave out its block and slot, and then takes them from this place.</summary>
    public Spot From(Place place) =>
        this with { Place = new(Place.Block ?? place.Block, Place.Slot > 0 ? Place.Slot : place.Slot) };

    /// <summary>As the terminal writes it. Null where its file gives no pattern.</summary>
    public string? PositionIn(Terminal terminal) => terminal.Positions is { } pattern
        ? pattern.Write(new YardPosition(
            Place.Block,
            pattern.BayOf(Place.Slot) + (IsLong && pattern.Bays == BayNumbering.OddEven ? 1 : 0),
            Stack,
            Tier))
        : null;

    /// <summary>For a message to a person.</summary>
    public string NameIn(Terminal terminal) => PositionIn(terminal)
        ?? terminal.NameOf(Place) + (Stack is null ? "" : $", stack {Stack}") + (Tier is null ? "" : $", tier {Tier}");
}
