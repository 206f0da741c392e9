using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Estimates;

/// <summary>All that the cranes' steps tell: the rows, the order of their blocks, and how long things take.</summary>
internal sealed class YardSurvey
{
    public const int MostBlocks = 2000;

    /// <summary>No crane lifts in so few seconds, or gantries faster.</summary>
    public const double QuickestLift = 25, FastestKmh = 20;

    private const int EnoughRowChanges = 3;
    private const double QuickestRowChange = 180;

    // A crane that needed this much longer than its step takes had nothing to do.
    private const double SurelyIdle = 180;

    public YardSurvey(List<PastLift> lifts, PositionPattern pattern)
    {
        HashSet<string> blocks = [.. lifts.Select(lift => lift.At.Block)];
        if (blocks.Count > MostBlocks)
            throw new BadInputException($"{pattern.Text} gives over {MostBlocks:N0} blocks. {PatternGuess.Advice}");
        var steps = Steps = LiftStep.Between(lifts);
        Groups = RowGroups.Of(blocks, steps);
        StampSeconds = lifts.Count(lift => lift.Finish.Second == 0) > lifts.Count / 2.0 ? 60 : 1;

        var rowOf = Groups.Rows.SelectMany(row => row.Select(block => (block, row))).ToDictionary();
        var changesRow = steps.ToLookup(step => rowOf[step.From.Block] != rowOf[step.To.Block]);
        var ground = new Ground(lifts, pattern, Groups.Naming);
        var order = new BlockOrder(Groups, steps, ground);
        var named = order.ByNames(along => PaceOf(changesRow[false], along));

        // The order is judged by the pace, and the pace measured along the order. Steps within a block need no order.
        var rows = order.Improved(named, PaceOf(steps.Where(step => !step.ChangesBlock), named));
        rows = order.Improved(named, PaceOf(changesRow[false], rows));
        Pace = PaceOf(changesRow[false], rows);
        Rows = rows.ConvertAll(ground.Lay);
        var ruler = ground.Ruler(rows);
        RowChanges = changesRow[true].Count();
        RowChangeSeconds = RowChangeOf(changesRow[true], ruler);
        FoundIdle = [.. changesRow[false].Where(step => Pace.Excess(Ground.Timed(step, ruler)) > SurelyIdle)
            .Select(step => step.After)];
        Leaps = [.. changesRow[false].Where(step => Ground.Timed(step, ruler) is { Metres: > 0 } timed
            && timed.Metres > (timed.Seconds + StampSeconds - QuickestLift) * FastestKmh / 3.6)];

        CranePace PaceOf(IEnumerable<LiftStep> some, List<List<string>> laid)
        {
            var along = ground.Ruler(laid);
            return new(some.Select(step => Ground.Timed(step, along)), StampSeconds);
        }
    }

    public List<LiftStep> Steps { get; }

    /// <summary>The steps that no crane could have made in their time.</summary>
    public List<LiftStep> Leaps { get; }

    public RowGroups Groups { get; }

    public List<List<Block>> Rows { get; }

    public int StampSeconds { get; }

    public CranePace Pace { get; }

    public int RowChanges { get; }

    /// <summary>Null where there were too few.</summary>
    public double? RowChangeSeconds { get; }

    /// <summary>The lifts before which their crane stood idle, so that their vehicle cannot have queued.</summary>
    public List<PastLift> FoundIdle { get; }

    // A crane often changes rows because it has no work, so most of these steps hold idle time, and the quicker ones
    // count. The model has a crane enter its new row at the start, and charges the way from there as gantrying.
    private double? RowChangeOf(IEnumerable<LiftStep> steps, Func<YardPosition, double> ruler)
    {
        var changes = steps.Select(step => Pace.Excess(new(step.After.Kind, ruler(step.To), step.Seconds))).ToList();

        // Where nearly all hold idle time, only the very quickest tell. One of them may be a slip of the log.
        var quickest = changes.Where(seconds => seconds >= QuickestRowChange).Order().Skip(1).FirstOrDefault(3600);
        return RowChanges >= EnoughRowChanges && changes.Quantile(0.25) is >= 60 and <= 3600 and var usual
            ? Math.Round(Math.Min(usual, 1.5 * quickest) / 10) * 10
            : null;
    }
}
