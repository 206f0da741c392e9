using YcActors.Simulation.World;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Simulation.Dispatching;

/// <summary>The live dispatcher's rules without its actors: it hears reports, plans and instructs, all in no time.</summary>
internal sealed class SimulatedDispatcher(Terminal terminal, Policy policy, ZoneRule zoneRule, Rows rows)
{
    private static readonly PassTime PassTime = new();

    private readonly SimulatedZonePlanner _zones = new(terminal, zoneRule, rows);
    private readonly Dictionary<string, CranePlanner> _planners =
        terminal.Cranes.ToDictionary(crane => crane.Id, _ => new CranePlanner(policy));
    private readonly Dictionary<string, DateTimeOffset> _alarms = [];

    /// <summary>Without one, no crane changes rows.</summary>
    public SimulatedOperator? Operator { get; init; }

    /// <summary>Without one, plans keep to the terminal file's times.</summary>
    public SimulatedLearner? Learner { get; init; }

    public Func<Command, IEnumerable<Command>>? Hears { get; init; }

    /// <summary>For each job, the finish in the first plan that had it next while its truck was there.</summary>
    public Dictionary<string, DateTimeOffset> PlannedFinishes { get; } = [];

    /// <summary>When time alone next gives it something to do.</summary>
    public DateTimeOffset? NextAlarm =>
        new[] { _alarms.Count == 0 ? (DateTimeOffset?)null : _alarms.Values.Min(), Operator?.NextAlarm, rows.NextLook }
            .Min();

    public void Respond(SimulatedYard yard)
    {
        var now = yard.Agenda.Now;
        while (yard.Reports.TryDequeue(out var sent))
        {
            foreach (var report in Hears?.Invoke(sent) ?? [sent])
                rows.Route(Learner is null ? report : SimulatedLearner.WithoutUsualTime(terminal, report), now);
        }

        rows.LookAtQueues(now);
        foreach (var (row, alarm) in _alarms)
        {
            if (alarm <= now && !rows.Touched.Contains(row))
                rows.Decide(row, PassTime, now);
        }

        var cranesChanged = Settle(yard, now);
        Operator?.Respond(cranesChanged, now);
        Settle(yard, now);
    }

    // Returns whether some row has gained or lost a working crane.
    private bool Settle(SimulatedYard yard, DateTimeOffset now)
    {
        var cranesChanged = false;
        while (rows.Touched.Min is { } id)
        {
            var row = Replan(rows[id], now);
            rows.Touched.Remove(id);
            cranesChanged |= _zones.Review(row, crane => _planners[crane].Plan, now) == ZoneCause.Cranes;
            if (rows.Touched.Contains(id))
                continue;

            SetAlarm(row, now);
            foreach (var crane in row.Cranes)
            {
                if (crane.Instruction is { } instruction)
                    yard.FindCrane(crane.Id)!.Hear(instruction, terminal.FindRow(id)!);
            }
        }

        return cranesChanged;
    }

    private RowState Replan(RowState row, DateTimeOffset now)
    {
        foreach (var crane in row.Cranes)
        {
            var planner = _planners[crane.Id];
            var timed = Learner?.Terminal ?? terminal;
            planner.Consider(timed, CraneBrief.Of(timed, row, crane), now);
            Foresee(row, planner.Plan);
            if (planner.Proposal != crane.Next)
                rows.Decide(row.Id, new ProposeNext(crane.Id, now, planner.Proposal), now);
        }

        return rows[row.Id];
    }

    private void Foresee(RowState row, CranePlan? plan)
    {
        if (plan?.Sequence is [var next, ..] && row.Jobs.Find(next.JobId)?.State == JobState.Waiting)
            PlannedFinishes.TryAdd(next.JobId, next.Finish);
    }

    private void SetAlarm(RowState row, DateTimeOffset now)
    {
        var expiries = row.Cranes.Select(crane => crane.ArrivesAt > now ? null : _planners[crane.Id].Expiry);
        if (expiries.Append(RowRules.NextChange(terminal, row, now)).Min() is { } alarm)
            _alarms[row.Id] = alarm;
        else
            _alarms.Remove(row.Id);
    }
}
