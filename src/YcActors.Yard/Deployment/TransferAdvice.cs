using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Deployment;

/// <param name="Saving">The weighted wait that it should save beyond its charge, in seconds.</param>
internal sealed record TransferAdvice(string CraneId, string FromRow, string ToRow, double Saving)
{
    /// <summary>The best time to send the crane. It is of more use in its own row until then.</summary>
    public DateTimeOffset LeaveAt { get; init; }

    /// <summary>The crossing to enter by, in a terminal that has them.</summary>
    public Place? Entry { get; init; }
}

/// <summary>What has been proposed and decided lately, which the next advice must respect.</summary>
/// <param name="Open">These need no time for an answer, which keeps them ahead of a rival that is as good.</param>
/// <param name="Kept">Cranes that an operator has chosen to keep where they are.</param>
/// <param name="Ordered">Cranes that an operator has just sent. They go again only to a row with no crane.</param>
internal sealed record Commitments(
    ImmutableArray<TransferAdvice> Open, ImmutableHashSet<string> Kept, ImmutableHashSet<string> Ordered)
{
    public static readonly Commitments None = new([], [], []);
}
