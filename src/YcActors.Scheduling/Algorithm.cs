namespace YcActors.Scheduling;

/// <summary>How a window's order is found. All but the last two are exact when they run to their end.</summary>
public enum Algorithm
{
    /// <summary>The default: RBTA* with dominance rules, stronger bounds and local search.</summary>
    Rbta,

    /// <summary>The paper's RBTA*, trying jobs in order of arrival.</summary>
    RbtaArrival,

    /// <summary>The paper's RBTA*, trying jobs in order of reachable time (its equation 6).</summary>
    RbtaReachable,

    /// <summary>The paper's RBTA*, trying jobs in an order drawn from <see cref="SearchOptions.Seed"/>.</summary>
    RbtaRandom,

    /// <summary>Best first on cost so far plus the bound. May throw <see cref="MemoryCapException"/>.</summary>
    AStar,

    /// <summary>Best first on cost so far alone. May throw <see cref="MemoryCapException"/>.</summary>
    PureGreedy,

    /// <summary>Every order, with no pruning.</summary>
    Exhaustive,

    /// <summary>First come, first served. Never pre-gantries.</summary>
    Fcfs,

    /// <summary>The nearest vehicle that has arrived, and of two such the earlier. Never pre-gantries.</summary>
    NearestJobFirst,
}
