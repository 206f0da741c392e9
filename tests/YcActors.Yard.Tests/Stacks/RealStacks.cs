using YcActors.Yard.Layout;

namespace YcActors.Yard.Tests.Stacks;

/// <summary>
/// Where the boxes really are. It knows the bay rules by itself, and shares no code with the inventory.
/// </summary>
internal sealed class RealStacks(Terminal terminal, Random random)
{
    public const int Stacks = 3, Tiers = 4;

    public Dictionary<string, Spot> Boxes { get; } = [];

    public static bool Overlap(Spot one, Spot other) => one.Stack is not null
        && (one.Place.Block, one.Stack) == (other.Place.Block, other.Stack) && Slots(one).Intersect(Slots(other)).Any();

    public static bool IsHeldUp(Spot spot, IEnumerable<Spot> all)
    {
        var below = all.Where(other => Overlap(spot, other) && other.Tier == spot.Tier - 1);
        return spot.Tier == 1 || below.SelectMany(Slots).Order().SequenceEqual(Slots(spot));
    }

    public string? TopOver(Spot spot) => Boxes.Where(box => Overlap(spot, box.Value) && box.Value.Tier > spot.Tier)
        .OrderBy(box => box.Value.Tier).LastOrDefault().Key;

    /// <summary>The top of that stack, if the box can stand there.</summary>
    public Spot? Landing(string id, Spot spot)
    {
        var others = Boxes.Where(box => box.Key != id).Select(box => box.Value).ToList();
        var top = spot with { Tier = 1 + (others.Where(other => Overlap(spot, other)).Max(other => other.Tier) ?? 0) };
        var fits = terminal.Locate(spot.Place with { Slot = spot.LastSlot }).State is not null;
        return spot.Stack is not null && fits && top.Tier <= Tiers && IsHeldUp(top, others) ? top : null;
    }

    /// <summary>Some other place where the box can stand, in that row or any.</summary>
    public Spot? Anywhere(string id, int size, Row? row = null) => (
        from layout in row is null ? terminal.Rows : [row]
        from slot in Enumerable.Range(1, layout.Slots)
        from stack in Enumerable.Range(1, Stacks)
        orderby random.Next()
        select Landing(id, new Spot(layout.PlaceOf(slot), stack, Size: size)))
        .FirstOrDefault(spot => spot is not null && !(Boxes.TryGetValue(id, out var own) && Overlap(own, spot)));

    private static IEnumerable<int> Slots(Spot spot) => Enumerable.Range(spot.Place.Slot, spot.Size > 20 ? 2 : 1);
}
