using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Rows;

/// <summary>
/// Keeps a row's inventory and its jobs in step. Both are in one write, so a lift moves its box exactly once.
/// </summary>
internal static class RowBoxes
{
    /// <summary>How many departed boxes all rows together remember by their numbers.</summary>
    private const int GoneKept = 100_000, LeastGoneKeptInRow = 500;

    public static Decision<RowState> Decide(Terminal terminal, RowState row, BoxCommand report, DateTimeOffset now) =>
        BoxReports.Decide(terminal, row.Inventory, report, now).Then(next => Restocked(terminal, row, next, now)
            .WithWarning(next.Doubts.Except(row.Inventory.Doubts).FirstOrDefault() is { } doubt
                ? $"this contradicts the inventory, so container '{doubt.ContainerId}' needs a check; see the alerts"
                : null));

    public static Decision<RowState> Stock(Terminal terminal, RowState row, StockBlock stock, DateTimeOffset now) =>
        BlockLists.Stock(row.Inventory, stock, now).Then<RowState>(next => Restocked(terminal, row, next, now));

    public static RowState Compare(Terminal terminal, RowState row, CompareBoxes compare, DateTimeOffset now)
    {
        var newer = row.Inventory.Superseding(compare).ToDictionary(box => box.Id);
        var inventory = row.Inventory.Removing(newer.Values.Select(box => box with { IsReported = false }), now);
        return Restocked(terminal, row, inventory, now, newer.GetValueOrDefault);
    }

    /// <summary>What a job's command, which took the row from <paramref name="before"/>, means for the boxes.</summary>
    public static Decision<RowState> AfterJob(
        Terminal terminal, RowState before, RowState row, JobCommand command, DateTimeOffset now)
    {
        var (old, job) = (before.LastKnownJob(command.JobId), row.LastKnownJob(command.JobId));
        if (job is null || job == old || job.Row != row.Id || !row.Inventory.Covers(job.Place.Block))
            return row;

        return command switch
        {
            AnnounceJob when job.IsPending => AfterAnnouncement(terminal, row, old, job, now),
            ReopenJob when old!.State == JobState.Done =>
                Restocked(terminal, row, BoxLifts.Undone(row.Inventory, job, now), now),
            _ when job.State == JobState.Done && old?.State != JobState.Done =>
                AfterLift(terminal, row, job, (command as CompleteLift)?.To, now),
            _ => row,
        };
    }

    /// <summary>The copies that other rows must hear of after a command, because they may hold older ones.</summary>
    public static IEnumerable<Box> News(RowState row, Command? command) => command switch
    {
        StockBlock stock => row.Inventory.In(stock.Block),
        BoxCommand report => row.Inventory.LastKnown(report.ContainerId) is { } box ? [box] : [],
        JobCommand { JobId: var id } when row.Inventory.IsKept && row.LastKnownJob(id) is { Kind: not null } job
            && MayBringItsBoxIn(job, command) && row.Inventory.LastKnown(job.BoxId()) is { } box => [box],
        _ => [],
    };

    // Most lifts move a box that the row has all along, and need not trouble the other rows.
    private static bool MayBringItsBoxIn(YardJob job, Command command) =>
        job is { State: JobState.Done } and ({ Kind: not LiftKind.Pick, For: null } or { Stowage: null })
        || command is ReopenJob or CompleteLift { To: not null }
        || (command is AnnounceJob && job is { Kind: not LiftKind.Drop, Spot.Tier: not null });

    private static Decision<RowState> AfterAnnouncement(
        Terminal terminal, RowState row, YardJob? old, YardJob job, DateTimeOffset now)
    {
        job = BoxLifts.Identified(row.Inventory, job);
        row = row.With(job);
        if (job.Kind == LiftKind.Drop)
        {
            var lacksPower = job.Load?.IsReefer == true && !terminal.FindRow(row.Id)!.Powered.Contains(job.Place.Block);
            return row.WithWarning(BayRules.NoSuch(terminal, new(job.Place, Size: job.Announced.Size))?.Reason
                ?? (lacksPower ? $"block '{job.Place.Block}' has no power, so we choose no stack for a reefer" : null));
        }

        // A box that is still to be brought here is rightly somewhere else.
        var fetches = job is { ContainerId: not null, Kind: LiftKind.Pick or LiftKind.Shift };
        if (!fetches || row.Jobs.Any(other => Brings(other, job)))
            return row;

        var isNews = old is not { IsOpen: true }
            || (old.Announced, old.ContainerId) != (job.Announced, job.ContainerId);
        row = isNews ? Restocked(terminal, row, BoxLifts.Announced(terminal, row.Inventory, job, now), now) : row;
        return row.Inventory.Find(job.ContainerId) is { } box && !box.IsAt(job.Place)
            ? Following(terminal, row, job, box, now)
                .WithWarning($"job '{job.Id}' goes to {box.Spot.NameIn(terminal)}, where its container is known to be")
            : row;
    }

    private static bool Brings(YardJob other, YardJob job) => other.ContainerId == job.ContainerId && other.Id != job.Id
        && (other.Kind == LiftKind.Drop ? other.Place : other.To?.Place) == job.Place;

    private static Decision<RowState> AfterLift(
        Terminal terminal, RowState row, YardJob job, Spot? said, DateTimeOffset now)
    {
        if (said is null || job.Kind is null or LiftKind.Pick)
            return Restocked(terminal, row, BoxLifts.Done(row.Inventory, job, now), now);

        // Where the driver names a place that cannot be, we know only that the box is not where it was meant to go.
        var planned = job.Destination ?? job.Where;
        var went = said.From(planned.Place) with { Size = planned.Size };
        var below = row.Inventory.Column(went).LastOrDefault(box => box.Id != job.BoxId())?.Spot.Tier ?? 0;
        var mayLeaveRow = terminal.IsOtherMachine(job.Crane);
        var fault = BayRules.NoSuch(terminal, went with { Tier = went.Tier ?? below + 1 })?.Reason
            ?? (mayLeaveRow || terminal.RowOfBlock(went.Place.Block)!.Id == row.Id ? null : "it is in another row");
        went = fault is null ? went : planned with { Stack = null, Tier = null };

        var moved = BoxLifts.WentTo(row.Inventory, job, went, now);
        var spot = moved.Find(job.BoxId())?.Spot ?? went;
        var stowage = job.Kind == LiftKind.Drop ? new Stowage(spot) : new Stowage(job.Where, spot);
        return Restocked(terminal, row.With(job with { Stowage = stowage with { Cargo = job.Load } }), moved, now)
            .WithWarning(fault is null ? null : $"\"to\" was ignored: {fault}");
    }

    private static RowState Following(Terminal terminal, RowState row, YardJob job, Box box, DateTimeOffset now) =>
        RowJobs.Decide(terminal, row, new AnnounceJob(job.Id, job.DetailsAsOf, box.Spot.Place), now).State ?? row;

    // A job that fetches a box follows it to another bay, or another row.
    private static RowState Restocked(
        Terminal terminal, RowState row, Inventory inventory, DateTimeOffset now, Func<string, Box?>? whereNow = null)
    {
        var changed = inventory.BaysChangedSince(row.Inventory).SelectMany(inventory.At);
        inventory = inventory.Contained(terminal, terminal.FindRow(row.Id)!, changed, now);
        var gone = inventory.Gone.AtMost(Math.Max(LeastGoneKeptInRow, GoneKept / terminal.Rows.Length));
        inventory = gone == inventory.Gone ? inventory : inventory with { Gone = gone };
        var moved = (
            from old in inventory.BaysChangedSince(row.Inventory).SelectMany(row.Inventory.At)
            let box = (whereNow ?? inventory.Find)(old.Id)
            where box is { HasLeft: false } && box.Spot.Place != old.Spot.Place
            select (From: old, To: box)).ToDictionary(move => move.From.Id);
        var next = row with { Inventory = inventory };
        foreach (var job in moved.Count == 0 ? [] : row.Jobs.Concat(row.LaterJobs.All))
        {
            if (job is { IsPending: true, For: null, Kind: LiftKind.Pick or LiftKind.Shift, ContainerId: { } id }
                && moved.TryGetValue(id, out var move) && move.From.IsAt(job.Place) && !move.To.IsAt(job.Place))
            {
                next = Following(terminal, next, job, move.To, now);
            }
        }

        return next;
    }
}
