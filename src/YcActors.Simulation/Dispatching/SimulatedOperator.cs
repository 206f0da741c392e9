using YcActors.Scheduling.Zones;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Deployment;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Simulation.Dispatching;

/// <summary>The live planner's proposals to move cranes, and an operator who accepts each one at its time.</summary>
internal sealed class SimulatedOperator(Terminal terminal, YardPlanner planner, Rows rows)
{
    private ZoneLog _log = ZoneLog.Empty;
    private DateTimeOffset _lastLook;

    public Action<IReadOnlyList<RowState>, YardPlanner, DateTimeOffset>? OnLook { get; init; }

    /// <summary>When it next has something to do. Null while the yard has no work.</summary>
    public DateTimeOffset? NextAlarm
    {
        get
        {
            if (!rows.All.Any(row => row.OpenJobs.Any()))
                return null;
            var look = _lastLook + (IsDue(Proposals.ShortInterval) ? Proposals.ShortInterval : Proposals.Interval);
            return _log.Open.Select(open => AnswerAt(open.ProposedAt, open.Advice.LeaveAt)).Append(look).Min();
        }
    }

    public static DateTimeOffset AnswerAt(DateTimeOffset proposedAt, DateTimeOffset leaveAt) =>
        Times.Later(proposedAt + Advising.TimeToAnswer, leaveAt);

    public void Respond(bool cranesChanged, DateTimeOffset now)
    {
        if (cranesChanged || IsDue(now - _lastLook))
            Look(now);
        foreach (var open in _log.Open.Where(open => AnswerAt(open.ProposedAt, open.Advice.LeaveAt) <= now))
            _log = Proposals.Answer(_log, open.Id, ProposalState.Accepted, by: null, now).State!;
        foreach (var accepted in _log.Transfers.Where(each => each.Unsent))
            _log = Proposals.Sent(_log, accepted, Send(accepted.Advice, now));
    }

    private bool IsDue(TimeSpan sinceLastLook) => Proposals.AreDue(rows.All, _log, sinceLastLook);

    private void Look(DateTimeOffset now)
    {
        _lastLook = now;
        List<RowState> all = [.. rows.All];
        var commitments = Proposals.CommitmentsIn(_log, terminal, now);
        var advice = planner.Look(terminal, all, commitments, now, Candidate.SearchHere(), _ => false);
        OnLook?.Invoke(all, planner, now);
        _log = Proposals.Review(_log, terminal, advice, now);
    }

    // The crane may have broken down since it was proposed.
    private Refusal? Send(TransferAdvice advice, DateTimeOffset now)
    {
        var transfer = new TransferCrane(advice.CraneId, now, advice.ToRow) { Entry = advice.Entry };
        var refusal = RowRules.Decide(terminal, rows[advice.FromRow], transfer, now).Refusal;
        if (refusal is null)
            rows.Route(transfer, now);
        return refusal;
    }
}
