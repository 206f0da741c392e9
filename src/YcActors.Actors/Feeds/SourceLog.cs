using System.Collections.Concurrent;
using System.Collections.Immutable;
using Akka.Actor;

namespace YcActors.Actors.Feeds;

/// <summary>A message that was refused, or was taken with a warning.</summary>
/// <param name="Where">Its file and line, its topic and offset, or the like.</param>
internal sealed record SourceProblem(DateTimeOffset Time, bool Rejected, string Where, string Reason);

/// <summary>How one source has fared on one node, since that node started.</summary>
internal sealed record SourceState(string Id, string Transport)
{
    public const int MostProblems = 10;

    /// <summary>Why it does not work just now, and the remedy.</summary>
    public string? Trouble { get; init; }

    public DateTimeOffset? LastHeard { get; init; }

    public long Accepted { get; init; }

    public long Duplicates { get; init; }

    public long Rejected { get; init; }

    /// <summary>Messages that no mapping was for.</summary>
    public long Unmatched { get; init; }

    /// <summary>The messages or files that are known to be still to come.</summary>
    public long Waiting { get; init; }

    /// <summary>When the oldest of those was sent.</summary>
    public DateTimeOffset? WaitingSince { get; init; }

    /// <summary>The latest, newest first.</summary>
    public ImmutableArray<SourceProblem> Problems { get; init; } = [];

    public double LagSeconds(DateTimeOffset now) => Math.Max(0, Math.Round((now - WaitingSince)?.TotalSeconds ?? 0, 1));

    /// <summary>With what another node, or a later batch, has seen of the same source.</summary>
    public SourceState Plus(SourceState other) => this with
    {
        Trouble = Trouble ?? other.Trouble,
        LastHeard = new[] { LastHeard, other.LastHeard }.Max(),
        Accepted = Accepted + other.Accepted,
        Duplicates = Duplicates + other.Duplicates,
        Rejected = Rejected + other.Rejected,
        Unmatched = Unmatched + other.Unmatched,
        Waiting = Waiting + other.Waiting,
        WaitingSince = new[] { WaitingSince, other.WaitingSince }.Min(),

        // A stream of warnings must not push out the one refusal.
        Problems = other.Problems.IsEmpty ? Problems :
        [
            .. other.Problems.Concat(Problems).OrderByDescending(problem => problem.Time)
                .GroupBy(problem => problem.Rejected).SelectMany(alike => alike.Take(MostProblems))
                .OrderByDescending(problem => problem.Time),
        ],
    };
}

/// <summary>The state of every source, on this node and as the others last told it.</summary>
internal sealed class SourceLog
{
    private readonly ConcurrentDictionary<string, SourceState> _own = [];

    public ConcurrentDictionary<(Address Node, string Id), SourceState> Others { get; } = [];

    public ICollection<SourceState> Own => _own.Values;

    public IEnumerable<SourceState> All => Own.Concat(Others.Values)
        .GroupBy(state => state.Id, (_, states) => states.Aggregate((sum, next) => sum.Plus(next)))
        .OrderBy(state => state.Id, StringComparer.Ordinal);

    public void Add(string id, string transport) => _own.TryAdd(id, new(id, transport));

    /// <summary>Returns the state as it was before.</summary>
    public SourceState Change(string id, Func<SourceState, SourceState> change)
    {
        lock (_own)
        {
            var before = _own[id];
            _own[id] = change(before);
            return before;
        }
    }
}
