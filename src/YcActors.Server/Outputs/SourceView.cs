using System.Collections.Immutable;
using YcActors.Actors.Feeds;

namespace YcActors.Server.Outputs;

/// <summary>A source, or one of our own Kafka topics. Its counts are of all nodes, each since it started.</summary>
/// <param name="Trouble">Why it does not work just now. Null while it does.</param>
/// <param name="Unmatched">Messages that no mapping was for.</param>
/// <param name="Waiting">Records or files that have yet to be applied.</param>
/// <param name="LagSeconds">How long the oldest of those has waited.</param>
internal sealed record SourceView(
    string Id, string Transport, string? Trouble, DateTimeOffset? LastHeard, long Accepted, long Duplicates,
    long Rejected, long Unmatched, long Waiting, double LagSeconds, ImmutableArray<SourceProblem> Problems)
{
    public static SourceView[] All(SourceLog log, DateTimeOffset now) =>
    [
        .. log.All.Select(state => new SourceView(
            state.Id, state.Transport, state.Trouble, state.LastHeard, state.Accepted, state.Duplicates,
            state.Rejected, state.Unmatched, state.Waiting, state.LagSeconds(now), state.Problems)),
    ];

    public SourceView InBrief() => this with { Problems = [.. Problems.Where(problem => problem.Rejected).Take(1)] };
}
