using YcActors.Yard.Layout;
using YcActors.Yard.Planning;

namespace YcActors.Simulation.Dispatching;

/// <summary>What a crane's actor does, in no time: it plans again when its brief changes or its plan expires.</summary>
internal sealed class CranePlanner(Policy policy)
{
    private Planned? _last;

    public CranePlan? Plan => _last?.Plan;

    public DateTimeOffset? Expiry => _last?.Expiry;

    /// <summary>A driver who goes by the trucks in sight chooses only when the crane is free.</summary>
    public string? Proposal => policy.SeesPredictions || _last?.Problem.Brief.BusyUntil is null ? Plan?.FirstJob : null;

    public void Consider(Terminal terminal, CraneBrief brief, DateTimeOffset now)
    {
        if (Replanning.Due(terminal, _last, policy.Sees(brief), now) is { } problem)
            _last = new(problem, problem.Window.Jobs.Count == 0 ? new CranePlan(now, []) : policy.Plan(problem, Plan));
    }
}
