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
        if (report is PlaceBox { IsCarried: true } carried && !inventory.Covers(carried.Spot.Place.Block))
            return inventory;
        var own = inventory.LastKnown(report.ContainerId);
        var known = own is null || report.Known?.IsNewerThan(own) == true ? report.Known : own;
        if (report.By is null && known?.Outranks(report.At) == true)
            return inventory.WithWarning($"a newer report of container '{known.Id}' is known");
        if (report is PlaceBox { By: null } && known is not { HasLeft: false } && report.At < report.ForgottenUpTo)
            return inventory.WithWarning($"this is so old that container '{report.ContainerId}' may have left since");

        var asOf = Times.Later(report.AsOf, known is { IsReported: false } ? known.AsOf.AddTicks(1) : default);
        if (report is not PlaceBox placed)
        {
            // It is remembered all the same, in case the report of its placing is still on its way.
            var gone = new Box(report.ContainerId, known?.Spot ?? new(terminal.Rows[0].PlaceOf(1)), asOf);
            return inventory
                .Record(gone with { HasLeft = true, IsReported = report.By is null, Cargo = known?.Cargo }, now)
                .WithWarning(known is null ? $"no container '{gone.Id}' is in the inventory" : null);
        }

        var before = known is { HasLeft: false } ? known : null;
        var spot = placed.Spot with { Size = placed.Size ?? before?.Spot.Size ?? Spot.Short };
        if (BayRules.NoSuch(terminal, spot) is { } nowhere)
            return nowhere;
        if (inventory.At(spot.Place).Length >= MostInBay)
        {
            return Refusal.Conflict(
                "slot", $"{terminal.NameOf(spot.Place)} already has {MostInBay} containers, which is the limit");
        }

        // Of two reports with one time, in two rows, the one that comes second wins.
        var isTie = known?.AsOf >= asOf && known.Spot.Place.Block != spot.Place.Block;
        var box = new Box(placed.ContainerId, spot, isTie ? known!.AsOf.AddTicks(1) : asOf)
        {
            Leaves = placed.Leaves ?? before?.Leaves,
            Cargo = (known?.CargoAt(placed.At)).Updated(placed.Cargo),
            IsReported = report.By is null,
        };
        return inventory.Record(box, now);
    }

    /// <summary>Those of another row's copies that are newer than a box that stands here.</summary>
    public static IEnumerable<Box> Superseding(this Inventory inventory, CompareBoxes compare) =>
        compare.Boxes.Where(box => inventory.Find(box.Id) is { } own && box.IsNewerThan(own));

    /// <summary>This row's copies that are newer than those of another.</summary>
    public static IEnumerable<Box> NewerThan(this Inventory inventory, CompareBoxes compare) =>
        from box in compare.Boxes
        let own = inventory.LastKnown(box.Id)
        where !box.HasLeft && own is not null && (own.HasLeft ? HasLeftSince(own, box) : own.IsNewerThan(box))
        select own;

    /// <summary>The newest copy of each box that stands in more than one row, as it may after a crash.</summary>
    public static CompareBoxes Doubles(IEnumerable<Box> everyRows) =>
        new([.. everyRows.GroupBy(box => box.Id).Where(copies => copies.Count() > 1).Select(Newest)]);

    public static Box Newest(IEnumerable<Box> copies) =>
        copies.Aggregate((newest, other) => other.IsNewerThan(newest) ? other : newest);

    // That one block's list lacks a box says nothing of the other blocks.
    private static bool HasLeftSince(Box gone, Box box) => !gone.IsListed && gone.Outranks(box.AsOf);
}
