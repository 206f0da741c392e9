using System.Collections.Immutable;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Actors.Messages;

/// <summary>Asks for a block's containers, or those that cover one slot. With no block, it asks how full the row is.</summary>
internal sealed record ReadBoxes(string RowId, string? Block = null, int? Slot = null) : RowMessage(RowId)
{
    public BoxesRead From(Inventory inventory) => (Block, Slot) switch
    {
        (null, _) => new([], [.. inventory.Blocks.Select(block => FillOf(inventory, block))]),
        (_, { } slot) => new([.. inventory.At(new(Block, slot - 1)).Where(IsLong), .. inventory.At(new(Block, slot))], []),
        _ => new([.. inventory.In(Block)], []),
    };

    private static bool IsLong(Box box) => box.Spot.IsLong;

    private static BlockFill FillOf(Inventory inventory, string block)
    {
        var boxes = new int[inventory.In(block).Select(box => box.Spot.LastSlot).DefaultIfEmpty().Max()];
        foreach (var box in inventory.In(block))
        {
            for (var slot = box.Spot.Place.Slot; slot <= box.Spot.LastSlot; slot++)
                boxes[slot - 1]++;
        }

        var spots = inventory.In(block).Select(box => box.Spot);
        return new(block, boxes, new BaySize(spots.Max(spot => spot.Stack), spots.Max(spot => spot.Tier)));
    }
}

/// <param name="Boxes">How many cover each slot, up to the last that has any.</param>
/// <param name="Used">The furthest stack and the highest tier that hold a box.</param>
internal sealed record BlockFill(string Block, int[] Boxes, BaySize Used);

internal sealed record BoxesRead(ImmutableArray<Box> Boxes, ImmutableArray<BlockFill> Blocks);
