using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Rbta;

/// <summary>
/// The window cut into periods at the points where its best order leaves the crane idle with no vehicle waiting.
/// Taking jobs out of an order makes no other job later, so each period's least cost on its own bounds its share of any
/// order, wherever the cuts are. If the periods' best orders then follow each other without delay, together they are best.
/// </summary>
internal sealed class Periods
{
    private readonly SearchContext _setting;
    private readonly Problem _problem;
    private readonly int[] _order;

    // Where a cut has proved useless. It is never made again, so cutting and joining come to an end.
    private readonly bool[] _joined;

    public Periods(SearchContext setting, ReadOnlySpan<int> order)
    {
        (_setting, _problem, _order, _joined) = (setting, setting.Whole, order.ToArray(), new bool[order.Length]);

        // Here a job may speed up those behind it, as a shortcut or as a reason to gantry early, so no cut is safe.
        if (!_problem.PreGantry || (setting.Shortcut > 0 && _problem.Lifts.Min(lift => lift.Service) < setting.Shortcut))
            Array.Fill(_joined, true);
        Cut(0, order.Length, _problem.Start, whole: null);
    }

    public List<Period> All { get; private set; } = [];

    public long LowerBound()
    {
        long sum = 0;
        foreach (var period in All)
            sum += period.LowerBound;
        return sum;
    }

    /// <summary>The periods' orders, one after another.</summary>
    public ReadOnlySpan<int> Order()
    {
        foreach (var period in All)
        {
            for (var at = 0; at < period.Order.Length; at++)
                _order[period.From + at] = period.From + period.Order[at];
        }
        return _order;
    }

    /// <summary>Joins each period to the one before if that one delays it, and cuts unproven periods where they have fallen idle.</summary>
    public void Redraw()
    {
        var order = Order();
        var (old, crane) = (All, _problem.Start);
        All = new(old.Count);
        for (var at = 0; at < old.Count;)
        {
            var (first, before, to, bound) = (old[at], crane, 0, 0L);
            do
            {
                var period = old[at++];
                (to, bound) = (period.From + period.Order.Length, bound + period.LowerBound);
                crane = _problem.Serve(crane, order[period.From..to]);
            }
            while (to < order.Length && (_joined[to] = !MeetsOnTime(crane, order[to])));

            if (old[at - 1] != first)
            {
                All.Add(new(_setting, first.From, order[first.From..to]));
                All[^1].RaiseBound(bound);
            }
            else if (first.Proven)
                All.Add(first);
            else
                Cut(first.From, to, before, whole: first);
        }
    }

    private void Cut(int from, int end, Crane crane, Period? whole)
    {
        for (int to = from + 1, highest = 0; to <= end; to++)
        {
            (crane, highest) = (_problem.Serve(crane, _problem.Lifts[_order[to - 1]]), Math.Max(highest, _order[to - 1]));
            if (to < end && (highest >= to || _joined[to] || !MeetsOnTime(crane, _order[to])))
                continue;
            All.Add(to - from == whole?.Order.Length ? whole : new(_setting, from, _order.AsSpan(from..to)));
            from = to;
        }
    }

    private bool MeetsOnTime(in Crane crane, int job) => _problem.StartOf(_problem.Lifts[job], crane.Free, crane.Place) == _problem.Lifts[job].Arrival;
}
