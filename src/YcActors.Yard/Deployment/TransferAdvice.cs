using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Deployment;

/// <param name="Saving">The weighted wait that it should save, in seconds.</param>
internal sealed record TransferAdvice(string CraneId, string FromRow, string ToRow, double Saving)
{
    /// <summary>The best time to send the crane. It is of more use in its own row until then.</summary>
    public DateTimeOffset LeaveAt { get; init; }

    /// <summary>The crossing to enter by, in a terminal that has them.</summary>
    public Place? Entry { get; init; }
}

/// <summary>What has been proposed and decided lately, which the next advice must respect.</summary>
/// <param name="Open">These stand for as long as they are nearly the best, so that proposals do not flicker.</param>
/// <param name="Kept">Cranes that an operator has chosen to keep where they are.</param>
/// <param name="Moved">Cranes that were sent lately. They go again only to a row that has no crane.</param>
internal sealed record Commitments(
    ImmutableArray<TransferAdvice> Open, ImmutableHashSet<string> Kept, ImmutableHashSet<string> Moved)
{
    public static readonly Commitments None = new([], [], []);
}
