using YcActors.Yard.Layout;
using YcActors.Yard.Planning;

namespace YcActors.Simulation.Dispatching;

/// <summary>What a crane's actor does, in no time: it plans again when its brief changes or its plan expires.</summary>
internal sealed class CranePlanner(Terminal terminal, Policy policy)
{
    private CraneBrief? _planned;

    public CranePlan? Plan { get; private set; }

    public DateTimeOffset? Expiry { get; private set; }

    /// <summary>A driver who goes by the trucks in sight chooses only when the crane is free.</summary>
    public string? Proposal => policy.SeesPredictions || _planned?.BusyUntil is null ? Plan?.FirstJob : null;

    public void Consider(CraneBrief whole, DateTimeOffset now)
    {
        var brief = policy.Sees(whole);
        if (brief.PosesSameProblemAs(_planned) && !(Expiry <= now))
            return;

        var problem = new CraneProblem(terminal, brief, now);
        Plan = problem.Window.Jobs.Count == 0 ? new CranePlan(now, []) : policy.Plan(problem, Plan);
        (_planned, Expiry) = (brief, problem.Expiry(Plan));
    }
}
