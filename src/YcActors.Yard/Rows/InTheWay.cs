using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Rows;

/// <summary>
/// What a changed terminal file would leave outside the yard. What was outside already is not the file's fault, so
/// the file that a yard last ran on always starts it again.
/// </summary>
internal static class InTheWay
{
    /// <summary>The ids of the open jobs that lose a place, or the crane that is lifting them, by the reason.</summary>
    public static ILookup<string, string> Jobs(Terminal terminal, IReadOnlyCollection<RowState> stored)
    {
        var rows = stored.ToDictionary(row => row.Id);
        return YardJobs.OpenIn(stored)
            .Select(job => (job.Id, Reason: WhyNot(terminal, job, rows)))
            .Where(job => job.Reason is not null)
            .ToLookup(job => job.Reason!, job => job.Id);
    }

    /// <summary>The ids of the containers that lose their slot, stack or tier, or their row, by the block.</summary>
    public static ILookup<string, string> Boxes(Terminal terminal, IEnumerable<RowState> stored) => (
        from row in stored
        from old in row.Blocks.Index()
        let block = terminal.FindRow(row.Id)?.FindBlock(old.Item.Id)
        let size = terminal.BaySizeOf(old.Item.Id)
        from box in row.Inventory.In(old.Item.Id)
        let spot = Mending.NearestIn(old.Item, row.BaySizes.IsEmpty ? size : row.BaySizes[old.Index], box.Spot)
        where block is null || Mending.NearestIn(block, size, spot) != spot
        select box).ToLookup(box => box.Spot.Place.Block, box => box.Id);

    /// <summary>The closures that would be lost, because their block would be in another row.</summary>
    public static IEnumerable<Closure> Closures(Terminal terminal, IEnumerable<RowState> stored, DateTimeOffset now) =>
        stored.SelectMany(row => row.Closures.Where(closure =>
            !(closure.To <= now) && terminal.RowOfBlock(closure.Block) is { } home && home.Id != row.Id));

    private static string? WhyNot(Terminal terminal, YardJob job, Dictionary<string, RowState> rows)
    {
        if (terminal.FindRow(job.Row) is not { } layout)
            return $"row '{job.Row}' is gone";

        var row = rows.GetValueOrDefault(job.Row);
        string? Lost(Place? place) => place is { } at && !layout.Contains(at)
            && row?.Blocks.Any(block => block.Id == at.Block && block.Slots >= at.Slot) != false
                ? layout.FindBlock(at.Block) is { } shorter
                    ? $"block '{at.Block}' now has {terminal.ExtentOf(shorter)}"
                    : $"row '{layout.Id}' no longer has block '{at.Block}'"
                : null;

        // A place that we chose is chosen again, unless the box is on its way there.
        if ((Lost(job.Place) ?? Lost((job.IsPending && job.To is null ? null : job.Destination)?.Place)) is { } lost)
            return lost;
        if (job.State == JobState.Lifting && row?.FindCrane(job.Crane) is { } crane
            && terminal.HomeRowOf(crane.Id)?.Id is var home && home != crane.HomeRow && home != crane.Row)
        {
            return $"crane '{crane.Id}' is taken from its row in mid-lift";
        }

        // Only the row that a job has left can finish handing it over.
        bool IsGoneWithIt(RowState other) =>
            terminal.FindRow(other.Id) is null && other.DepartedJobs.Find(job.Id) == job;
        return row?.OpenJob(job.Id) is null && rows.Values.FirstOrDefault(IsGoneWithIt) is { } left
            ? $"row '{left.Id}' is gone before it has handed over"
            : null;
    }
}
