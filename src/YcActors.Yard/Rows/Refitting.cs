using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>Fits a stored row to a terminal file that may have changed since.</summary>
internal static class Refitting
{
    /// <summary>The open jobs that the file leaves without their slot, or without the crane that is lifting them.</summary>
    public static IEnumerable<YardJob> JobsInTheWay(Terminal terminal, RowState stored) => stored.Jobs.Where(job =>
        terminal.FindRow(stored.Id)?.Contains(job.Place) != true
        || (job.State == JobState.Lifting && stored.FindCrane(job.Crane) is { } crane && IsVoid(terminal, crane)));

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

        var called = row.Cranes.Where(crane => crane.LeavingFor is { } to && terminal.FindRow(to) is null).Select(crane => crane with { LeavingFor = null });
        var added = terminal.Cranes
            .Where(start => layout.Contains(start.Place) && row.LastKnownCrane(start.Id) is null)
            .Select(start => new YardCrane(start.Id, layout.Id, layout.Id, layout.SlotOf(start.Place)));
        return called.Concat(added).Aggregate(row, (next, crane) => next.With(crane));
    }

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
