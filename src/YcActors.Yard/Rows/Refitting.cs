using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>Fits a stored row to a terminal file that may have changed since.</summary>
internal static class Refitting
{
    /// <summary>The ids of the open jobs that the file leaves without their slot or without the crane that is lifting them, by the reason.</summary>
    public static ILookup<string, string> JobsInTheWay(Terminal terminal, IReadOnlyCollection<RowState> stored)
    {
        var rows = stored.ToDictionary(row => row.Id);
        return YardJobs.OpenIn(stored)
            .Select(job => (job.Id, Reason: WhyInTheWay(terminal, job, rows)))
            .Where(job => job.Reason is not null)
            .ToLookup(job => job.Reason!, job => job.Id);
    }

    /// <summary>The blocks whose containers the file leaves without their slot, or in another row.</summary>
    public static IEnumerable<string> StockInTheWay(Terminal terminal, IEnumerable<RowState> stored) =>
        from row in stored
        from block in row.Inventory.Blocks
        let slots = terminal.FindRow(row.Id)?.FindBlock(block)?.Slots ?? 0
        where row.Inventory.In(block).Any(box => box.Spot.LastSlot > slots)
        select block;

    /// <param name="storedCranes">Every row's cranes, as they were before any row was fitted to this file.</param>
    public static RowState Refit(
        Terminal terminal, RowState stored, IEnumerable<YardCrane> storedCranes, DateTimeOffset now)
    {
        var layout = terminal.FindRow(stored.Id)!;
        var row = stored with
        {
            Cranes = stored.Cranes.RemoveAll(crane => IsVoid(terminal, crane)),
            DepartedCranes = stored.DepartedCranes.RemoveAll(crane => IsVoid(terminal, crane)),
        };
        foreach (var block in row.Inventory.Blocks.Where(block => layout.FindBlock(block) is null))
            row = row.Inventory.In(block).Any() ? row : row with { Inventory = row.Inventory.Without(block) };
        if (!row.Blocks.SequenceEqual(layout.Blocks))
            row = row.Cranes.Aggregate(row with { Blocks = layout.Blocks }, (next, crane) => next.With(Renumbered(crane, new Row(stored.Id, stored.Blocks), layout)));

        foreach (var crane in row.Cranes.Where(crane => crane.LeavingFor is { } to && terminal.FindRow(to) is null))
            row = row.With(crane with { LeavingFor = null });

        foreach (var crane in row.Cranes.Where(crane =>
            crane.Passage is { } way && !IsStillThere(terminal, crane, way)))
        {
            var without = crane with { Passage = null };
            row = crane.AwaitsEntry ? RowCranes.Receive(terminal, row, without, now) : row.With(without);
        }

        foreach (var start in terminal.Cranes.Where(start => layout.Contains(start.Place)))
        {
            var before = storedCranes.Where(crane => crane.Id == start.Id)
                .MaxBy(crane => (crane.Transfers, crane.LastInstructionNumber, crane.StoppedAsOf));
            var known = row.LastKnownCrane(start.Id);
            var hasLostItsRow = known is not null && before is not null && before.Transfers >= known.Transfers
                && terminal.FindRow(before.Row) is null;
            if (known is not null && !hasLostItsRow)
                continue;

            // Zones that were drawn without an added crane would leave it idle.
            row = row with { Cranes = [.. row.Cranes.Select(crane => crane with { Zone = Stretch.None })] };
            var added = new YardCrane(start.Id, layout.Id, layout.Id, hasLostItsRow ? 0 : layout.SlotOf(start.Place))
            {
                Transfers = hasLostItsRow ? before!.Transfers + 1 : 0,
            };
            row = RowCranes.Receive(terminal, row, before is null ? added : Continuing(added, before), now);
        }

        return row.LaterJobs.All.Where(job => job.Crane is { } crane && terminal.FindCrane(crane) is null)
            .Aggregate(row, (next, job) => next.With(job.Unshelved()));
    }

    private static bool IsStillThere(Terminal terminal, YardCrane crane, Passage passage) =>
        terminal.FindRow(passage.ToRow)?.Contains(passage.Entry) == true
        && (crane.AwaitsEntry || terminal.FindRow(crane.Row)!.Contains(passage.Exit));

    // An edit of the file repairs no crane, and its driver still ignores an instruction with a lower number.
    private static YardCrane Continuing(YardCrane added, YardCrane before) => added with
    {
        Stopped = before.Stopped,
        StoppedBy = before.StoppedBy,
        Breaks = before.Breaks,
        StoppedAsOf = before.StoppedAsOf,
        LastInstructionNumber = before.LastInstructionNumber,
    };

    private static string? WhyInTheWay(Terminal terminal, YardJob job, Dictionary<string, RowState> rows) => terminal.FindRow(job.Row) switch
    {
        null => $"row '{job.Row}' is gone",
        var row when row.FindBlock(job.Place.Block) is null => $"row '{row.Id}' no longer has block '{job.Place.Block}'",
        var row when !row.Contains(job.Place) => $"block '{job.Place.Block}' now ends at slot {row.FindBlock(job.Place.Block)!.Slots}",
        _ when job.State == JobState.Lifting && rows.GetValueOrDefault(job.Row)?.FindCrane(job.Crane) is { } crane && IsVoid(terminal, crane) =>
            $"crane '{crane.Id}' is taken from its row in mid-lift",

        // Only the row that a job has left can finish handing it over.
        _ when rows.GetValueOrDefault(job.Row)?.OpenJob(job.Id) is null
            && rows.Values.FirstOrDefault(row => terminal.FindRow(row.Id) is null && row.DepartedJobs.Find(job.Id) == job) is { } left =>
            $"row '{left.Id}' is gone before it has handed over",
        _ => null,
    };

    private static bool IsVoid(Terminal terminal, YardCrane crane) => terminal.HomeRowOf(crane.Id)?.Id != crane.HomeRow;

    private static YardCrane Renumbered(YardCrane crane, Row before, Row after)
    {
        // A slot that no longer exists becomes the nearest one that does.
        int Renumber(int slot) => slot < 1 ? slot : Enumerable.Range(1, before.Slots)
            .OrderBy(other => Math.Abs(other - slot))
            .Select(before.PlaceOf)
            .Where(after.Contains)
            .Select(after.SlotOf)
            .FirstOrDefault(Math.Min(slot, after.Slots));

        Instruction Moved(Instruction instruction) => instruction.Slot is { } slot
            ? instruction with
            {
                Slot = Renumber(slot),
                FarSlot = instruction.FarSlot is { } far ? Renumber(far) : null,
            }
            : instruction;

        return crane with
        {
            Slot = Renumber(crane.Slot),
            Zone = Stretch.None,
            Doubt = crane.Doubt is { Slots: var (from, to) } doubt
                ? doubt with { Slots = new Stretch(Renumber(from), Renumber(from)).Including(Renumber(to)) }
                : crane.Doubt,
            Instruction = crane.Instruction is null ? null : Moved(crane.Instruction),
            Withdrawn = [.. crane.Withdrawn.Select(Moved)],
        };
    }
}
