using YcActors.Simulation.Traffic;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.World;

internal sealed record Lift(Truck Truck, string CraneId, TimeSpan Start)
{
    public TimeSpan Wait => Start - Truck.Arrival;

    public TimeSpan Finish => Start + Truck.LiftTakes;

    /// <summary>What its crane's plan said, when it first was next with its truck there.</summary>
    public TimeSpan? PlannedFinish { get; init; }
}

/// <summary>
/// The trucks and cranes of a terminal. Reports come out and instructions go in, and nothing else passes,
/// so the dispatcher may be a loop in this process or a server across the network.
/// </summary>
internal sealed class SimulatedYard
{
    private readonly Dictionary<string, Truck> _waiting = [];
    private readonly HashSet<string> _coming = [];
    private readonly Dictionary<string, SimulatedCrane> _cranesById;
    private readonly SimulatedCrane[] _cranes;

    public SimulatedYard(Terminal terminal, DateTimeOffset start)
    {
        Agenda = new Agenda(start);
        _cranes = [.. terminal.Cranes.Select(crane => new SimulatedCrane(terminal, crane, this))];
        _cranesById = _cranes.ToDictionary(crane => crane.Id);
    }

    public event Action<Lift>? LiftStarted;

    public Agenda Agenda { get; }

    /// <summary>How many times as long as the terminal file says a gantry move really takes.</summary>
    public double Slowness { get; init; } = 1;

    /// <summary>What trucks and cranes have said, and the dispatcher has yet to hear.</summary>
    public Queue<Command> Reports { get; } = [];

    /// <summary>Otherwise a driver digs only for a truck that is there.</summary>
    public bool DigsAhead { get; init; } = true;

    public IReadOnlyList<SimulatedCrane> Cranes => _cranes;

    public IReadOnlyCollection<Truck> Waiting => _waiting.Values;

    /// <summary>No truck is expected, waiting or being served.</summary>
    public bool IsIdle => _coming.Count + _waiting.Count == 0 && _cranes.All(crane => crane.Lifting is null);

    public SimulatedCrane? FindCrane(string id) => _cranesById.GetValueOrDefault(id);

    /// <summary>Whether the job's truck is on its way, or waits.</summary>
    public bool IsUnserved(string jobId) => _coming.Contains(jobId) || _waiting.ContainsKey(jobId);

    public bool IsWaiting(string jobId) => _waiting.ContainsKey(jobId);

    public bool MayDigFor(string jobId) => DigsAhead || IsWaiting(jobId);

    /// <summary>The truck will arrive when it is due to, and send its signals, which are in order of time.</summary>
    public void Expect(Truck truck, IEnumerable<Signal> signals)
    {
        if (!truck.NoShow && _coming.Add(truck.JobId))
            Agenda.At(truck.Arrival, () => Arrive(truck));
        SendNext(signals.GetEnumerator());
    }

    public void Expect(Breakdown breakdown) => Agenda.At(breakdown.From, () => _cranesById[breakdown.CraneId].Break(breakdown.Until));

    /// <summary>The dispatcher hears of each of a driver's breaks as the one before it ends.</summary>
    public void Expect(string craneId, IReadOnlyList<PlannedBreak> breaks) => SendNext(breaks.Select((away, index) =>
    {
        var (start, told) = (Agenda.Start, index == 0 ? TimeSpan.Zero : breaks[index - 1].Until);
        return new Signal(told, new SetBreaks(craneId, start + told, [new(start + away.From, start + away.Until)]));
    }).GetEnumerator());

    public void Expect(IEnumerable<Signal> signals) => SendNext(signals.GetEnumerator());

    /// <summary>The job was closed by someone else, so its truck no longer waits for a crane.</summary>
    public void SendAway(string jobId)
    {
        _coming.Remove(jobId);
        _waiting.Remove(jobId);
    }

    /// <summary>Lets each crane that is not in the middle of something act on its instruction.</summary>
    public void Act()
    {
        foreach (var crane in _cranes)
            crane.Act();
    }

    /// <summary>Lets time pass with the instructions as they stand.</summary>
    public void RunUntil(TimeSpan time)
    {
        do
        {
            Agenda.MoveTo(Agenda.Next < time ? Agenda.Next.Value : time);
            Act();
        }
        while (Agenda.Elapsed < time);
    }

    /// <summary>Null if the job's truck is not there.</summary>
    public Lift? StartLift(string jobId, string craneId)
    {
        if (!_waiting.Remove(jobId, out var truck))
            return null;

        var lift = new Lift(truck, craneId, Agenda.Elapsed);
        LiftStarted?.Invoke(lift);
        return lift;
    }

    private void Arrive(Truck truck)
    {
        if (_coming.Remove(truck.JobId))
            _waiting.Add(truck.JobId, truck);
    }

    private void SendNext(IEnumerator<Signal> signals)
    {
        if (!signals.MoveNext())
            return;

        Agenda.At(signals.Current.At, () =>
        {
            Reports.Enqueue(signals.Current.Report);
            SendNext(signals);
        });
    }
}
