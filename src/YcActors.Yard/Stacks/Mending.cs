using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>Keeps each box in one place that exists, whatever a lift or an earlier release made of it.</summary>
internal static class Mending
{
    /// <summary>Moves those of the boxes whose place does not exist to the nearest bay, and doubts them.</summary>
    public static Inventory Contained(
        this Inventory inventory, Terminal terminal, Row row, IEnumerable<Box> boxes, DateTimeOffset now)
    {
        Spot Nearest(Spot spot) =>
            NearestIn(row.FindBlock(spot.Place.Block) ?? row.Blocks[0], terminal.BaySizeOf(spot.Place.Block), spot);

        foreach (var box in boxes.Where(box => Nearest(box.Spot) != box.Spot).OrderByDescending(box => box.Spot.Tier))
        {
            var inside = box with { Spot = Nearest(box.Spot) };
            inventory = inventory.Record(inside, now).Doubting(inside, BoxDoubtKind.Outside, now);
        }

        return inventory;
    }

    /// <summary>The same spot if the block has it. Else its bay or the block's last, and no known stack.</summary>
    public static Spot NearestIn(Block block, BaySize size, Spot spot)
    {
        var isInside = spot.Place.Block == block.Id && spot.LastSlot <= block.Slots
            && !(spot.Stack > size.Stacks) && !(spot.Tier > size.Tiers);
        var feet = block.Slots > 1 ? spot.Size : Spot.Short;
        var last = block.Slots - (feet > Spot.Short ? 1 : 0);
        return isInside ? spot : new(new(block.Id, Math.Min(spot.Place.Slot, last)), Size: feet);
    }

    /// <summary>Stored format 2 kept a number as it was written, and so may have one box under several.</summary>
    public static Inventory Respelt(this Inventory inventory, DateTimeOffset now)
    {
        var odd = inventory.All.Concat(inventory.Gone.All).Where(box => ContainerNumbers.Plain(box.Id) != box.Id)
            .ToLookup(box => ContainerNumbers.Plain(box.Id));
        foreach (var spellings in odd)
        {
            var copies = spellings.Prepend(inventory.LastKnown(spellings.Key)).OfType<Box>().ToList();
            var standing = copies.Select(box => inventory.Find(box.Id)).OfType<Box>().Distinct().ToList();
            var newest = BoxReports.Newest(copies);
            if (newest.Id == spellings.Key && standing.TrueForAll(box => box.Id == spellings.Key))
                continue;

            var kept = standing.Find(box => box.Id == newest.Id && !newest.HasLeft);
            inventory = inventory.Removing(standing.Where(box => box != kept), now);

            // It may have come down with the others' going.
            var box = (kept is null ? newest : inventory.Find(kept.Id)!) with { Id = spellings.Key };
            var doubt = inventory.Doubts.FirstOrDefault(doubt => doubt.ContainerId == kept?.Id);
            inventory = kept is null ? inventory.With(box)
                : inventory.Undoubted(kept.Id).With(kept with { HasLeft = true, AsOf = default }, box);
            if (kept is not null && (standing.Count > 1 ? BoxDoubtKind.Respelt : doubt?.Kind) is { } kind)
                inventory = inventory.Doubting(box, kind, now);
        }

        return inventory;
    }
}
