using YcActors.Scheduling.Zones;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Simulation.Dispatching;

/// <summary>The live planner's proposals to move cranes, and an operator who accepts each one that lasts.</summary>
internal sealed class SimulatedOperator(Terminal terminal, ZoneRule zones, Rows rows)
{
    /// <summary>How long a proposal waits for its answer.</summary>
    public static readonly TimeSpan Delay = TimeSpan.FromMinutes(1);

    private ZoneLog _log = ZoneLog.Empty;
    private DateTimeOffset _lastLook;

    /// <summary>When it next has something to do. Null while the yard has no work.</summary>
    public DateTimeOffset? NextAlarm
    {
        get
        {
            if (!rows.All.Any(row => row.OpenJobs.Any()))
                return null;
            var look = _lastLook + (IsDue(Transfers.ShortInterval) ? Transfers.ShortInterval : Transfers.Interval);
            return Open.Select(proposal => proposal.ProposedAt + Delay).Append(look).Min();
        }
    }

    private IEnumerable<TransferProposal> Open => _log.Transfers.Where(each => each.State == ProposalState.Proposed);

    public void Respond(bool cranesChanged, DateTimeOffset now)
    {
        if (cranesChanged || IsDue(now - _lastLook))
            Look(now);
        foreach (var proposal in Open.Where(proposal => proposal.ProposedAt + Delay <= now))
            _log = Proposals.Answer(_log, proposal.Id, ProposalState.Accepted, by: null, now).State!;
        foreach (var accepted in _log.Transfers.Where(each => each.Unsent))
            _log = Proposals.Sent(_log, accepted, Send(accepted.Advice, now));
    }

    private bool IsDue(TimeSpan sinceLastLook) => Transfers.AreDue(rows.All, _log, sinceLastLook);

    // Without the zone planner nothing prices a spare crane, so cranes move only where a vehicle would be stranded.
    private void Look(DateTimeOffset now)
    {
        _lastLook = now;
        List<ZoneBrief> briefs = [.. rows.All.Select(row => ZoneBrief.Of(terminal, row, now))];
        var answered = Proposals.RecentlyAnswered(_log, terminal, now);
        var advice = zones == ZoneRule.Planned
            ? Transfers.Advise(terminal, briefs, answered, Candidate.SearchHere(), Redrawing.Budget(briefs.Count))
            : [.. Stranding.Relieve(terminal, briefs, kept: [], advised: [])];
        _log = Proposals.Review(_log, terminal, advice, now);
    }

    // The crane may have broken down since it was proposed.
    private Refusal? Send(TransferAdvice advice, DateTimeOffset now)
    {
        var transfer = new TransferCrane(advice.CraneId, now, advice.ToRow);
        var refusal = RowRules.Decide(terminal, rows[advice.FromRow], transfer, now).Refusal;
        if (refusal is null)
            rows.Route(transfer, now);
        return refusal;
    }
}
