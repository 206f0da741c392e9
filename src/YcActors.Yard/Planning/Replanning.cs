using YcActors.Yard.Layout;

namespace YcActors.Yard.Planning;

/// <summary>A crane's plan, with the problem that it was made for.</summary>
internal sealed record Planned(CraneProblem Problem, CranePlan Plan)
{
    /// <summary>When time alone makes the plan out of date.</summary>
    public DateTimeOffset? Expiry { get; init; } = Problem.Expiry(Plan);
}

/// <summary>When a crane plans again. Its actor, the simulator and the fault histories all ask here.</summary>
internal static class Replanning
{
    /// <summary>The problem to search now, or null while the last plan still holds.</summary>
    public static CraneProblem? Due(Terminal terminal, Planned? last, CraneBrief brief, DateTimeOffset now) =>
        brief.PosesSameProblemAs(last?.Problem.Brief) && !(last!.Expiry <= now)
            ? null
            : new CraneProblem(terminal, brief, now);
}
