using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Search;

/// <summary>A problem's best order and best bound so far. Neither ever gets worse.</summary>
internal abstract class BestOrder
{
    /// <summary>Starts from an order in which the problem's jobs are numbered from <paramref name="offset"/>.</summary>
    protected BestOrder(Problem problem, ReadOnlySpan<int> order, int offset)
    {
        (Problem, Order) = (problem, order.ToArray());
        foreach (ref var job in Order.AsSpan())
            job -= offset;
        Cost = problem.CostOf(Order);
    }

    public Problem Problem { get; }

    public int[] Order { get; }

    public long Cost { get; private set; }

    public long LowerBound { get; private set; }

    public bool Proven => LowerBound >= Cost;

    public void Offer(ReadOnlySpan<int> order) => Offer(order, Problem.CostOf(order));

    /// <summary>Keeps the order if it is cheaper than the best so far.</summary>
    public void Offer(ReadOnlySpan<int> order, long cost)
    {
        if (cost >= Cost)
            return;
        Cost = cost;
        order.CopyTo(Order);
        Improved();
    }

    /// <summary>Records that no order costs less than the smaller of this and the best cost.</summary>
    public void RaiseBound(long bound) => LowerBound = Math.Max(LowerBound, Math.Min(bound, Cost));

    protected abstract void Improved();
}
