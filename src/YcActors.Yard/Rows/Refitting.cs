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

    public static RowState Refit(Terminal terminal, RowState stored, StartUpFindings found, DateTimeOffset now)
    {
        var layout = terminal.FindRow(stored.Id)!;
        bool IsGone(YardCrane crane) => terminal.FindCrane(crane.Id) is null;
        var row = stored with
        {
            Blocks = layout.Blocks,
            Cranes = stored.Cranes.RemoveAll(IsGone),
            DepartedCranes = stored.DepartedCranes.RemoveAll(IsGone),
            RetiredNumber =
                stored.Cranes.Where(IsGone).Select(crane => crane.Grant.Last).Append(stored.RetiredNumber).Max(),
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

    private static string? WhyInTheWay(Terminal terminal, YardJob job, Dictionary<string, RowState> rows) => terminal.FindRow(job.Row) switch
    {
        null => $"row '{job.Row}' is gone",
        var row when row.FindBlock(job.Place.Block) is null => $"row '{row.Id}' no longer has block '{job.Place.Block}'",
        var row when !row.Contains(job.Place) => $"block '{job.Place.Block}' now ends at slot {row.FindBlock(job.Place.Block)!.Slots}",
        _ when job.State == JobState.Lifting && rows.GetValueOrDefault(job.Row)?.FindCrane(job.Crane) is { } crane
            && terminal.HomeRowOf(crane.Id)?.Id is var home && home != crane.HomeRow && home != crane.Row =>
            $"crane '{crane.Id}' is taken from its row in mid-lift",

        // Only the row that a job has left can finish handing it over.
        _ when rows.GetValueOrDefault(job.Row)?.OpenJob(job.Id) is null
            && rows.Values.FirstOrDefault(row => terminal.FindRow(row.Id) is null && row.DepartedJobs.Find(job.Id) == job) is { } left =>
            $"row '{left.Id}' is gone before it has handed over",
        _ => null,
    };
}
