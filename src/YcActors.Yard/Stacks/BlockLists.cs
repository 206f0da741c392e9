using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>What a list of a whole block does to a row's inventory.</summary>
internal static class BlockLists
{
    /// <summary>A list with no time may have been exported this long before it was loaded.</summary>
    private static readonly TimeSpan LongestWay = TimeSpan.FromHours(1);

    public static Decision<Inventory> Stock(Inventory inventory, StockBlock stock, DateTimeOffset now)
    {
        var madeAt = Times.Earlier(stock.MadeAt ?? now, now);
        var listed = stock.Boxes.ToDictionary(box => box.Id);
        List<Box> known =
        [
            .. inventory.In(stock.Block).Where(box => !listed.ContainsKey(box.Id)),
            .. stock.Boxes.Select(box => inventory.LastKnown(box.Id)).OfType<Box>(),
        ];
        bool IsHere(Box box) => box.Spot.Place.Block == stock.Block;
        bool Differs(Box box) => listed.GetValueOrDefault(box.Id)?.Spot != (box.HasLeft ? null : box.Spot);

        var stocked = Replaced(inventory, stock, known.Where(box => !box.HasLeft), madeAt, now);
        if (stock.MadeAt is null)
        {
            // What was in doubt is what a list is loaded to put right.
            var doubted = inventory.Doubts.Select(doubt => doubt.ContainerId).ToHashSet();
            var undone = known.FindAll(box =>
                !box.IsListed && now - box.AsOf < LongestWay && Differs(box) && !doubted.Contains(box.Id));
            return undone.Where(box => !box.IsReported).Select(box => stocked.Find(box.Id)).OfType<Box>()
                .Aggregate(stocked, (next, box) => next.Doubting(box, BoxDoubtKind.Relisted, now))
                .WithWarning(undone is [] ? null : $"the list overrules the last hour's news of {Named(undone)}; "
                    + "if that news is newer, report it again, and give the next list its time with asOf");
        }

        var newer = known.FindAll(box =>
            box.AsOf > madeAt && (IsHere(box) || box is not { HasLeft: true, IsListed: true }));
        if (newer.Exists(box => box.IsListed && IsHere(box)) || madeAt < inventory.Gone.ForgottenUpTo)
            return Refusal.Conflict("asOf", $"the list is too old for what is known of block '{stock.Block}' since");

        var kept = newer.FindAll(Differs);
        return Replayed(stocked.With(newer.Where(box => !Differs(box))), kept, now)
            .WithWarning(kept is [] ? null : $"the list is older than the news of {Named(kept)}, which stands");
    }

    /// <summary>For a message, such as "container 'A' and 2 more".</summary>
    public static string Named(IReadOnlyList<Box> boxes) =>
        $"container '{boxes[0].Id}'{(boxes.Count > 1 ? $" and {boxes.Count - 1} more" : "")}";

    private static Inventory Replaced(
        Inventory inventory, StockBlock stock, IEnumerable<Box> standing, DateTimeOffset madeAt, DateTimeOffset now)
    {
        var isHere = standing.ToLookup(box => box.Spot.Place.Block == stock.Block);
        var dropped = isHere[true].ExceptBy(stock.Boxes.Select(box => box.Id), box => box.Id)
            .Select(box => box with { HasLeft = true, IsReported = false });

        // A list that lacks the columns must not make a dangerous box an ordinary one.
        var listed = stock.Boxes.Select(box => inventory.LastKnown(box.Id)?.CargoAt(madeAt) is { } known
            ? box with { Cargo = known.Updated(box.Cargo) }
            : box);
        var stocked = inventory.Removing(isHere[false], now).Covering(stock.Block)
            .With(dropped.Concat(listed).Select(box => box with { AsOf = madeAt, IsListed = true }));
        return stocked with { Doubts = stocked.Doubts.RemoveAll(doubt => doubt.Spot.Place.Block == stock.Block) };
    }

    // All are taken from where the list has them before any is set down, so that none meets a box that has moved too.
    private static Inventory Replayed(Inventory stocked, List<Box> newer, DateTimeOffset now) => newer
        .OrderBy(box => box.Spot.Tier)
        .Aggregate(stocked.Removing(newer, now), (next, box) => next.Record(box, now));
}
