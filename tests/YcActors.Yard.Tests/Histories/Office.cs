using YcActors.Scheduling;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Tests.Histories;

/// <summary>How a row answers. Only the tests of the checkers pass anything but the production rules.</summary>
internal delegate (RowState Row, Answer Answer) Rules(Terminal terminal, RowState row, AskRow ask, DateTimeOffset now);

/// <summary>The production rules and routing, with every hop between two actors on the faulty network.</summary>
internal sealed class Office(Terminal terminal, Network network, Rules rules)
{
    public static readonly Rules Production = (terminal, row, ask, now) => ask.ApplyTo(terminal, row, now);

    private const int TicksBeforeResending = 3;

    private readonly Dictionary<string, Planned> _plans = [];
    private readonly Dictionary<string, (Queue<Action> Waiting, int StartedAt)> _errands = [];
    private Dictionary<string, Route> _routes = [];
    private EarlyEvents _early = EarlyEvents.None;
    private int _restores;

    /// <summary>Hears each write: the row before, the command, and the row after.</summary>
    public event Action<RowState, Command, RowState>? Written;

    public Dictionary<string, RowState> Rows { get; private set; } =
        terminal.Rows.ToDictionary(row => row.Id, row => RowRules.Open(terminal, row.Id, network.Now));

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
    public void SendNow(Command command) => Deliver(IdOf(command), command with { By = "operator" }, null);

    public Answer Apply(AskRow ask)
    {
        var before = Rows[ask.RowId];
        var (after, answer) = rules(terminal, before, ask, network.Now);
        Write(before, ask.Command ?? ask.Adopt ?? new PassTime(), after);
        return answer;
    }

    /// <summary>Takes a backup, and gives the way to go back to it.</summary>
    public Action BackUp()
    {
        var (rows, routes, early) = (Rows.ToDictionary(), _routes.ToDictionary(), _early);
        return () =>
        {
            (Rows, _routes, _early, _restores) = (rows, routes, early, _restores + 1);
            _errands.Clear();
            Restart(StartUpFindings.None with { RestoredAt = network.Now });
        };
    }

    public void Restart(StartUpFindings found)
    {
        _plans.Clear();
        foreach (var row in Rows.Values.ToList())
        {
            var reopened = RowRules.Reopen(terminal, row, found, network.Now);
            Write(row, new PassTime(), rules(terminal, reopened, new AskRow(row.Id), network.Now).Row);
        }
    }

    /// <summary>What each row and crane does unasked.</summary>
    public void Tick()
    {
        foreach (var layout in terminal.Rows)
        {
            Apply(new AskRow(layout.Id, new PassTime()));
            var row = Rows[layout.Id];
            var cranes = row.DepartedCranes.Where(crane =>
                crane.MayBeIn(layout) || Rows.Values.All(other => other.FindCrane(crane.Id) is null));
            var jobs = row.DepartedJobs.Where(job => !IsTakenOver(job)).Select(job => job.Id);
            foreach (var id in jobs.Union(Reminders.Predecessors(row)).Concat(cranes.Select(crane => crane.Id)))
                Post(() => Deliver(id, null, answer => Post(() => Hear(layout.Id, answer))));
            foreach (var crane in row.Cranes)
                Plan(CraneBrief.Of(terminal, row, crane));
        }
    }

    private static string IdOf(Command command) =>
        (command as JobCommand)?.JobId ?? (command as BoxCommand)?.ContainerId ?? ((CraneCommand)command).CraneId;

    private void SendOnce(Command command, Func<bool> isDuplicate, Action<Answer>? answered) => network.Post(() =>
    {
        if (!isDuplicate())
            Deliver(IdOf(command), command, answered);
    });

    private void Write(RowState before, Command command, RowState after)
    {
        if (RowChange.Between(before, after) is { IsEmpty: false } change)
            Written?.Invoke(before, command, Rows[before.Id] = change.ApplyTo(before));
    }

    private void Hear(string rowId, Answer answer)
    {
        if (Reminders.Hear(Rows[rowId], answer) is { } command)
            Apply(new AskRow(rowId, command));
    }

    private bool IsTakenOver(YardJob job) =>
        _routes.GetValueOrDefault(job.Id) is JobRoute { Carried: { } carried } && carried.Version >= job.Version
        && (!carried.IsOpen || Rows[carried.Row].LastKnownJob(job.Id)?.Version >= carried.Version);

    private void Plan(CraneBrief brief)
    {
        var last = _plans.GetValueOrDefault(brief.CraneId);
        if (Replanning.Due(terminal, last, brief, network.Now) is { } problem)
        {
            var plan = CraneSearch.Run(problem, new() { WarmStart = last?.Plan.Order }, _ => StopRule.AfterNodes(200));
            _plans[brief.CraneId] = last = new Planned(problem, plan);
        }

        var proposal = new ProposeNext(brief.CraneId, network.Now, last!.Plan.FirstJob);
        if (brief.Next != proposal.JobId)
            Post(() => Apply(new AskRow(brief.Row, proposal)));
    }

    // A job or a crane makes one trip at a time, and a container any number. When one times out, those behind it
    // fail too.
    private void Deliver(string id, Command? command, Action<Answer>? answered)
    {
        if (command is BoxCommand || !_errands.TryGetValue(id, out var errands)
            || network.Tick - errands.StartedAt >= 2)
            _errands[id] = errands = ([], network.Tick);
        var waiting = errands.Waiting;
        waiting.Enqueue(() =>
        {
            _errands[id] = (waiting, network.Tick);
            Route first = command is BoxCommand ? new BoxRoute()
                : terminal.FindCrane(id) is null ? JobRoute.Unstored(id)
                : CraneRoute.Of(terminal, id, null);
            Carry(Trip.Begin(terminal, id, _routes.GetValueOrDefault(id) ?? first, command));
        });
        if (waiting.Count == 1)
            waiting.Peek()();

        void Carry(Trip trip)
        {
            _routes[id] = trip.Route;
            if (trip.Ask is not { } request)
            {
                waiting.Dequeue();
                if (waiting.TryPeek(out var next))
                    next();
                answered?.Invoke(trip.Answer);
                return;
            }

            var isAnswered = false;
            Post(() => Ask(request, answer => Post(() =>
            {
                if (isAnswered || (command is not BoxCommand && _errands.GetValueOrDefault(id).Waiting != waiting))
                    return;
                isAnswered = true;
                Carry(trip.Next(terminal, answer));
            })));
        }
    }

    private void Ask(Request request, Action<Answer> answered)
    {
        if (request is AskCrane crane)
        {
            Deliver(crane.CraneId, crane.Command, answered);
        }
        else if (request is AskYard yard)
        {
            var answers = new Dictionary<string, Answer>();
            foreach (var ask in yard.Rows(terminal))
            {
                Post(() =>
                {
                    answers[ask.RowId] = Apply(ask);
                    if (answers.Count == terminal.Rows.Length)
                        answered(AskYard.Merge(answers.Values));
                });
            }
        }
        else if (request is AskEarly early)
        {
            (_early, var answer) = _early.Apply(early, network.Now);
            answered(answer);
        }
        else
        {
            answered(Apply((AskRow)request));
        }
    }

    // No message between actors outlives a restore.
    private void Post(Action deliver)
    {
        var restores = _restores;
        network.Post(() =>
        {
            if (restores == _restores)
                deliver();
        });
    }
}
