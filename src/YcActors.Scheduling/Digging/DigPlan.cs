namespace YcActors.Scheduling.Digging;

/// <summary>One lift. Stacks and tiers count from 1.</summary>
public sealed class DigMove
{
    internal DigMove(BayBox box, (int Stack, int Tier) from, (int Stack, int Tier)? to) =>
        (Box, From, To) = (box, from, to);

    /// <summary>The box that is lifted.</summary>
    public BayBox Box { get; }

    /// <summary>Where it stands.</summary>
    public (int Stack, int Tier) From { get; }

    /// <summary>Where a rehandle puts it. Null when it leaves the bay.</summary>
    public (int Stack, int Tier)? To { get; }
}

/// <summary>The lifts that empty a bay.</summary>
public sealed class DigPlan
{
    internal DigPlan(IReadOnlyList<DigMove> moves, int rehandles, int lowerBound) =>
        (Moves, Rehandles, LowerBound) = (moves, rehandles, lowerBound);

    /// <summary>Every lift, in order.</summary>
    public IReadOnlyList<DigMove> Moves { get; }

    /// <summary>How many of the lifts only move a box out of the way.</summary>
    public int Rehandles { get; }

    /// <summary>No plan has fewer rehandles. Where the order is unknown, that holds for every possible order.</summary>
    public int LowerBound { get; }

    /// <summary>Whether the plan is proven to have the fewest rehandles.</summary>
    public bool Optimal => Rehandles == LowerBound;
}
