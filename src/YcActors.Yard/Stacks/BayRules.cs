using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>Where a box can stand: nothing floats, overhangs, or passes the height limit.</summary>
internal static class BayRules
{
    /// <summary>The boxes that share some of the ground under a spot, from the lowest up.</summary>
    public static List<Box> Column(this Inventory inventory, Spot spot)
    {
        List<Box> column = [];
        for (var slot = spot.Place.Slot - 1; spot.Stack is not null && slot <= spot.LastSlot; slot++)
        {
            foreach (var box in inventory.At(spot.Place with { Slot = slot }))
            {
                if (box.Spot.SharesGroundWith(spot))
                    column.Add(box);
            }
        }

        column.Sort((one, other) =>
            (one.Spot.Tier, one.Spot.Place.Slot).CompareTo((other.Spot.Tier, other.Spot.Place.Slot)));
        return column;
    }

    public static bool SharesGroundWith(this Spot spot, Spot other) =>
        spot.Stack is not null && (spot.Stack, spot.Place.Block) == (other.Stack, other.Place.Block)
        && spot.Place.Slot <= other.LastSlot && other.Place.Slot <= spot.LastSlot;

    /// <summary>The boxes over a spot, from the lowest up.</summary>
    public static List<Box> Over(this Inventory inventory, Spot spot) =>
        inventory.Column(spot).FindAll(box => box.Spot.Tier > spot.Tier);

    /// <summary>The spot on top of that stack.</summary>
    public static Spot OnTop(this Inventory inventory, Spot spot) =>
        spot with { Tier = 1 + (inventory.Column(spot).LastOrDefault()?.Spot.Tier ?? 0) };

    /// <summary>
    /// A box rests on its four corners: on the ground, on one like it, or if it is long, on two short ones.
    /// </summary>
    public static bool Supports(this Inventory inventory, Spot spot) =>
        spot.Tier == 1 || inventory.Column(spot).FindAll(box => box.Spot.Tier == spot.Tier - 1) switch
        {
            [{ Spot: var below }] => (below.Place, below.IsLong) == (spot.Place, spot.IsLong),
            [{ Spot.IsLong: false }, { Spot.IsLong: false }] => true,
            _ => false,
        };

    /// <summary>Why the terminal has no such spot, whatever stands there. Null if it has.</summary>
    public static Refusal? NoSuch(Terminal terminal, Spot spot)
    {
        var (row, nowhere) = terminal.Locate(spot.Place);
        var (block, size) = (spot.Place.Block, terminal.BaySizeOf(spot.Place.Block));
        return nowhere ?? spot switch
        {
            _ when !row!.Contains(spot.Place with { Slot = spot.LastSlot }) => Refusal.Invalid(
                "slot", $"a {spot.Size}-foot box at {terminal.NameOf(spot.Place)} would overhang the end of its block"),
            _ when spot.Stack > size.Stacks =>
                Refusal.Invalid("stack", $"block '{block}' has stacks 1 to {size.Stacks}, not {spot.Stack}"),
            _ when spot.Tier > size.Tiers =>
                Refusal.Invalid("tier", $"block '{block}' has tiers 1 to {size.Tiers}, not {spot.Tier}"),
            _ => null,
        };
    }

    /// <summary>Why a box of a whole list cannot stand where the list has it. Null if it can.</summary>
    public static string? FaultOf(this Inventory listed, Box box) =>
        listed.Column(box.Spot).Find(other => other.Spot.Tier == box.Spot.Tier && other.Id != box.Id) is { } rival
            ? $"takes up the same place as '{rival.Id}'"
            : listed.Supports(box.Spot) ? null
            : listed.Column(box.Spot).Exists(other => other.Spot.Tier == box.Spot.Tier - 1)
                ? "does not rest on its four corners: a 20-foot box needs a 20-foot box under it, and a longer one "
                    + "needs a long box or two 20-foot boxes"
                : $"floats: nothing stands under it at tier {box.Spot.Tier - 1}";
}
