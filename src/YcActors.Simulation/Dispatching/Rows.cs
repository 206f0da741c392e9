using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;

namespace YcActors.Simulation.Dispatching;

/// <summary>The dispatcher refused what a simulated truck or crane told it, so the run cannot go on.</summary>
internal sealed class RefusedException(Refusal refusal, TimeSpan at)
    : Exception($"After {at.TotalHours:0.#} simulated hours, the dispatcher refused an event: {refusal.Reason}.");

/// <summary>Every row and every route: what the job, crane and row actors keep between them.</summary>
internal sealed class Rows(Terminal terminal, DateTimeOffset start)
{
    private readonly Dictionary<string, RowState> _rows =
        terminal.Rows.ToDictionary(row => row.Id, row => RowRules.Open(terminal, row.Id, start));

    private readonly Dictionary<string, Route> _jobs = [];

    private readonly Dictionary<string, Route> _cranes = terminal.Cranes.ToDictionary(
        crane => crane.Id, Route (crane) => CraneRoute.Of(terminal, crane.Id, carried: null));

    // The rows that may be waiting to hear of a job or a crane elsewhere. Most never are.
    private readonly SortedSet<string> _curious = new(StringComparer.Ordinal);
    private EarlyEvents _early = EarlyEvents.None;

    public event Action<RowState>? Changed;

    /// <summary>The rows that have had a command since this was last emptied.</summary>
    public SortedSet<string> Touched { get; } = new(StringComparer.Ordinal);

    public IEnumerable<RowState> All => _rows.Values;

    public RowState this[string id] => _rows[id];

    public void Route(Command command, DateTimeOffset now)
    {
        var answer = Accepted(Deliver(command, now), now);
        if (answer.Job is { IsOpen: false } closed)
            Decide(closed.Row, new ForgetJobs([closed.Id]), now);
        if (answer.Job is { AwaitsPredecessor: true } successor)
            _curious.Add(successor.Row);
        if (_curious.Count > 0)
            _curious.ExceptWith([.. _curious.ToList().Where(row => !Remind(row, now))]);
    }

    public void Stock(IEnumerable<Box> boxes, DateTimeOffset now)
    {
        var blocks = boxes.ToLookup(box => box.Spot.Place.Block);
        foreach (var row in terminal.Rows)
        {
            foreach (var block in row.Blocks)
                Decide(row.Id, new StockBlock(block.Id, [.. blocks[block.Id]]), now);
        }
    }

    public RowState Decide(string row, Command command, DateTimeOffset now)
    {
        Accepted(Ask(new AskRow(row, command), now), now);
        return _rows[row];
    }

    private Answer Accepted(Answer answer, DateTimeOffset now) =>
        answer.Refusal is { } refusal ? throw new RefusedException(refusal, now - start) : answer;

    private Answer Deliver(Command command, DateTimeOffset now) => command is JobCommand job
        ? Deliver(_jobs, job.JobId, job, now)
        : Deliver(_cranes, ((CraneCommand)command).CraneId, command, now);

    private Answer Deliver(Dictionary<string, Route> routes, string id, Command? command, DateTimeOffset now)
    {
        var trip = Trip.Begin(terminal, id, routes.GetValueOrDefault(id) ?? JobRoute.Unstored(id), command);
        while (trip.Ask is { } request)
            trip = trip.Next(terminal, Ask(request, now));
        routes[id] = trip.Route;
        return trip.Answer;
    }

    private Answer Ask(Request request, DateTimeOffset now)
    {
        Answer answer;
        switch (request)
        {
            case AskRow ask:
                (var row, answer) = ask.ApplyTo(terminal, _rows[ask.RowId], now);
                if (ReferenceEquals(row, _rows[row.Id]))
                    return answer;
                _rows[row.Id] = row;
                Touched.Add(row.Id);
                if (row.DepartedCranes.Any(crane => crane.Doubt is not null))
                    _curious.Add(row.Id);
                Changed?.Invoke(row);
                return answer;
            case AskYard ask:
                return AskYard.Merge([.. ask.Rows(terminal).Select(one => Ask(one, now))]);
            case AskEarly ask:
                (_early, answer) = _early.Apply(ask, now);
                return answer;
            default:
                return Deliver(((AskCrane)request).Command, now);
        }
    }

    /// <summary>Asks what the row waits to hear. False once it waits for nothing.</summary>
    private bool Remind(string id, DateTimeOffset now)
    {
        var strays = _rows[id].DepartedCranes.Where(crane => crane.MayBeIn(terminal.FindRow(id)!)).ToList();
        var answers = Reminders.Predecessors(_rows[id]).Select(job => Deliver(_jobs, job, null, now))
            .Concat(strays.Select(crane => Deliver(_cranes, crane.Id, null, now)));
        foreach (var answer in answers.ToList())
        {
            if (Reminders.Hear(_rows[id], answer) is { } command)
                Decide(id, command, now);
        }

        return strays.Count > 0 || _rows[id].OpenJobs.Any(job => job.AwaitsPredecessor);
    }
}
