using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Simulation.Dispatching;

/// <summary>The dispatcher refused what a simulated truck or crane told it, so the run cannot go on.</summary>
internal sealed class RefusedException(Refusal refusal, TimeSpan at)
    : Exception($"After {at.TotalHours:0.#} simulated hours, the dispatcher refused an event: {refusal.Reason}.");

/// <summary>Every row's state, and the way of each command to its row: what the job, crane and row actors do between them.</summary>
internal sealed class Rows(Terminal terminal, DateTimeOffset start)
{
    private readonly Dictionary<string, RowState> _rows = terminal.Rows.ToDictionary(row => row.Id, row => RowRules.Open(terminal, row.Id, start));
    private readonly Dictionary<string, string> _rowOfCrane = terminal.Cranes.ToDictionary(crane => crane.Id, crane => terminal.HomeRowOf(crane.Id)!.Id);
    private readonly Dictionary<string, string> _rowOfOpenJob = [];
    private readonly HashSet<string> _closedJobs = [];
    private readonly Dictionary<string, List<string>> _successors = [];

    public event Action<RowState>? Changed;

    /// <summary>The rows that have had a command since this was last emptied.</summary>
    public SortedSet<string> Touched { get; } = new(StringComparer.Ordinal);

    public IEnumerable<RowState> All => _rows.Values;

    public RowState this[string id] => _rows[id];

    public void Route(Command command, DateTimeOffset now)
    {
        switch (command)
        {
            case AnnounceJob announce:
                Decide(_rowOfOpenJob[announce.JobId] = terminal.RowOfBlock(announce.Place.Block)!.Id, announce, now);
                if (announce.After is { } predecessor)
                    ReleaseInTime(announce.JobId, predecessor, now);
                break;
            case JobCommand job:
                if (!Decide(_rowOfOpenJob[job.JobId], job, now).LastKnownJob(job.JobId)!.IsOpen)
                    Close(job.JobId, now);
                break;
            case CraneCommand crane:
                var from = _rowOfCrane[crane.CraneId];
                if (Decide(from, crane, now).LastKnownCrane(crane.CraneId) is { } moved && moved.Row != from)
                    Decide(_rowOfCrane[moved.Id] = moved.Row, new AdoptCrane(moved), now);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(command), command, "It names no job and no crane.");
        }
    }

    public RowState Decide(string row, Command command, DateTimeOffset now)
    {
        var (next, refusal) = RowRules.Decide(terminal, _rows[row], command, now);
        _rows[row] = next ?? throw new RefusedException(refusal!, now - start);
        Touched.Add(row);
        Changed?.Invoke(next);
        return next;
    }

    private void ReleaseInTime(string job, string predecessor, DateTimeOffset now)
    {
        if (_closedJobs.Contains(predecessor))
            Decide(_rowOfOpenJob[job], new ReleaseSuccessors(predecessor), now);
        else if (!_successors.TryAdd(predecessor, [job]))
            _successors[predecessor].Add(job);
    }

    private void Close(string job, DateTimeOffset now)
    {
        _rowOfOpenJob.Remove(job, out var row);
        _closedJobs.Add(job);
        Decide(row!, new ForgetJobs([job]), now);
        if (_successors.Remove(job, out var successors))
            successors.FindAll(_rowOfOpenJob.ContainsKey).ForEach(successor => Decide(_rowOfOpenJob[successor], new ReleaseSuccessors(job), now));
    }
}
