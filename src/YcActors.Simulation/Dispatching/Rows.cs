using YcActors.Yard;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;

namespace YcActors.Simulation.Dispatching;

/// <summary>The dispatcher refused what a simulated truck or crane told it, so the run cannot go on.</summary>
internal sealed class RefusedException(Refusal refusal, TimeSpan at)
    : Exception($"After {at.TotalHours:0.#} simulated hours, the dispatcher refused an event: {refusal.Reason}.");

/// <summary>The simulator's rows. They answer at once, and note which of them have changed.</summary>
internal sealed class Rows(Terminal terminal, DateTimeOffset start) : Host(terminal, start)
{
    // The rows that may be waiting to hear of a job or a crane elsewhere. Most never are.
    private readonly SortedSet<string> _curious = new(StringComparer.Ordinal);
    // When each queue that has work is next to look at its timetable.
    private readonly SortedDictionary<string, DateTimeOffset> _looks = new(StringComparer.Ordinal);
    private readonly DateTimeOffset _start = start;
    private DateTimeOffset _now;

    public event Action<RowState>? Changed;

    /// <summary>The rows that have had a command since this was last emptied.</summary>
    public SortedSet<string> Touched { get; } = new(StringComparer.Ordinal);

    public DateTimeOffset? NextLook => _looks.Count == 0 ? null : _looks.Values.Min();

    protected override DateTimeOffset Now => _now;

    public void Route(Command command, DateTimeOffset now)
    {
        _now = now;
        if (command is SetClosure or RemoveClosure or StopYard)
        {
            // A study may run some rows apart from the others.
            var block = (command as SetClosure)?.Closure.Block;
            foreach (var row in Terminal.Rows.Where(row => block is null || row.FindBlock(block) is not null))
                Decide(row.Id, command, now);
            return;
        }

        Deliver(Address.Of(command), command, answer =>
        {
            if (Accepted(answer).Job is { IsOpen: false } closed)
                Decide(closed.Row, new ForgetJobs([closed.Id]), now);
            if (answer.Job is { AwaitsPredecessor: true } successor)
                _curious.Add(successor.Row);
        });
        foreach (var id in _curious.Count > 0 ? _curious.ToArray() : [])
        {
            Remind(id);
            if (!HasStrays(this[id]) && !this[id].OpenJobs.Any(job => job.AwaitsPredecessor))
                _curious.Remove(id);
        }
    }

    /// <summary>Lets each queue tell its rows, if it has had news or its time has come.</summary>
    public void LookAtQueues(DateTimeOffset now)
    {
        _now = now;
        while (NextLook <= now)
        {
            var id = _looks.First(look => look.Value <= now).Key;
            if (Queues[id].Queue.OpenJobs == 0)
                _looks.Remove(id);
            else if (!TellRows(id))
                _looks[id] = now + QuayCrane.LookEvery;
        }
    }

    public void Stock(IEnumerable<Box> boxes, DateTimeOffset now)
    {
        var blocks = boxes.ToLookup(box => box.Spot.Place.Block);
        foreach (var row in Terminal.Rows)
        {
            foreach (var block in row.Blocks)
                Decide(row.Id, new StockBlock(block.Id, [.. blocks[block.Id]]), now);
        }
    }

    public void Decide(string row, Command command, DateTimeOffset now)
    {
        _now = now;
        Accepted(Apply(new AskRow(row, command)));
    }

    public override Answer Apply(AskRow ask)
    {
        var (row, answer) = ask.ApplyTo(Terminal, this[ask.RowId], Now);
        if (ReferenceEquals(row, this[row.Id]))
            return answer;
        Stored[row.Id] = row;
        Touched.Add(row.Id);
        if (HasStrays(row))
            _curious.Add(row.Id);
        Changed?.Invoke(row);
        return answer;
    }

    protected override void Queued(string quayCrane) => _looks[quayCrane] = Now;

    private static bool HasStrays(RowState row) => row.DepartedCranes.Any(crane => !crane.Grant.Elsewhere.IsEmpty);

    private Answer Accepted(Answer answer) =>
        answer.Refusal is { } refusal ? throw new RefusedException(refusal, Now - _start) : answer;
}
