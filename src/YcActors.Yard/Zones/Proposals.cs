using System.Collections.Immutable;
using System.Globalization;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Zones;

internal enum ProposalState
{
    Proposed,
    Accepted,
    Declined,

    /// <summary>Nobody answered while it was worth making.</summary>
    Lapsed,

    /// <summary>It was accepted, but the crane could not go.</summary>
    Failed,
}

internal sealed record TransferProposal(string Id, TransferAdvice Advice, DateTimeOffset ProposedAt)
{
    public ProposalState State { get; init; }

    /// <summary>The operator who answered. Null where the dispatcher did.</summary>
    public string? By { get; init; }

    public DateTimeOffset? DecidedAt { get; init; }

    public string? WhyFailed { get; init; }

    /// <summary>Accepted, and the crane's row has yet to answer.</summary>
    public bool Unsent { get; init; }
}

/// <summary>The life of a proposal to move a crane to another row.</summary>
internal static class Proposals
{
    /// <summary>An open proposal keeps its id for as long as it is advised, and lapses once it is not.</summary>
    public static ZoneLog Review(ZoneLog log, Terminal terminal, ImmutableArray<TransferAdvice> advised, DateTimeOffset now)
    {
        // An operator may have answered while the advice was being worked out.
        var answered = RecentlyAnswered(log, terminal, now);
        var fresh = advised.ExceptBy(KeptCranes(answered), advice => advice.CraneId).ToList();
        fresh.RemoveAll(advice => answered.FirstOrDefault(each => each.Advice.CraneId == advice.CraneId) is { } last
            && last.Advice.FromRow == advice.FromRow && now - last.DecidedAt < Transfers.Interval);
        foreach (var open in log.Transfers.Where(transfer => transfer.State == ProposalState.Proposed))
        {
            var same = fresh.Find(advice => advice with { Saving = open.Advice.Saving } == open.Advice);
            log = With(log, same is null ? open with { State = ProposalState.Lapsed, DecidedAt = now } : open with { Advice = same });
            fresh.RemoveAll(advice => advice == same);
        }

        foreach (var advice in fresh)
        {
            var id = string.Create(CultureInfo.InvariantCulture, $"T{log.ProposalsMade + 1}");
            log = log with { ProposalsMade = log.ProposalsMade + 1, Transfers = log.Transfers.Insert(0, new(id, advice, now)) };
        }

        var toAccept = log.Transfers.Where(transfer => terminal.Dispatch.AutomaticTransfers && transfer.State == ProposalState.Proposed);
        return toAccept.Aggregate(log, (next, open) => With(next, Answered(open, ProposalState.Accepted, null, now)));
    }

    /// <summary>
    /// The proposals that were answered within a zone window. Their cranes are left in peace, so that none is proposed
    /// twice or sent to and fro. One that was moved may still move again to a row that has no crane.
    /// </summary>
    public static IReadOnlyCollection<TransferProposal> RecentlyAnswered(
        ZoneLog log, Terminal terminal, DateTimeOffset now) =>
    [
        .. log.Transfers.Where(transfer => transfer.State is ProposalState.Accepted or ProposalState.Declined
            && now - transfer.DecidedAt < terminal.Dispatch.ZoneWindow),
    ];

    /// <summary>The cranes that an operator has chosen to keep in their rows.</summary>
    public static IEnumerable<string> KeptCranes(IEnumerable<TransferProposal> answered) =>
        answered.Where(each => each.State == ProposalState.Declined).Select(each => each.Advice.CraneId);

    public static Decision<ZoneLog> Answer(ZoneLog log, string id, ProposalState answer, string? by, DateTimeOffset now) => log.FindTransfer(id) switch
    {
        null => Refusal.Unknown("id", $"there is no transfer '{id}'"),
        { State: ProposalState.Proposed } open => With(log, Answered(open, answer, by, now)),
        var closed when closed.State == answer => log,
        var closed => TooLate(closed),
    };

    public static ZoneLog Sent(ZoneLog log, TransferProposal accepted, Refusal? refusal) =>
        With(log, accepted with { Unsent = false, State = refusal is null ? accepted.State : ProposalState.Failed, WhyFailed = refusal?.Reason });

    public static Refusal TooLate(TransferProposal closed) => Refusal.Conflict("id", closed.State switch
    {
        ProposalState.Accepted => $"transfer '{closed.Id}' has already been accepted",
        ProposalState.Declined => $"transfer '{closed.Id}' has already been declined",
        ProposalState.Failed => $"transfer '{closed.Id}' failed: {closed.WhyFailed}",
        _ => $"transfer '{closed.Id}' has lapsed, because it is no longer the best use of crane '{closed.Advice.CraneId}'",
    });

    private static TransferProposal Answered(TransferProposal open, ProposalState answer, string? by, DateTimeOffset now) =>
        open with { State = answer, By = by, DecidedAt = now, Unsent = answer == ProposalState.Accepted };

    private static ZoneLog With(ZoneLog log, TransferProposal changed)
    {
        var transfers = log.Transfers.Replace(log.FindTransfer(changed.Id)!, changed);
        var forgotten = transfers
            .Where(transfer => transfer is { State: not ProposalState.Proposed, Unsent: false })
            .OrderByDescending(transfer => transfer.DecidedAt)
            .Skip(ZoneLog.Kept);
        return log with { Transfers = transfers.RemoveRange(forgotten) };
    }
}
