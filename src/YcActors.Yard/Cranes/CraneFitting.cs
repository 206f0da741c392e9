using System.Collections.Immutable;
using YcActors.Yard.Authority;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>
/// Fits a stored crane to today's terminal file. It keeps its place, unless an edit or a restore voids that.
/// </summary>
internal static class CraneFitting
{
    /// <param name="blocks">Those over which its slots were counted.</param>
    public static YardCrane Fit(
        Terminal terminal, YardCrane stored, ImmutableArray<Block> blocks, DateTimeOffset? restoredAt,
        DateTimeOffset now)
    {
        var (home, row) = (terminal.HomeRowOf(stored.Id)!, terminal.FindRow(stored.Row));
        var before = row?.Blocks.SequenceEqual(blocks) == true ? row : new Row(stored.Row, blocks);
        var crane = stored with
        {
            HomeRow = home.Id,
            LeavingFor = stored.LeavingFor is { } to && terminal.FindRow(to) is not null ? to : null,
            RestoreSeen = restoredAt,
        };
        var isRehomed = stored.HomeRow != home.Id && stored.Row != home.Id;
        crane = (isRehomed || row is null ? null : Renumbered(crane, before, row))
            ?? Displaced(terminal, crane, before, isRehomed ? home : null, now);
        return restoredAt is null || stored.RestoreSeen == restoredAt
            ? crane
            : crane.Lost(terminal, DoubtCause.Restored, now);
    }

    // Null where the slots that it holds are no longer all there, side by side.
    private static YardCrane? Renumbered(YardCrane crane, Row before, Row after)
    {
        if (before == after)
            return crane;

        var (grant, first) = (crane.Grant, Math.Max(1, crane.Claim.From));
        var shifts = Enumerable.Range(first, Math.Max(0, crane.Claim.To - first + 1))
            .Select(slot => slot <= before.Slots && after.Contains(before.PlaceOf(slot))
                ? after.SlotOf(before.PlaceOf(slot)) - slot
                : (int?)null)
            .DefaultIfEmpty(0).Distinct().ToList();
        if (shifts is not [{ } shift])
            return null;

        int Moved(int slot) => slot < 1 ? slot : slot + shift;
        Stretch MovedAll(Stretch slots) => new(Moved(slots.From), Moved(slots.To));
        return crane with
        {
            Slot = Moved(crane.Slot),
            Zone = Stretch.None,
            Instruction = crane.Instruction is { } told
                ? told with { Slot = told.Slot + shift, FarSlot = told.FarSlot + shift }
                : null,
            Grant = grant with
            {
                Slots = MovedAll(grant.Slots),
                Courses = [.. grant.Courses.Select(course => course with { Targets = MovedAll(course.Targets) })],
            },
        };
    }

    // The crane may be wherever the blocks that it held are now. Of one that has never stirred, the file says all.
    private static YardCrane Displaced(Terminal terminal, YardCrane crane, Row before, Row? newHome, DateTimeOffset now)
    {
        var start = terminal.FindCrane(crane.Id)!.Place;
        var rows = Enumerable.Range(1, before.Slots).Where(crane.Claim.Contains)
            .Select(slot => terminal.RowOfBlock(before.PlaceOf(slot).Block) ?? terminal.FindRow(crane.Row))
            .OfType<Row>().Distinct().ToList();
        var hasStirred = crane.SlotAsOf != default || !crane.Grant.Courses.IsEmpty || crane.Doubt is not null;
        var row = (hasStirred ? newHome ?? rows.FirstOrDefault() : null) ?? terminal.HomeRowOf(crane.Id)!;
        var slot = row.Contains(start) ? row.SlotOf(start) : 1;
        var placed = crane.Holding(crane.Grant.Replace(row, slot)) with
        {
            Slot = slot,
            Zone = Stretch.None,
            Passage = null,
            Instruction = null,
        };
        return hasStirred ? placed.Lost(terminal, DoubtCause.Refitted, now, alsoIn: rows) : placed;
    }
}
