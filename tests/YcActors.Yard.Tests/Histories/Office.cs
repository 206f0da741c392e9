using YcActors.Scheduling;
using YcActors.Simulation.Dispatching;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>How a row answers. Only the tests of the checkers pass anything but the production rules.</summary>
internal delegate (RowState Row, Answer Answer) Rules(Terminal terminal, RowState row, AskRow ask, DateTimeOffset now);

/// <summary>The simulator's host, with every hop between two actors on the faulty network.</summary>
internal sealed class Office(Terminal terminal, Network network, Rules rules) : Host(terminal, network.Now)
{
    public static readonly Rules Production = (terminal, row, ask, now) => ask.ApplyTo(terminal, row, now);

    private const int TicksBeforeResending = 3;

    private readonly Dictionary<string, Planned> _plans = [];
    private readonly Dictionary<Address, (Queue<Action> Waiting, int StartedAt)> _errands = [];
    private DateTimeOffset? _restoredAt;

    /// <summary>Hears each write: the row before, the command, and the row after.</summary>
    public event Action<RowState, Command, RowState>? Written;

    /// <summary>The time that the rules were last given. The clock moves on each time that it is read.</summary>
    public DateTimeOffset DecidedAt { get; private set; }

    protected override DateTimeOffset Now => network.Now;

    /// <summary>Sends an event again and again until it is answered, as its sender must.</summary>
    public void Send(Command command, Action<Answer>? answered = null)
    {
        var done = false;
        Attempt();

        void Attempt()
        {
            if (done)
                return;

            // The receipt keeps a copy that comes after the answer from applying again.
            SendOnce(command, () => done, answer =>
            {
                if (!done)
                    answered?.Invoke(answer);
                done = true;
            });
            network.After(TicksBeforeResending, Attempt);
        }
    }

    public void SendOnce(Command command, Action<Answer>? answered = null) => SendOnce(command, () => false, answered);

    /// <summary>What an operator does in the calm, when no message is lost or late.</summary>
    public void SendNow(Command command) => Deliver(Address.Of(command), command with { By = "operator" }, _ => { });

    public override Answer Apply(AskRow ask)
    {
        var before = this[ask.RowId];
        var (after, answer) = rules(Terminal, before, ask, DecidedAt = Now);
        Write(before, ask.Command ?? ask.Adopt ?? new PassTime(), after);
        return answer;
    }

    /// <summary>Makes it a yard in which every crane has named an instruction before today.</summary>
    public void RecallNumbers() => Stored = Stored.Values.ToDictionary(
        row => row.Id, row => row.With([.. row.Cranes.Select(crane => crane with { NamesInstructions = true })]));

    /// <summary>Takes a backup, and gives the way to go back to it.</summary>
    public Action BackUp()
    {
        var (rows, routes, early) = (Stored.ToDictionary(), Routes.ToDictionary(), Early);
        var (quayside, queues) = (Quayside, Queues.ToDictionary());
        return () =>
        {
            (Stored, Routes, Early, _restoredAt) = (rows.ToDictionary(), routes.ToDictionary(), early, Now);
            (Quayside, Queues) = (quayside, queues);
            _errands.Clear();
            Restart();
        };
    }

    /// <summary>Starts again from what is stored, with another terminal file if one is given.</summary>
    public void Restart(Terminal? edited = null)
    {
        _plans.Clear();
        Queues = Queues.ToDictionary(each => each.Key, each => new QuayCrane(each.Key, each.Value.Queue));
        Terminal = edited ?? Terminal;
        var found = StartUpFindings.Of(Terminal, All, _restoredAt, Now);
        foreach (var row in Terminal.Rows.Select(row => Stored.GetValueOrDefault(row.Id) ?? new RowState(row.Id)))
        {
            var reopened = RowRules.Reopen(Terminal, row, found, Now);
            Write(row, new PassTime(), rules(Terminal, reopened, new AskRow(row.Id), DecidedAt = Now).Row);
        }

        foreach (var (crane, route) in Routes.Where(route => route.Key.Kind == AddressKind.Crane).ToList())
        {
            if (Terminal.FindCrane(crane.Id) is not null)
                Routes[crane] = CraneRoute.Of(Terminal, crane.Id, found.UnlessRemoved(((CraneRoute)route).Carried));
        }
    }

    /// <summary>What each row and crane does unasked.</summary>
    public void Tick()
    {
        foreach (var id in Queues.Keys)
            TellRows(id);
        foreach (var layout in Terminal.Rows)
        {
            Apply(new AskRow(layout.Id, new PassTime()));
            var row = this[layout.Id];
            var cranes = row.DepartedCranes.Where(crane => All.All(other => other.FindCrane(crane.Id) is null));
            Remind(
                row.Id,
                row.DepartedJobs.Where(job => !IsTakenOver(job)).Select(job => new Address(AddressKind.Job, job.Id))
                    .Concat(cranes.Select(crane => new Address(AddressKind.Crane, crane.Id))));
            foreach (var crane in row.Cranes)
                Plan(CraneBrief.Of(Terminal, row, crane));
        }
    }

    /// <summary>The jobs that the queues still count on.</summary>
    public IEnumerable<(string QuayCrane, string Job)> Queued() =>
        from crane in Queues.Values from job in crane.Queue.Jobs where job.IsPending select (crane.Id, job.Id);

    // No message between actors outlives a restore.
    protected override void Post(Action deliver)
    {
        var restoredAt = _restoredAt;
        network.Post(() =>
        {
            if (restoredAt == _restoredAt)
                deliver();
        });
    }

    // A job or a crane makes one trip at a time, and a container any number. When one times out, those behind it
    // fail too.
    protected override void Deliver(Address to, Command? command, Action<Answer> answered)
    {
        var isBox = to.Kind == AddressKind.Unrouted;
        if (isBox || !_errands.TryGetValue(to, out var errands) || network.Tick - errands.StartedAt >= 2)
            _errands[to] = errands = ([], network.Tick);
        var waiting = errands.Waiting;
        waiting.Enqueue(() =>
        {
            _errands[to] = (waiting, network.Tick);
            Carry(to, command, Finish, isAwaited: () => isBox || _errands.GetValueOrDefault(to).Waiting == waiting);
        });
        if (waiting.Count == 1)
            waiting.Peek()();

        void Finish(Answer answer)
        {
            waiting.Dequeue();
            if (waiting.TryPeek(out var next))
                next();
            answered(answer);
        }
    }

    private void SendOnce(Command command, Func<bool> isDuplicate, Action<Answer>? answered) => network.Post(() =>
    {
        if (!isDuplicate())
            Deliver(Address.Of(command), command, answered ?? (_ => { }));
    });

    private void Write(RowState before, Command command, RowState after)
    {
        if (RowChange.Between(before, after) is not { IsEmpty: false } change)
            return;
        var stored = Stored[before.Id] = change.ApplyTo(before);
        Written?.Invoke(before, command, stored);
    }

    private bool IsTakenOver(YardJob job) =>
        Routes.GetValueOrDefault(new(AddressKind.Job, job.Id)) is JobRoute { Carried: { } carried }
        && carried.Version >= job.Version
        && (!carried.IsOpen || this[carried.Row].LastKnownJob(job.Id)?.Version >= carried.Version);

    private void Plan(CraneBrief brief)
    {
        var last = _plans.GetValueOrDefault(brief.CraneId);
        if (Replanning.Due(Terminal, last, brief, Now) is { } problem)
        {
            var plan = CraneSearch.Run(problem, new() { WarmStart = last?.Plan.Order }, _ => StopRule.AfterNodes(200));
            _plans[brief.CraneId] = last = new Planned(problem, plan);
        }

        var proposal = new ProposeNext(brief.CraneId, Now, last!.Plan.FirstJob);
        if (brief.Next != proposal.JobId)
            Post(() => Apply(new AskRow(brief.Row, proposal)));
    }
}
