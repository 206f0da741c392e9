namespace YcActors.Yard.Layout;

/// <summary>When a box is expected to leave the yard: at a time, or only by its rank among the others.</summary>
internal sealed record Leaving(DateTimeOffset? Time = null, int? Rank = null)
{
    private static readonly long AfterEveryTime = DateTimeOffset.MaxValue.ToUnixTimeSeconds();

    /// <summary>
    /// Smaller leaves sooner. Times come before ranks, and a box of which nothing is known goes last.
    /// </summary>
    public static long OrderOf(Leaving? leaves) =>
        leaves?.Time?.ToUnixTimeSeconds() ?? AfterEveryTime + (leaves?.Rank ?? int.MaxValue);
}
