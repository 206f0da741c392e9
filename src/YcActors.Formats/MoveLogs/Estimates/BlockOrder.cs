using YcActors.Formats.MoveLogs.Lifts;

namespace YcActors.Formats.MoveLogs.Estimates;

/// <summary>
/// Puts each row's blocks in the order that best explains how long the cranes took between them. Names are usually
/// right and a few steps are weak evidence, so the names' order stands unless another is clearly more likely.
/// </summary>
internal sealed class BlockOrder(RowGroups groups, List<LiftStep> steps, Ground ground)
{
    private const int MostSteps = 400, MostBlocksSearched = 16;

    // Differences of log likelihood: about 20 to 1, and 20,000 to 1.
    private const double Likelier = 3, FarLikelier = 10;

    private readonly List<List<LiftStep>> _steps = StepsByRow(groups.Rows, steps);

    /// <summary>Bays may count up towards the block with the lower name, in all a terminal's rows or in none.</summary>
    /// <param name="paceAlong">Measures the pace along an order, so that each is judged at its best.</param>
    public List<List<string>> ByNames(Func<List<List<string>>, CranePace> paceAlong)
    {
        var backwards = groups.Rows.ConvertAll(row => row.AsEnumerable().Reverse().ToList());
        return Total(backwards) < Total(groups.Rows) - Likelier ? backwards : groups.Rows;

        double Total(List<List<string>> rows)
        {
            var pace = paceAlong(rows);
            return rows.Select((row, at) => Surprise(row, at, pace)).Sum();
        }
    }

    public List<List<string>> Improved(List<List<string>> named, CranePace pace)
    {
        var margin = groups.Naming is null ? Likelier : FarLikelier;
        return [.. named.Select((row, at) => row.Count <= MostBlocksSearched
            && Best(row, order => Surprise(order, at, pace)) is var best
            && Surprise(best, at, pace) < Surprise(row, at, pace) - margin
                ? best
                : row)];
    }

    private double Surprise(List<string> order, int row, CranePace pace)
    {
        var ruler = ground.Ruler([order]);
        return _steps[row].Sum(step => pace.Surprise(Ground.Timed(step, ruler)));
    }

    private static List<List<LiftStep>> StepsByRow(List<List<string>> rows, List<LiftStep> steps)
    {
        var rowOf = rows.SelectMany((row, at) => row.Select(block => (block, at))).ToDictionary();
        var byRow = steps.Where(step => step.ChangesBlock && step.Seconds <= CranePace.LongestStep)
            .Where(step => rowOf[step.From.Block] == rowOf[step.To.Block]).ToLookup(step => rowOf[step.From.Block]);
        return [.. rows.Select((_, at) => byRow[at].ToList().Thinned(MostSteps))];
    }

    // Takes the best of all moves of one block and all reversals of a stretch, until none helps.
    private static List<string> Best(List<string> order, Func<List<string>, double> surprise) =>
        Neighbours(order).MinBy(surprise) is { } next && surprise(next) < surprise(order) - 1e-6
            ? Best(next, surprise)
            : order;

    private static IEnumerable<List<string>> Neighbours(List<string> order)
    {
        for (var first = 0; first < order.Count; first++)
        {
            for (var last = first + 1; last < order.Count; last++)
            {
                var (before, stretch, after) = (order[..first], order[first..(last + 1)], order[(last + 1)..]);
                yield return [.. before, .. stretch.AsEnumerable().Reverse(), .. after];
                yield return [.. before, .. stretch[1..], stretch[0], .. after];
                yield return [.. before, stretch[^1], .. stretch[..^1], .. after];
            }
        }
    }
}
