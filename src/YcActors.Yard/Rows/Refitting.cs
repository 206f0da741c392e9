using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Rows;

/// <summary>Fits a stored row to a terminal file that may have changed since.</summary>
internal static class Refitting
{
    public static RowState Refit(Terminal terminal, RowState stored, StartUpFindings found, DateTimeOffset now)
    {
        var (layout, boxes) = (terminal.FindRow(stored.Id)!, stored.Inventory.Respelt(now));
        bool IsGone(YardCrane crane) => terminal.FindCrane(crane.Id) is null;
        var row = stored with
        {
            Blocks = layout.Blocks,
            Stop = stored.Blocks.IsEmpty ? found.Stop : stored.Stop,
            Closures = stored.Closures.RemoveAll(closure => closure.In(layout).IsEmpty),
            BaySizes = [.. layout.Blocks.Select(block => terminal.BaySizeOf(block.Id))],
            Inventory = boxes.Contained(terminal, layout, boxes.All, now),
            Cranes = stored.Cranes.RemoveAll(IsGone),
            DepartedCranes = stored.DepartedCranes.RemoveAll(IsGone),
            RetiredNumber = stored.Cranes.Where(IsGone)
                .Select(crane => Math.Max(crane.Grant.Last, crane.Grant.MarkedAt + 1))
                .Append(stored.RetiredNumber).Max(),
        };
        foreach (var block in row.Inventory.Blocks.Where(block => layout.FindBlock(block) is null))
            row = row.Inventory.In(block).Any() ? row : row with { Inventory = row.Inventory.Without(block) };

        // The findings may be older than the row's own copy, which so takes only its mark from them.
        foreach (var crane in row.Cranes)
        {
            var marked = crane.Grant.Mark > 0 ? crane.Grant : found.Cranes.First(each => each.Id == crane.Id).Grant;
            var grant = crane.Grant with { Mark = marked.Mark, MarkedAt = marked.MarkedAt };
            row = row.With(
                CraneFitting.Fit(terminal, crane with { Grant = grant }, stored.Blocks, found.RestoredAt, now));
        }

        // A crane's route asks first at its home, so that row keeps a copy too.
        foreach (var crane in found.Cranes)
        {
            var known = row.LastKnownCrane(crane.Id);
            if (known is null && crane.HomeRow != row.Id && crane.Grant.In(layout) is null)
                continue;

            // Zones that were drawn without an added crane would leave it idle.
            if (known is null && crane.Row == row.Id)
                row = row with { Cranes = [.. row.Cranes.Select(other => other with { Zone = Stretch.None })] };
            row = RowCranes.Adopt(terminal, row, crane, now);
        }

        foreach (var crane in row.Cranes.Where(crane =>
            crane.Passage is { } way && !IsStillThere(terminal, crane, way)))
        {
            var without = crane with { Passage = null };
            row = crane.AwaitsEntry ? RowCranes.Receive(terminal, row, without, now) : row.With(without);
        }

        var atLarge = found.AtLarge(terminal.Dispatch).Where(crane => crane.Row != row.Id);
        row = row with { Unaccounted = [.. atLarge.Select(crane => crane.Id)] };
        return row.LaterJobs.All.Where(job => job.Crane is { } crane && terminal.FindCrane(crane) is null)
            .Aggregate(row, (next, job) => next.With(job.Unshelved()));
    }

    private static bool IsStillThere(Terminal terminal, YardCrane crane, Passage passage) =>
        terminal.FindRow(passage.ToRow)?.Contains(passage.Entry) == true
        && (crane.AwaitsEntry || terminal.FindRow(crane.Row)!.Contains(passage.Exit));
}
