using YcActors.Scheduling.Model;
using YcActors.Scheduling.Paper;

namespace YcActors.Scheduling.Search;

/// <summary>The best order and the best bound so far. Neither ever gets worse.</summary>
internal sealed class Incumbent(Problem problem, Budget budget, Action<Plan>? onImprovement)
{
    public int[] Order { get; } = new int[problem.Count];

    public long Cost { get; private set; } = Problem.Unreachable;

    public long LowerBound { get; private set; } = new ArrivalBound(problem).Of(new OpenJobs(problem), free: 0);

    public bool Proven => LowerBound >= Cost;

    /// <summary>Keeps and reports the order if it is cheaper than the best so far.</summary>
    public void Offer(ReadOnlySpan<int> order)
    {
        var cost = problem.CostOf(order);
        if (cost >= Cost)
            return;
        Cost = cost;
        order.CopyTo(Order);
        onImprovement?.Invoke(ToPlan());
    }

    /// <summary>Records that no order costs less than the smaller of this and the best cost.</summary>
    public void RaiseBound(long bound) => LowerBound = Math.Max(LowerBound, Math.Min(bound, Cost));

    public Plan ToPlan() => problem.ToPlan(Order, LowerBound, budget.Nodes);
}
