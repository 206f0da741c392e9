namespace YcActors.Scheduling.Zones;

/// <summary>One zone that might be drawn, as the single-crane search that prices it.</summary>
internal sealed record Candidate(string Row, Window Window, long Nodes, IReadOnlyList<string> WarmStart)
{
    /// <summary>A pricer that works on the calling thread.</summary>
    public static Pricer SearchHere(StopRule? stop = null) => batch => [.. batch.Select(candidate => candidate.Search(stop ?? StopRule.Never))];

    public Price Search(StopRule stop)
    {
        var plan = Solver.Solve(Window, new() { Stop = StopRule.AfterNodes(Nodes).Or(stop), WarmStart = WarmStart });
        return new(plan.Cost, plan.Optimal ? plan.Cost : plan.LowerBound, plan.Order);
    }
}

internal sealed record Price(double Cost, double LowerBound, IReadOnlyList<string> Order)
{
    public bool Proven => LowerBound >= Cost;
}

/// <summary>Searches a batch of candidates, in any order and on any machine, and answers in the batch's order.</summary>
internal delegate IReadOnlyList<Price> Pricer(IReadOnlyList<Candidate> batch);
