using YcActors.Formats.MoveLogs.Lifts;

namespace YcActors.Formats.MoveLogs.Estimates;

/// <summary>
/// Which blocks share a row. A crane goes between the blocks of its row in a few minutes, and takes much longer to
/// change rows. One shift never links every block in that way, so where the links that it has follow the blocks'
/// names, the names place the others too.
/// </summary>
/// <param name="Rows">Each row's blocks, by name.</param>
/// <param name="Naming">Null where the names say nothing.</param>
/// <param name="QuickSteps">How often a crane went quickly from one block to another.</param>
internal sealed record RowGroups(List<List<string>> Rows, BlockNaming? Naming, int QuickSteps)
{
    // About 500 m of gantrying, and less than turning the wheels twice to change rows.
    private const double LongestQuickGantry = 250;

    // A row change and a lift, where the log has none to compare with.
    private const double SlowStep = 720;

    public static RowGroups Of(IReadOnlyCollection<string> blocks, List<LiftStep> steps)
    {
        var lift = steps.Where(step => !step.ChangesBlock).Select(step => step.Seconds).Quantile(0.25) ?? 120;
        var crossings = steps.FindAll(step => step.ChangesBlock);
        var quick = crossings.FindAll(step => step.Seconds <= lift + LongestQuickGantry);
        var groupOf = Linked(blocks, crossings, lift + LongestQuickGantry);

        var naming = BlockNaming.All.Where(each => Explains(each, groupOf, crossings, quick))
            .MaxBy(each => blocks.DistinctBy(block => each.Split(block).Row).Count());
        if (naming is null)
            AttachLoneBlocks(groupOf, crossings);
        var rows = blocks.Order(BlockNaming.Order).GroupBy(block => naming?.Split(block).Row ?? groupOf[block]);
        return new([.. rows.Select(row => row.ToList())], naming, quick.Count);
    }

    // Joins the two groups with the most quick steps between them, for as long as those are no rare slips of the log.
    private static Dictionary<string, string> Linked(
        IEnumerable<string> blocks, List<LiftStep> crossings, double quickest)
    {
        var groupOf = blocks.Order(BlockNaming.Order).ToDictionary(block => block);
        var inside = groupOf.Keys.ToDictionary(block => block, _ => 0);
        var links = Summed(crossings.Select(step =>
            new Link(step.From.Block, step.To.Block, 1, step.Seconds <= quickest ? 1 : 0)));
        while (links.Where(IsFirm).MaxBy(link => link.Quick) is { } firmest)
        {
            inside[firmest.A] += inside[firmest.B] + firmest.Quick;
            foreach (var block in groupOf.Keys.Where(block => groupOf[block] == firmest.B).ToList())
                groupOf[block] = firmest.A;
            links = Summed(links.Select(link => link with { A = groupOf[link.A], B = groupOf[link.B] }));
        }

        return groupOf;

        bool IsFirm(Link link) => link.Quick >= link.All / 6.0
            && link.Quick >= Math.Min(3, 1 + (Math.Min(inside[link.A], inside[link.B]) / 5));
    }

    private static List<Link> Summed(IEnumerable<Link> links) => [.. links.Where(link => link.A != link.B)
        .GroupBy(link => string.CompareOrdinal(link.A, link.B) < 0 ? (link.A, link.B) : (A: link.B, B: link.A))
        .Select(two => new Link(two.Key.A, two.Key.B, two.Sum(link => link.All), two.Sum(link => link.Quick)))];

    private static bool Explains(
        BlockNaming naming, Dictionary<string, string> groupOf, List<LiftStep> crossings, List<LiftStep> quick)
    {
        var rowOf = groupOf.Keys.ToDictionary(block => block, block => naming.Split(block).Row);
        bool StaysInRow(LiftStep step) => rowOf[step.From.Block] == rowOf[step.To.Block];
        if (quick.Count < 3 || quick.Count(StaysInRow) < 0.85 * quick.Count)
            return false;

        // Names such as B01 to B40 keep every step within a "row" too. But they put many linked groups into one, and
        // the cranes take as long between those as they do to change rows.
        var linked = Several(groupOf);
        var between = crossings.Where(step => groupOf[step.From.Block] != groupOf[step.To.Block]
            && linked.Contains(groupOf[step.From.Block]) && linked.Contains(groupOf[step.To.Block]))
            .ToLookup(StaysInRow, step => step.Seconds);
        var joinsAreSlow = between[true].Count() >= 5
            && between[true].Quantile(0.1) >= 0.8 * (between[false].Quantile(0.25) ?? SlowStep);
        var rows = linked.DistinctBy(group => rowOf[group]).Count();
        return !joinsAreSlow && rows >= (naming.IsUsual && rows > 1 ? 0.4 : 0.75) * linked.Count;
    }

    // A block with no quick step joins the row from which a crane reached it much sooner than rows are changed.
    private static void AttachLoneBlocks(Dictionary<string, string> groupOf, List<LiftStep> crossings)
    {
        var linked = Several(groupOf);
        var between = crossings.Where(step => groupOf[step.From.Block] != groupOf[step.To.Block])
            .ToLookup(step => new[] { step.From, step.To }.Count(end => linked.Contains(groupOf[end.Block])));
        var rowChange = between[2].Select(step => step.Seconds).Quantile(0.25);
        var reaches = between[1].Select(step => linked.Contains(groupOf[step.From.Block])
            ? (Lone: step.To.Block, Row: groupOf[step.From.Block], step.Seconds)
            : (Lone: step.From.Block, Row: groupOf[step.To.Block], step.Seconds));
        foreach (var block in reaches.GroupBy(reach => reach.Lone).ToList())
        {
            var (row, seconds) = block.GroupBy(reach => reach.Row, reach => reach.Seconds)
                .Select(each => (each.Key, Seconds: each.Quantile(0.25))).MinBy(each => each.Seconds);
            if (seconds < 0.8 * rowChange)
                groupOf[block.Key] = row;
        }
    }

    private static HashSet<string> Several(Dictionary<string, string> groupOf) =>
        [.. groupOf.Values.CountBy(group => group).Where(group => group.Value > 1).Select(group => group.Key)];

    private sealed record Link(string A, string B, int All, int Quick);
}
