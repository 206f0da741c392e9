using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>
/// Changes the inventory as reports and lifts say. They always win. What then cannot be true of other boxes is put
/// right as far as can be guessed, and doubted. No box is forgotten unless it is said to have left.
/// </summary>
internal static class Restacking
{
    private const int MostDoubts = 200;

    /// <summary>Moves a box to its spot, or out of the row. With a stack and no tier, it goes on top.</summary>
    public static Inventory Record(this Inventory inventory, Box box, DateTimeOffset now)
    {
        var old = inventory.Find(box.Id);
        var stays = !box.HasLeft && old?.Spot == box.Spot with { Tier = box.Spot.Tier ?? old?.Spot.Tier };
        var lifted = (stays || old is null ? inventory : Lifted(inventory, old, now)).Undoubted(box.Id);
        return box.HasLeft ? lifted.With(box) : SetDown(lifted, stays ? box with { Spot = old!.Spot } : box, now);
    }

    /// <summary>Takes boxes out from the top down, so that none is thought to have come down in between.</summary>
    public static Inventory Removing(this Inventory inventory, IEnumerable<Box> boxes, DateTimeOffset now)
    {
        var gone = boxes.ToDictionary(box => box.Id, box => box with { HasLeft = true });
        var isUnderOthers = gone.Values.ToLookup(box =>
            inventory.Find(box.Id) is { } old && !inventory.Over(old.Spot).TrueForAll(top => gone.ContainsKey(top.Id)));
        var doubts = inventory.Doubts.RemoveAll(doubt => gone.ContainsKey(doubt.ContainerId));
        var uncovered = inventory.With(isUnderOthers[false]) with { Doubts = doubts };
        return isUnderOthers[true].OrderByDescending(box => inventory.Find(box.Id)!.Spot.Tier)
            .Aggregate(uncovered, (next, box) => next.Record(box, now));
    }

    public static Inventory Doubting(this Inventory inventory, Box box, BoxDoubtKind kind, DateTimeOffset now) =>
        inventory with
        {
            Doubts = [.. inventory.Undoubted(box.Id).Doubts.TakeLast(MostDoubts - 1), new(box.Id, kind, box.Spot, now)],
        };

    public static Inventory Undoubted(this Inventory inventory, string id) =>
        inventory with { Doubts = inventory.Doubts.RemoveAll(doubt => doubt.ContainerId == id) };

    // What stood on it must have been moved too. The likeliest is that it was put back.
    private static Inventory Lifted(Inventory inventory, Box box, DateTimeOffset now) => Lowered(
        inventory.With(box with { Spot = box.Spot with { Stack = null, Tier = null } }), box.Spot, now);

    private static Inventory Lowered(Inventory inventory, Spot gap, DateTimeOffset now)
    {
        foreach (var above in inventory.Column(gap).Where(box => box.Spot.Tier == gap.Tier + 1))
        {
            var lower = above with { Spot = above.Spot with { Tier = gap.Tier } };
            inventory = inventory.Column(lower.Spot).Exists(other => other.Spot.Tier == gap.Tier)
                ? inventory.Doubting(above, BoxDoubtKind.Unsupported, now)
                : Lowered(inventory.With(lower).Doubting(lower, BoxDoubtKind.Lowered, now), above.Spot, now);
        }

        return inventory;
    }

    private static Inventory SetDown(Inventory inventory, Box box, DateTimeOffset now)
    {
        if (box.Spot.Stack is null)
            return Astray(inventory, box, now);

        box = box.Spot.Tier is null ? box with { Spot = inventory.OnTop(box.Spot) } : box;
        inventory = inventory.Column(box.Spot)
            .Where(other => other.Spot.Tier == box.Spot.Tier && other.Id != box.Id)
            .Aggregate(inventory, (next, other) => Astray(next, other, now))
            .With(box);

        // Reports of one stack may come in any order, so the box may also be what another was missing.
        foreach (var near in inventory.Column(box.Spot).Where(near => near.Spot.Tier - box.Spot.Tier is 0 or 1))
        {
            var doubt = inventory.Doubts.FirstOrDefault(doubt => doubt.ContainerId == near.Id);
            inventory = (inventory.Supports(near.Spot), doubt?.Kind) switch
            {
                (true, BoxDoubtKind.Unsupported) => inventory.Undoubted(near.Id),
                (false, null) => inventory.Doubting(near, BoxDoubtKind.Unsupported, now),
                _ => inventory,
            };
        }

        return inventory;
    }

    private static Inventory Astray(Inventory inventory, Box box, DateTimeOffset now)
    {
        var astray = box with { Spot = box.Spot with { Stack = null, Tier = null } };
        return inventory.With(astray).Doubting(astray, BoxDoubtKind.Astray, now);
    }
}
