using System.Collections.Immutable;
using System.Globalization;
using YcActors.Yard.Deployment;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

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
    /// <summary>How often transfers are looked for when nothing else prompts it.</summary>
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(60);

    public static readonly TimeSpan ShortInterval = TimeSpan.FromSeconds(20);

    /// <summary>How long an operator's own choice of a row stands, unless another row has no crane.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromMinutes(30);

    /// <summary>
    /// Whether it is time to look again: sooner while a proposal is open, or a row has work and no crane.
    /// </summary>
    public static bool AreDue(IEnumerable<RowState> rows, ZoneLog log, TimeSpan sinceLastLook) =>
        sinceLastLook >= Interval
        || (sinceLastLook >= ShortInterval
            && (log.Open.Any() || rows.Any(row => row.Cranes.IsEmpty && row.Jobs.Count > 0)));

    /// <summary>An open proposal keeps its id for as long as it is advised, and lapses once it is not.</summary>
    public static ZoneLog Review(ZoneLog log, Terminal terminal, ImmutableArray<TransferAdvice> advised, DateTimeOffset now)
    {
        // An operator may have answered while the advice was being worked out.
        var kept = CommitmentsIn(log, terminal, now).Kept;
        var fresh = advised.ExceptBy(kept, advice => advice.CraneId).ToList();
        fresh.RemoveAll(advice => log.LastAccepted(advice.CraneId) is { } last
            && last.Advice.FromRow == advice.FromRow && now - last.DecidedAt < Interval);
        foreach (var open in log.Open)
        {
            var same = fresh.Find(advice => (advice.CraneId, advice.ToRow) == (open.Advice.CraneId, open.Advice.ToRow));
            log = With(log, same is null ? Lapsed(open, now) : open with { Advice = Steady(open.Advice, same, now) });
            fresh.RemoveAll(advice => advice == same);
        }

        log = fresh.Aggregate(log, (next, advice) => Add(next, advice, now));
        var toAccept = log.Open.Where(open => terminal.Dispatch.AutomaticTransfers && open.Advice.LeaveAt <= now);
        return toAccept.Aggregate(log, (next, open) => With(next, Answered(open, ProposalState.Accepted, null, now)));
    }

    /// <summary>An operator's word on a crane holds for a zone window, so that none is sent to and fro.</summary>
    public static Commitments CommitmentsIn(ZoneLog log, Terminal terminal, DateTimeOffset now)
    {
        ImmutableHashSet<string> Cranes(Func<TransferProposal, bool> holds, TimeSpan within) =>
        [
            .. log.Transfers.Where(each => holds(each) && now - each.DecidedAt < within)
                .Select(each => each.Advice.CraneId),
        ];

        return new(
            [.. log.Open.Select(open => open.Advice)],
            Cranes(each => each.State == ProposalState.Declined, terminal.Dispatch.ZoneWindow),
            Cranes(each => each is { State: ProposalState.Accepted, Advice.Saving: 0 }, Rest));
    }

    /// <summary>
    /// An operator's own transfer, which is then the newest in the log. It ends any proposal for that crane.
    /// </summary>
    public static ZoneLog Order(
        ZoneLog log, string craneId, string fromRow, string toRow, string? by, DateTimeOffset now)
    {
        log = log.Open.Where(open => open.Advice.CraneId == craneId)
            .Aggregate(log, (next, open) => With(next, Lapsed(open, now)));
        log = Add(log, new(craneId, fromRow, toRow, Saving: 0) { LeaveAt = now }, now);
        return With(log, Answered(log.Transfers[0], ProposalState.Accepted, by, now));
    }

    /// <summary>
    /// To decline a crane's last accepted transfer is to call it off, which its row must agree to first.
    /// </summary>
    public static Decision<ZoneLog> Answer(ZoneLog log, string id, ProposalState answer, string? by, DateTimeOffset now) => log.FindTransfer(id) switch
    {
        null => Refusal.Unknown("id", $"there is no transfer '{id}'"),
        { State: ProposalState.Proposed } open => With(log, Answered(open, answer, by, now)),
        var closed when closed.State == answer => log,
        var sent when sent == log.LastAccepted(sent.Advice.CraneId) => With(log, Answered(sent, answer, by, now)),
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

    // The time to leave changes only where that would change what the operator does.
    private static TransferAdvice Steady(TransferAdvice shown, TransferAdvice next, DateTimeOffset now)
    {
        var stillHolds = next.LeaveAt <= now
            ? shown.LeaveAt <= now
            : shown.LeaveAt > now && (next.LeaveAt - shown.LeaveAt).Duration() < Interval / 2;
        return stillHolds ? next with { LeaveAt = shown.LeaveAt } : next;
    }

    private static ZoneLog Add(ZoneLog log, TransferAdvice advice, DateTimeOffset now) => log with
    {
        ProposalsMade = log.ProposalsMade + 1,
        Transfers = log.Transfers.Insert(
            0, new(string.Create(CultureInfo.InvariantCulture, $"T{log.ProposalsMade + 1}"), advice, now)),
    };

    private static TransferProposal Lapsed(TransferProposal open, DateTimeOffset now) =>
        open with { State = ProposalState.Lapsed, DecidedAt = now };

    private static TransferProposal Answered(TransferProposal open, ProposalState answer, string? by, DateTimeOffset now) =>
        open with { State = answer, By = by, DecidedAt = now, Unsent = answer == ProposalState.Accepted };

    private static ZoneLog With(ZoneLog log, TransferProposal changed)
    {
        var transfers = log.Transfers.Replace(log.FindTransfer(changed.Id)!, changed);
        var forgotten = transfers
            .Where(transfer => transfer is { State: not ProposalState.Proposed, Unsent: false })
            .OrderByDescending(transfer => transfer.DecidedAt)
            .Skip(ZoneLog.TransfersKept);
        return log with { Transfers = transfers.RemoveRange(forgotten) };
    }
}
