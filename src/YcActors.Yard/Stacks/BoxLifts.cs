using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>What a job says about its box: when it is announced, when it is done, and when that is undone.</summary>
internal static class BoxLifts
{
    /// <summary>
    /// A dropped box takes up room even if nobody names it, so it then goes by its job's id. The box of an earlier job
    /// with that id may still be there.
    /// </summary>
    public static string BoxId(this YardJob job) => job.ContainerId ?? (job.FormerEnd is null
        ? ContainerNumbers.Plain(job.Id)
        : FormattableString.Invariant($"{job.Id}.{job.AnnouncedAt:yyMMddHHmmss}"));

    /// <summary>Whether the box is in the job's bay. A long one may be named by either of its slots.</summary>
    public static bool IsAt(this Box box, Place place) =>
        box.Spot.Place.Block == place.Block && place.Slot >= box.Spot.Place.Slot && place.Slot <= box.Spot.LastSlot;

    /// <summary>
    /// Fills in what the inventory makes plain: that a job for a box in its bay is a pick, or which box.
    /// </summary>
    public static YardJob Identified(Inventory inventory, YardJob job) => job switch
    {
        { Kind: not LiftKind.Drop, Stowage: null }
            when inventory.Find(job.ContainerId) is { } box && box.IsAt(job.Place) =>
            job with { Kind = job.Kind ?? LiftKind.Pick, Stowage = new(box.Spot) },
        { Kind: LiftKind.Pick or LiftKind.Shift, ContainerId: null }
            when inventory.Column(job.Announced).Find(box => box.Spot.Tier == job.Announced.Tier) is { } box =>
            job with { ContainerId = box.Id },
        _ => job,
    };

    /// <summary>A job that fetches a box is also a report of where that box is.</summary>
    public static Inventory Announced(Terminal terminal, Inventory inventory, YardJob job, DateTimeOffset now)
    {
        var (said, known) = (job.Announced, inventory.LastKnown(job.ContainerId));
        var box = known is { HasLeft: false } ? known : null;
        var agrees = box is not null && box.IsAt(job.Place)
            && (said.Stack ?? box.Spot.Stack, said.Tier ?? box.Spot.Tier) == (box.Spot.Stack, box.Spot.Tier);
        var spot = said with { Size = job.Size ?? box?.Spot.Size ?? Spot.Short };
        if (agrees || (box is null && said.Tier is null)
            || inventory.Outranks(job.ContainerId, job.DetailsAsOf) || BayRules.NoSuch(terminal, spot) is not null)
        {
            return inventory;
        }

        var recorded = inventory.Record(Moved(known, job, spot, job.DetailsAsOf), now);
        return box is null ? recorded : recorded.Doubting(recorded.Find(box.Id)!, BoxDoubtKind.Moved, now);
    }

    public static Inventory Done(Inventory inventory, YardJob job, DateTimeOffset now)
    {
        var (known, at) = (inventory.LastKnown(job.BoxId()), job.ClosedAt!.Value);
        var box = known is { HasLeft: false } ? known : null;
        var isUntouched = box?.Spot.SharesGroundWith(job.Where) == true;
        var isOld = inventory.Outranks(job.BoxId(), at);
        var isPlacedMeanwhile = known is { IsReported: true } && known.AsOf >= job.StartedAt;
        var target = job.Kind switch
        {
            LiftKind.Pick when job.ContainerId is not null => box?.AsOf > at && (!isUntouched || job.HasMoved)
                ? null
                : Moved(known, job, job.Where, at) with { HasLeft = true },

            // Someone may already have said where it went.
            LiftKind.Drop when box?.IsAt(job.Place) != true && !isOld && !isPlacedMeanwhile =>
                Moved(known, job, job.Where, at),
            LiftKind.Shift when isUntouched
                || (known is null && !isOld && job is { ContainerId: not null, For: null }) =>
                Moved(known, job, job.Destination ?? job.Where with { Stack = null }, at),
            _ => null,
        };
        return target is null ? inventory : Landed(inventory, target, now);
    }

    /// <summary>The driver says where the box went, which overrules where it was meant to go.</summary>
    public static Inventory WentTo(Inventory inventory, YardJob job, Spot spot, DateTimeOffset now)
    {
        var (known, at) = (inventory.LastKnown(job.BoxId()), job.ClosedAt!.Value);
        return inventory.Outranks(job.BoxId(), at) || (job.Kind == LiftKind.Shift && known is { HasLeft: true })
            ? inventory
            : inventory.Record(Moved(known, job, spot, at) with { HasLeft = !inventory.Covers(spot.Place.Block) }, now);
    }

    /// <summary>
    /// The job was closed by mistake, so its box is where it was before, unless it has moved on since.
    /// </summary>
    public static Inventory Undone(Inventory inventory, YardJob job, DateTimeOffset now) =>
        inventory.LastKnown(job.BoxId()) is { IsReported: false } known && job.Stowage is { At: var at }
        && known.HasLeft == (job.Kind == LiftKind.Pick) && known.Spot.SharesGroundWith(job.Destination ?? at)
            ? inventory.Record(Moved(known, job, at, now) with { HasLeft = job.Kind == LiftKind.Drop }, now)
            : inventory;

    // The planned tier holds even over a gap, since the lift that fills the gap may only be reported later.
    private static Inventory Landed(Inventory inventory, Box box, DateTimeOffset now)
    {
        var isTaken = inventory.Column(box.Spot)
            .Exists(other => other.Spot.Tier == box.Spot.Tier && other.Id != box.Id);
        return !inventory.Covers(box.Spot.Place.Block) ? inventory.Record(box with { HasLeft = true }, now)
            : inventory.Record(isTaken ? box with { Spot = box.Spot with { Tier = null } } : box, now);
    }

    private static Box Moved(Box? known, YardJob job, Spot spot, DateTimeOffset at) =>
        new(job.BoxId(), spot, Times.Later(at, known?.AsOf.AddTicks(1) ?? at))
        {
            Leaves = job.Leaves ?? (job.Kind == LiftKind.Drop ? null : known?.Leaves),
            Cargo = (known?.CargoAt(at)).Updated(job.Cargo),
        };
}
