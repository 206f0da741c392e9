using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>What the terminal system's and the operators' reports do to a row's inventory.</summary>
internal static class BoxReports
{
    /// <summary>Far more than any bay holds. It bounds the boxes whose stack is unknown.</summary>
    public const int MostInBay = 1000;

    public static Decision<Inventory> Decide(
        Terminal terminal, Inventory inventory, BoxCommand report, DateTimeOffset now)
    {
        var own = inventory.LastKnown(report.ContainerId);
        var known = own is null || report.Known?.IsNewerThan(own) == true ? report.Known : own;
        if (report.By is null && known?.Outranks(report.At) == true)
            return inventory.WithWarning($"a newer report of container '{known.Id}' is known");

        var asOf = Times.Later(report.AsOf, known is { IsReported: false } ? known.AsOf.AddTicks(1) : default);
        if (report is not PlaceBox placed)
        {
            // It is remembered all the same, in case the report of its placing is still on its way.
            var gone = new Box(report.ContainerId, known?.Spot ?? new(terminal.Rows[0].PlaceOf(1)), asOf);
            return inventory.Record(gone with { HasLeft = true, IsReported = report.By is null }, now)
                .WithWarning(known is null ? $"no container '{gone.Id}' is in the inventory" : null);
        }

        var before = known is { HasLeft: false } ? known : null;
        var spot = placed.Spot with { Size = placed.Size ?? before?.Spot.Size ?? Spot.Short };
        if (BayRules.NoSuch(terminal, spot) is { } nowhere)
            return nowhere;
        if (inventory.At(spot.Place).Length >= MostInBay)
            return Refusal.Conflict("slot", $"{spot.Place} already has {MostInBay} containers, which is the limit");

        // Of two reports with one time, in two rows, the one that comes second wins.
        var isTie = known?.AsOf >= asOf && known.Spot.Place.Block != spot.Place.Block;
        var box = new Box(placed.ContainerId, spot, isTie ? known!.AsOf.AddTicks(1) : asOf)
        {
            Leaves = placed.Leaves ?? before?.Leaves,
            IsReported = report.By is null,
        };
        return inventory.Record(box, now);
    }

    public static Inventory Stock(Inventory inventory, StockBlock stock, DateTimeOffset now)
    {
        var ids = stock.Boxes.Select(box => box.Id).ToHashSet();
        var dropped = inventory.In(stock.Block).Where(box => !ids.Contains(box.Id));
        var cleared = ids.Select(inventory.Find).Where(box => box is not null && box.Spot.Place.Block != stock.Block)
            .Aggregate(inventory, (next, box) => next.Record(box! with { HasLeft = true }, now));
        var stocked = cleared.Covering(stock.Block).With(dropped
            .Select(box => box with { HasLeft = true, AsOf = now, IsReported = false })
            .Concat(stock.Boxes.Select(box => box with { AsOf = now })));
        return stocked with { Doubts = stocked.Doubts.RemoveAll(doubt => doubt.Spot.Place.Block == stock.Block) };
    }

    /// <summary>Those of another row's copies that are newer than a box that stands here.</summary>
    public static IEnumerable<Box> Superseding(this Inventory inventory, CompareBoxes compare) =>
        compare.Boxes.Where(box => inventory.Find(box.Id) is { } own && box.IsNewerThan(own));

    /// <summary>
    /// That a box has left this row says nothing of the others, unless it was reported out of the yard.
    /// </summary>
    public static IEnumerable<Box> NewerThan(this Inventory inventory, CompareBoxes compare)
    {
        var removed = inventory.Gone.Where(box => box.IsReported).ToLookup(box => box.Id);
        return
            from box in compare.Boxes
            let own = inventory.Find(box.Id) ?? removed[box.Id].LastOrDefault()
            where !box.HasLeft && own?.IsNewerThan(box) == true
            select own;
    }
}
