using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;

namespace YcActors.Simulation.Dispatching;

internal enum AddressKind { Job, Crane, Unrouted }

/// <summary>Whose actor carries a command.</summary>
internal readonly record struct Address(AddressKind Kind, string Id)
{
    public static Address Of(Command command) => command switch
    {
        JobCommand job => new(AddressKind.Job, job.JobId),
        BoxCommand box => new(AddressKind.Unrouted, box.ContainerId),
        QuayCommand => new(AddressKind.Unrouted, ""),
        _ => new(AddressKind.Crane, ((CraneCommand)command).CraneId),
    };
}

/// <summary>
/// Every row and every route in memory: what the job, crane and row actors keep between them. Here a message takes no
/// time. The fault histories put a faulty network in its way.
/// </summary>
internal abstract class Host(Terminal terminal, DateTimeOffset start)
{
    public Terminal Terminal { get; protected set; } = terminal;

    public IReadOnlyCollection<RowState> All => Stored.Values;

    protected Dictionary<string, RowState> Stored { get; set; } =
        terminal.Rows.ToDictionary(row => row.Id, row => RowRules.Open(terminal, row.Id, start));

    protected Dictionary<Address, Route> Routes { get; set; } = [];

    protected EarlyEvents Early { get; set; } = EarlyEvents.None;

    protected Quayside Quayside { get; set; } = Quayside.Empty;

    protected Dictionary<string, QuayCrane> Queues { get; set; } = [];

    protected abstract DateTimeOffset Now { get; }

    public RowState this[string id] => Stored[id];

    /// <summary>Has a row answer, and stores what it has become.</summary>
    public abstract Answer Apply(AskRow ask);

    /// <summary>One message between two actors.</summary>
    protected virtual void Post(Action deliver) => deliver();

    protected virtual void Deliver(Address to, Command? command, Action<Answer> answered) =>
        Carry(to, command, answered, isAwaited: () => true);

    /// <param name="isAwaited">False once the actor has given the trip up.</param>
    protected void Carry(Address to, Command? command, Action<Answer> answered, Func<bool> isAwaited)
    {
        Go(Trip.Begin(Terminal, to.Id, to.Kind switch
        {
            AddressKind.Unrouted => new NoRoute(),
            AddressKind.Job => Routes.GetValueOrDefault(to) ?? JobRoute.Unstored(to.Id),
            _ => Routes.GetValueOrDefault(to) ?? CraneRoute.Of(Terminal, to.Id, carried: null),
        }, command));

        void Go(Trip trip)
        {
            Routes[to] = trip.Route;
            var isAnswered = false;
            if (trip.Ask is not { } request)
                answered(trip.Answer);
            else
                Post(() => Ask(request, answer => Post(() => Hear(answer))));

            void Hear(Answer answer)
            {
                if (isAnswered || !isAwaited())
                    return;
                isAnswered = true;
                Go(trip.Next(Terminal, answer));
            }
        }
    }

    /// <summary>Asks what the row waits to hear, and about these jobs and cranes too.</summary>
    protected void Remind(string id, params IEnumerable<Address> also)
    {
        var jobs = Reminders.Jobs(Stored[id]).Select(job => new Address(AddressKind.Job, job));
        var cranes = Reminders.Strays(Stored[id], Terminal.FindRow(id)!);
        foreach (var to in jobs.Union(also).Union(cranes.Select(crane => new Address(AddressKind.Crane, crane))))
            Post(() => Deliver(to, null, answer => Post(() => Hear(answer))));

        void Hear(Answer answer)
        {
            if (Reminders.Hear(Stored[id], answer) is { } command)
                Apply(new AskRow(id, command));
        }
    }

    /// <summary>Has a queue tell its rows what is new. True if more may be left.</summary>
    protected bool TellRows(string quayCrane)
    {
        var asks = Queues[quayCrane].Look(Terminal, Now).ToTell;
        foreach (var ask in asks)
            Post(() => Ask(ask, answer => Post(() => Queues[quayCrane] = Queues[quayCrane].Heard(ask, answer))));
        return QuayCrane.MayBeMore(asks);
    }

    /// <summary>A queue has stored some news.</summary>
    protected virtual void Queued(string quayCrane) => TellRows(quayCrane);

    private void Ask(Request request, Action<Answer> answered)
    {
        switch (request)
        {
            case AskRow ask:
                answered(Apply(ask));
                break;
            case AskCrane ask:
                Deliver(new(AddressKind.Crane, ask.CraneId), ask.Command, answered);
                break;
            case AskEarly ask:
                (Early, var answer) = Early.Apply(ask, Now);
                answered(answer);
                break;
            case AskQuayside ask:
                (Quayside, answer) = Quayside.Apply(ask, Now);
                answered(answer);
                break;
            case AskQueue { QuayCrane: var id } ask:
                var queue = Queues.GetValueOrDefault(id) ?? new(id, new());
                (var news, answer, _) = queue.Consider(Terminal, ask, Now);
                if (news is not null)
                {
                    Queues[id] = queue.With(news);
                    Queued(id);
                }

                answered(answer);
                break;
            case AskYard yard:
                var answers = new Dictionary<string, Answer>();
                foreach (var ask in yard.Rows(Terminal))
                {
                    Post(() =>
                    {
                        answers[ask.RowId] = Apply(ask);
                        if (answers.Count == Terminal.Rows.Length)
                            answered(AskYard.Merge(answers.Values));
                    });
                }

                break;
        }
    }
}
