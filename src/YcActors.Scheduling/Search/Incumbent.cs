using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Search;

/// <summary>The whole window's best order, which tells the caller of each improvement.</summary>
internal sealed class Incumbent : BestOrder
{
    private readonly PreparedWindow _window;
    private readonly Budget _budget;
    private readonly Action<Plan>? _onImprovement;

    public Incumbent(PreparedWindow window, IEnumerable<string> firstOrder, Budget budget, Action<Plan>? onImprovement)
        : base(window.Problem, Orders.Repair(window, firstOrder), offset: 0)
    {
        (_window, _budget, _onImprovement) = (window, budget, onImprovement);
        RaiseBound(new ArrivalBound(Problem).Of(new OpenJobs(Problem), Problem.Start.Free));
        onImprovement?.Invoke(ToPlan());
    }

    public Plan ToPlan() => _window.ToPlan(Order, LowerBound, _budget.Nodes);

    protected override void Improved() => _onImprovement?.Invoke(ToPlan());
}
