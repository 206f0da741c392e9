using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Estimates;

/// <summary>How long the blocks are, and so how far apart two places lie in some order of blocks.</summary>
internal sealed class Ground
{
    /// <summary>A road between two blocks. A log has no distances, so the speed makes up for any error in it.</summary>
    public const double GapMetres = 30;

    private const double SlotMetres = Row.DefaultSlotLengthMetres;

    private readonly PositionPattern _pattern;
    private readonly BlockNaming? _naming;

    // A shift leaves the far bays of many blocks untouched. Blocks that lie side by side are taken to be equally long.
    private readonly Dictionary<string, int> _slots = [];
    private readonly Dictionary<string, int> _ranks;
    private readonly List<string> _columns;

    public Ground(List<PastLift> lifts, PositionPattern pattern, BlockNaming? naming)
    {
        (_pattern, _naming) = (pattern, naming);
        var lastBays = lifts.AggregateBy(lift => lift.At.Block, 1, (bay, lift) => Math.Max(bay, lift.At.Bay));
        foreach (var (block, bay) in lastBays)
        {
            // A long box in an even bay covers the odd bay after it too.
            var slots = pattern.SlotOf(pattern.Bays == BayNumbering.OddEven ? bay | 1 : bay);
            _slots[ColumnOf(block)] = Math.Max(slots, _slots.GetValueOrDefault(ColumnOf(block)));
        }

        _columns = [.. _slots.Keys.Order(BlockNaming.Order)];
        _ranks = _columns.Index().ToDictionary(column => column.Item, column => column.Index);
    }

    /// <summary>A row's blocks in this order. Where their names skip a block, its length is a gap.</summary>
    public List<Block> Lay(IReadOnlyList<string> order)
    {
        List<int> ranks = [.. order.Select(block => _ranks[ColumnOf(block)])];
        return [.. order.Select((block, at) => new Block(block, _slots[_columns[ranks[at]]], at == 0 ? 0 : Gap(at)))];

        double Gap(int at) => Math.Min(10_000, GapMetres + (_naming is null ? 0 : Enumerable
            .Range(Math.Min(ranks[at - 1], ranks[at]), Math.Abs(ranks[at] - ranks[at - 1])).Except(ranks)
            .Sum(missing => GapMetres + (_slots[_columns[missing]] * SlotMetres))));
    }

    /// <summary>Gives a place's distance from the start of its row.</summary>
    public Func<YardPosition, double> Ruler(IEnumerable<IReadOnlyList<string>> rows)
    {
        var starts = new Dictionary<string, double>();
        foreach (var row in rows)
        {
            var metres = 0.0;
            foreach (var block in Lay(row))
                metres = (starts[block.Id] = metres + block.GapBeforeMetres) + (block.Slots * SlotMetres);
        }

        return place => starts[place.Block] + ((_pattern.SlotOf(place.Bay) - 1) * SlotMetres);
    }

    public static TimedStep Timed(LiftStep step, Func<YardPosition, double> ruler) =>
        new(step.After.Kind, Math.Abs(ruler(step.To) - ruler(step.From)), step.Seconds);

    private string ColumnOf(string block) => _naming?.Split(block).Column ?? block;
}
