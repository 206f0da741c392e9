using System.Collections.Immutable;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Actors.Messages;

/// <summary>Asks for a block's containers, or those that cover one slot. Answered by <see cref="BoxesRead"/>.</summary>
internal sealed record ReadBoxes(string RowId, string? Block, int? Slot = null) : RowMessage(RowId)
{
    /// <summary>Asks instead how full the block is, or with no block, each of the row's.</summary>
    public bool Counts { get; init; }

    public BoxesRead From(Inventory inventory)
    {
        if (Counts || Block is null)
        {
            var blocks = inventory.Blocks.Where(block => block == (Block ?? block));
            return new([], [.. blocks.Select(block => FillOf(inventory, block))]);
        }

        var boxes = Slot is { } slot
            ? inventory.At(new(Block, slot - 1)).Where(box => box.Spot.IsLong).Concat(inventory.At(new(Block, slot)))
            : inventory.In(Block);
        return new([.. boxes], []);
    }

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
