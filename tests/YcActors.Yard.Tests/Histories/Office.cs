using YcActors.Scheduling;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

internal delegate Decision<RowState> Rules(Terminal terminal, RowState row, Command command, DateTimeOffset now);

/// <summary>The production rules, joined as the actors join them, with every hop between two of them on the faulty network.</summary>
internal sealed class Office(Terminal terminal, Network network, Rules rules)
{
    private const int TicksBeforeResending = 3;

    private readonly Dictionary<string, YardCrane> _carriedCranes = [];
    private readonly Dictionary<string, (CraneBrief Brief, CranePlan Plan, DateTimeOffset? Expiry)> _plans = [];

    /// <summary>Hears each write: the row before, the command, and the row after.</summary>
    public event Action<RowState, Command, RowState>? Written;

    public Dictionary<string, RowState> Rows { get; } = terminal.Rows.ToDictionary(row => row.Id, row => RowRules.Open(terminal, row.Id, network.Now));

    public Dictionary<string, JobRoute> JobRoutes { get; } = [];

    /// <summary>Sends an event again and again until it is answered, as its sender must.</summary>
    public void Send(Command command, Action<Refusal?>? answered = null)
    {
        var done = false;
        Attempt();

        void Attempt()
        {
            if (done)
                return;
            SendOnce(command, refusal =>
            {
                // An event may overtake its job's announcement.
                if (done || refusal?.Kind == RefusalKind.Unknown)
                    return;
                done = true;
                answered?.Invoke(refusal);
            });
            network.After(TicksBeforeResending, Attempt);
        }
    }

    public void SendOnce(Command command, Action<Refusal?>? answered = null) => network.Post(() =>
    {
        if (command is JobCommand job)
            ViaJob(job.JobId, job, answered);
        else
            ViaCrane(((CraneCommand)command).CraneId, command, answered);
    });

    public Refusal? Apply(string rowId, Command command)
    {
        var before = Rows[rowId];
        var (after, refusal) = rules(terminal, before, command, network.Now);
        if (after is not null && RowChange.Between(before, after) is { IsEmpty: false } change)
            Written?.Invoke(before, command, Rows[rowId] = change.ApplyTo(before));
        return refusal;
    }

    /// <summary>What each row and crane does unasked.</summary>
    public void Tick()
    {
        foreach (var layout in terminal.Rows)
        {
            Apply(layout.Id, new PassTime());
            var row = Rows[layout.Id];
            foreach (var job in row.DepartedJobs.Where(job => !IsTakenOver(job)))
                network.Post(() => ViaJob(job.Id, null, null));
            foreach (var crane in row.DepartedCranes.Where(crane => Rows.Values.All(other => other.FindCrane(crane.Id) is null)))
                network.Post(() => ViaCrane(crane.Id, null, null));
            foreach (var job in row.Jobs.Where(job => job.AwaitsPredecessor && JobRoutes.GetValueOrDefault(job.After!)?.Carried is { IsOpen: false }))
                network.Post(() => Apply(row.Id, new ReleaseSuccessors(job.After!)));
            foreach (var crane in row.Cranes)
                Plan(CraneBrief.Of(terminal, row, crane));
        }
    }

    private bool IsTakenOver(YardJob job) =>
        JobRoutes[job.Id].Carried is { } carried && carried.Version >= job.Version
        && (!carried.IsOpen || Rows[carried.Row].LastKnownJob(job.Id)?.Version >= carried.Version);

    private void Plan(CraneBrief brief)
    {
        var (now, last) = (network.Now, _plans.GetValueOrDefault(brief.CraneId));
        if (!brief.PosesSameProblemAs(last.Brief) || last.Expiry < now)
        {
            var problem = new CraneProblem(terminal, brief, now);
            var plan = CraneSearch.Run(problem, new() { WarmStart = last.Plan?.Order }, _ => StopRule.AfterNodes(200));
            _plans[brief.CraneId] = last = (brief, plan, problem.Expiry(plan));
        }

        if (brief.Next != last.Plan!.FirstJob)
            network.Post(() => Apply(brief.Row, new ProposeNext(brief.CraneId, now, last.Plan.FirstJob)));
    }

    private void ViaJob(string id, Command? command, Action<Refusal?>? answered)
    {
        if (!JobRoutes.TryGetValue(id, out var route))
        {
            if (command is not AnnounceJob announce)
                return;
            route = JobRoutes[id] = new JobRoute(terminal.RowOfBlock(announce.Place.Block)!.Id);
        }

        AskRow(route.Row!, route.Carried is { } carried && (carried.IsOpen || command is not null) ? new AdoptJob(carried) : null, command, (row, refusal) =>
        {
            // An answer that comes after its time-out is lost.
            if (JobRoutes[id] != route)
                return;
            var next = JobRoutes[id] = row.LastKnownJob(id) is { } seen ? route.After(seen) : route;
            if (next.Row == route.Row)
                answered?.Invoke(refusal);
            else
                ViaJob(id, command, answered);
        });
    }

    private void ViaCrane(string id, Command? command, Action<Refusal?>? answered)
    {
        var route = CraneRoute.Of(terminal, id, _carriedCranes.GetValueOrDefault(id));
        AskRow(route.Row, route.Carried is { } carried ? new AdoptCrane(carried) : null, command, (row, refusal) =>
        {
            if (_carriedCranes.GetValueOrDefault(id) != route.Carried)
                return;
            if (row.LastKnownCrane(id) is { } seen && route.After(seen) is var next && next != route)
            {
                _carriedCranes[id] = next.Carried!;
                ViaCrane(id, command, answered);
            }
            else
            {
                answered?.Invoke(refusal);
            }
        });
    }

    private void AskRow(string rowId, Command? adopt, Command? command, Action<RowState, Refusal?> answered) => network.Post(() =>
    {
        if (adopt is not null)
            Apply(rowId, adopt);
        var refusal = command is null ? null : Apply(rowId, command);
        var row = Rows[rowId];
        network.Post(() => answered(row, refusal));
    });
}
