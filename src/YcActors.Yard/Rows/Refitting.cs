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

    public static RowState Refit(Terminal terminal, RowState stored)
    {
        var layout = terminal.FindRow(stored.Id)!;
        var row = stored with
        {
            Cranes = stored.Cranes.RemoveAll(crane => IsVoid(terminal, crane)),
            DepartedCranes = stored.DepartedCranes.RemoveAll(crane => IsVoid(terminal, crane)),
        };
        if (!row.Blocks.SequenceEqual(layout.Blocks))
            row = row.Cranes.Aggregate(row with { Blocks = layout.Blocks }, (next, crane) => next.With(Renumbered(crane, new Row(stored.Id, stored.Blocks), layout)));

        var added = terminal.Cranes
            .Where(start => layout.Contains(start.Place) && row.LastKnownCrane(start.Id) is null)
            .Select(start => new YardCrane(start.Id, layout.Id, layout.Id, layout.SlotOf(start.Place)))
            .ToList();

        // Zones that were drawn without an added crane would leave it idle.
        if (added.Count > 0)
            row = row with { Cranes = [.. row.Cranes.Select(crane => crane with { Zone = Stretch.None })] };
        var called = row.Cranes.Where(crane => crane.LeavingFor is { } to && terminal.FindRow(to) is null).Select(crane => crane with { LeavingFor = null });
        return called.Concat(added).Aggregate(row, (next, crane) => next.With(crane));
    }

    private static string? WhyInTheWay(Terminal terminal, YardJob job, Dictionary<string, RowState> rows) => terminal.FindRow(job.Row) switch
    {
        null => $"row '{job.Row}' is gone",
        var row when row.FindBlock(job.Place.Block) is null => $"row '{row.Id}' no longer has block '{job.Place.Block}'",
        var row when !row.Contains(job.Place) => $"block '{job.Place.Block}' now ends at slot {row.FindBlock(job.Place.Block)!.Slots}",
        _ when job.State == JobState.Lifting && rows.GetValueOrDefault(job.Row)?.FindCrane(job.Crane) is { } crane && IsVoid(terminal, crane) =>
            $"crane '{crane.Id}' is taken from its row in mid-lift",

        // Only the row that a job has left can finish handing it over.
        _ when rows.GetValueOrDefault(job.Row)?.Jobs.Find(job.Id) is null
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

        Instruction Moved(Instruction instruction) => instruction.Slot is { } slot ? instruction with { Slot = Renumber(slot) } : instruction;

        return crane with
        {
            Slot = Renumber(crane.Slot),
            Zone = Stretch.None,
            Instruction = crane.Instruction is null ? null : Moved(crane.Instruction),
            Withdrawn = [.. crane.Withdrawn.Select(Moved)],
        };
    }
}
