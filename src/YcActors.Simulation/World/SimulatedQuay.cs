using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;

namespace YcActors.Simulation.World;

/// <summary>
/// Quay cranes that work their queues in order, and the pool of tractors that they share. A tractor that the yard holds
/// up comes late to the quay, and a quay crane then stands. The dispatcher hears only what it would hear live, and
/// nothing of the boxes that other machines lift.
/// </summary>
internal sealed class SimulatedQuay
{
    /// <summary>A vessel's queues are announced this long before work on it begins.</summary>
    private static readonly TimeSpan Notice = TimeSpan.FromHours(2);

    private static readonly TimeSpan BetweenStops = TimeSpan.FromMinutes(1);

    private readonly QuaySettings _usual;
    private readonly SimulatedYard _yard;
    private readonly Chance _chance;
    private readonly OrderedDictionary<string, QuayQueue> _cranes = [];
    private readonly Dictionary<string, TimeSpan> _starts = [];
    private readonly Queue<string> _freeTractors = [];

    // The boxes that the yard has yet to lift, each with what its tractor does then, once that is there.
    private readonly Dictionary<string, Action?> _unlifted = [];
    private readonly Dictionary<string, TimeSpan> _lifted = [];
    private TimeSpan? _nextLook;
    private int _tractors;

    public SimulatedQuay(Terminal terminal, SimulatedYard yard, Chance chance)
    {
        (_usual, _yard, _chance) = (terminal.Quay, yard, chance);
        yard.LiftStarted += lift => Release(lift.Truck.JobId, lift.Finish);
    }

    public event Action<CarriedBox>? Carried;

    /// <summary>Begins the tractors' names.</summary>
    public string IdPrefix { get; init; } = "";

    /// <summary>
    /// For a replay: of two cranes that both want a tractor, the one that really got it first does. While the replay
    /// keeps to the log that is the usual rule, and it keeps one slip from growing.
    /// </summary>
    public bool KeepsRealTurns { get; init; }

    public bool IsIdle => _unlifted.Count + _lifted.Count == 0 && _cranes.Values.All(crane => crane.Next is null);

    private Agenda Agenda => _yard.Agenda;

    /// <summary>Adds a box to the end of its queue. Only for the first of a vessel does its time count.</summary>
    public void Expect(Truck box)
    {
        var crane = _cranes.GetValueOrDefault(box.QuayCrane!) ?? (_cranes[box.QuayCrane!] = new(box.QuayCrane!));
        while (_tractors < _usual.PoolFor(_cranes.Count))
            _freeTractors.Enqueue($"{IdPrefix}TT{++_tractors}");

        var last = crane.Last;
        var turn = last is not null && last.Boxes[0].Vessel == box.Vessel ? last.Turn + 1 : 0;
        var times = box.Trip ?? TripTimes.Drawn(_usual, box.Service, turn, _chance.Split());
        if (last is { Boxes: [var twin], Tractor: null } && box.IsTwinOf(twin))
            last.Boxes.Add(box);
        else
            crane.Add(new(box, turn > 0 ? last!.Start : StartOf(box), turn, times));

        _unlifted[box.JobId] = null;
        var (cycle, isFirst) = (crane.Last!, last is null);
        Agenda.At(cycle.Start - Notice, () =>
        {
            if (!box.IsByOtherMachine)
                _yard.Reports.Enqueue(Signals.Queued(box, Agenda));
            if (isFirst)
                TellOfLateStart(crane.Id, cycle);
        });
        LookAt(Agenda.Elapsed);
    }

    /// <summary>The job was closed by someone else, so its tractor does not wait for a yard crane.</summary>
    public void SendAway(string jobId) => Release(jobId, Agenda.Elapsed);

    private TimeSpan StartOf(Truck box)
    {
        var start = box.HandedOverAt ?? box.VesselStart
            ?? (box.Work == Work.Load ? box.Arrival + box.Service + _usual.Drive : box.Arrival - _usual.Drive);
        if (box.Vessel is { } vessel && start < _starts.GetValueOrDefault(vessel, TimeSpan.MaxValue))
        {
            _starts[vessel] = start;
            Agenda.At(start - Notice, () =>
                _yard.Reports.Enqueue(new ExpectVessel(vessel, Agenda.Now, Agenda.Start + _starts[vessel])));
        }

        return start;
    }

    // A vessel has one start, so a crane that joins it later is stopped until then.
    private void TellOfLateStart(string craneId, QuayCycle next)
    {
        if (next.Start > Agenda.Elapsed && next.Start > _starts.GetValueOrDefault(next.Boxes[0].Vessel ?? ""))
            _yard.Reports.Enqueue(new StopQuayCrane(craneId, Agenda.Now) { Until = Agenda.Start + next.Start });
    }

    private void LookAt(TimeSpan time)
    {
        if (_nextLook <= time)
            return;
        _nextLook = time;
        Agenda.At(time, () =>
        {
            if (_nextLook != time)
                return;
            _nextLook = null;
            SendTractors();
            foreach (var crane in _cranes.Values)
                Operate(crane);
        });
    }

    // The one rule for the pool: the tractor that has been free longest takes the box for which one is wanted first.
    private void SendTractors()
    {
        while (_freeTractors.Count > 0)
        {
            // Were all sent out of turn, none would ever come back.
            var mayJump = _cranes.Values.Sum(crane => crane.TractorsOutOfTurn) < _tractors / 2;
            var calls = _cranes.Values.SelectMany(crane => mayJump ? crane.Calls() : crane.Calls().Take(1));
            if (calls.DefaultIfEmpty().MinBy(Rank) is not (var cycle, { } wanted))
                return;
            if (wanted > Agenda.Elapsed)
            {
                LookAt(wanted);
                return;
            }

            (cycle.Tractor, cycle.IsAtQuay) = (_freeTractors.Dequeue(), !cycle.IsLoad);
            if (cycle.IsLoad)
                Visit(cycle, cycle.Boxes, cycle.Times.ToYard);
        }
    }

    private (bool IsLater, TimeSpan Time)? Rank((QuayCycle Cycle, TimeSpan? Wanted) call) => call.Wanted switch
    {
        null => null,
        { } wanted when wanted > Agenda.Elapsed => (true, wanted),
        { } wanted => (false, KeepsRealTurns ? call.Cycle.Times.ReallySent : wanted),
    };

    private void Operate(QuayQueue crane)
    {
        if (crane.Next is not { IsAtQuay: true } cycle)
            return;
        if (crane.ReadyAt > Agenda.Elapsed)
        {
            LookAt(crane.ReadyAt);
            return;
        }

        crane.HandOver(Agenda.Elapsed);
        foreach (var box in cycle.Boxes.Where(box => !box.IsByOtherMachine))
            _yard.Reports.Enqueue(new MoveAtQuay(box.JobId, Agenda.Now, crane.Id) { VehicleId = cycle.Tractor });
        if (cycle.IsLoad)
            EndTrip(cycle);
        else
            Visit(cycle, cycle.Boxes, cycle.Times.ToYard);

        if (crane.Next is { Turn: 0 } first)
            TellOfLateStart(crane.Id, first);
        else if (crane.Next?.Boxes[0].StopBefore > TimeSpan.Zero)
            _yard.Expect(Signals.QuayStop(crane.Id, crane.CycledAt, crane.ReadyAt, Agenda.Start));
        LookAt(Agenda.Elapsed);
    }

    // The tractor drives to the first of these boxes, and waits for all that are lifted there.
    private void Visit(QuayCycle cycle, List<Truck> boxes, TimeSpan drive)
    {
        var arrival = Agenda.Elapsed + drive;
        var stop = boxes.ToLookup(box => box.Place.IsBeside(boxes[0].Place));
        var here = stop[true].Where(box => _unlifted.ContainsKey(box.JobId)).ToList();
        var waitsFor = here.Count + 1;
        Agenda.At(arrival, Leave);
        foreach (var box in here)
        {
            _unlifted[box.JobId] = Leave;
            Signal[] seen = [new(arrival, new MarkArrived(box.JobId, Agenda.Start + arrival))];
            if (box.IsByOtherMachine)
                Release(box.JobId, arrival + box.LiftTakes);
            else
                _yard.Expect(box with { Arrival = arrival }, box == here[0] ? seen : []);
        }

        void Leave()
        {
            if (--waitsFor == 0 && stop.Contains(false))
                Visit(cycle, [.. stop[false]], stop[false].First().Trip?.ToYard ?? BetweenStops);
            else if (waitsFor == 0)
                Agenda.At(Agenda.Elapsed + cycle.Times.ToQuay, () => Return(cycle));
        }
    }

    private void Return(QuayCycle cycle)
    {
        cycle.IsAtQuay = true;
        if (!cycle.IsLoad)
            EndTrip(cycle);
        LookAt(Agenda.Elapsed);
    }

    private void EndTrip(QuayCycle cycle)
    {
        foreach (var box in cycle.Boxes)
        {
            if (_lifted.Remove(box.JobId, out var lifted))
                Carried?.Invoke(new(box, cycle.Tractor!, cycle.HandedOverAt!.Value, lifted));
        }

        Agenda.At(Agenda.Elapsed + cycle.Times.Away, () =>
        {
            _freeTractors.Enqueue(cycle.Tractor!);
            LookAt(Agenda.Elapsed);
        });
    }

    private void Release(string jobId, TimeSpan at)
    {
        if (!_unlifted.Remove(jobId, out var leave))
            return;
        _lifted[jobId] = at;
        if (leave is not null)
            Agenda.At(at, leave);
    }
}
