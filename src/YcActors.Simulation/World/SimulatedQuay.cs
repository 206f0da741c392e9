using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;

namespace YcActors.Simulation.World;

/// <summary>
/// Quay cranes that work their queues in order, and the pool of tractors that they share. A tractor that the yard holds
/// up comes late to the quay, and a quay crane then stands. The dispatcher hears only what it would hear live.
/// </summary>
internal sealed class SimulatedQuay
{
    /// <summary>The standard deviation of a cycle or a drive, as a share of its usual time.</summary>
    private const double Spread = 0.2;

    /// <summary>A vessel's queues are announced this long before work on it begins.</summary>
    private static readonly TimeSpan Notice = TimeSpan.FromHours(6);

    private static readonly TimeSpan BetweenStops = TimeSpan.FromMinutes(1);

    private readonly QuaySettings _usual;
    private readonly SimulatedYard _yard;
    private readonly Chance _chance;
    private readonly OrderedDictionary<string, Crane> _cranes = [];
    private readonly Dictionary<string, TimeSpan> _starts = [];
    private readonly Queue<string> _freeTractors = [];

    // The boxes that the yard has yet to lift, each with what its tractor does then, once that is there.
    private readonly Dictionary<string, Action?> _unlifted = [];
    private TimeSpan? _nextLook;
    private int _tractors;

    public SimulatedQuay(Terminal terminal, SimulatedYard yard, Chance chance)
    {
        (_usual, _yard, _chance) = (terminal.Quay, yard, chance);
        yard.LiftStarted += lift => Release(lift.Truck.JobId, lift.Finish);
    }

    /// <summary>A box has gone onto its tractor, or off it.</summary>
    public event Action<Truck>? HandedOver;

    /// <summary>Begins the tractors' names.</summary>
    public string IdPrefix { get; init; } = "";

    public bool IsIdle => _unlifted.Count == 0 && _cranes.Values.All(crane => crane.Next is null);

    private Agenda Agenda => _yard.Agenda;

    /// <summary>Adds a box to the end of its queue. Only for the first of a vessel does its arrival count.</summary>
    public void Expect(Truck box)
    {
        var crane = _cranes.GetValueOrDefault(box.QuayCrane!) ?? (_cranes[box.QuayCrane!] = new(box.QuayCrane!));
        while (_tractors < (_usual.Tractors ?? QuayTimetable.TractorsPerCrane * _cranes.Count))
            _freeTractors.Enqueue($"{IdPrefix}TT{++_tractors}");

        var last = crane.Last;
        if (last is { Boxes: [var twin], Tractor: null } && box.IsTwinOf(twin))
            last.Boxes.Add(box);
        else
            crane.Unsent.Enqueue(crane.Last = new(box, StartOf(box, last), _usual, _chance.Split()));

        _unlifted[box.JobId] = null;
        Agenda.At(crane.Last!.NotBefore - Notice, () => _yard.Reports.Enqueue(Signals.Queued(box, Agenda)));
        LookAt(Agenda.Elapsed);
    }

    /// <summary>The job was closed by someone else, so its tractor does not wait for a yard crane.</summary>
    public void SendAway(string jobId) => Release(jobId, Agenda.Elapsed);

    private TimeSpan StartOf(Truck box, Cycle? last)
    {
        if (last is not null && last.Boxes[0].Vessel == box.Vessel)
            return last.NotBefore;

        var start = box.Work == Work.Load ? box.Arrival + box.Service + _usual.Drive : box.Arrival - _usual.Drive;
        if (box.Vessel is { } vessel && start < _starts.GetValueOrDefault(vessel, TimeSpan.MaxValue))
        {
            _starts[vessel] = start;
            Agenda.At(start - Notice, () =>
                _yard.Reports.Enqueue(new ExpectVessel(vessel, Agenda.Now, Agenda.Start + _starts[vessel])));
        }

        return start;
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

    // The one rule for the pool: a free tractor takes the box for which one is needed first.
    private void SendTractors()
    {
        while (_freeTractors.Count > 0
            && _cranes.Values.Where(crane => crane.Unsent.Count > 0).MinBy(NeededAt) is { } crane)
        {
            if (NeededAt(crane) > Agenda.Elapsed)
            {
                LookAt(NeededAt(crane));
                return;
            }

            var cycle = crane.Unsent.Dequeue();
            crane.Sent.Enqueue(cycle);
            (cycle.Tractor, cycle.IsAtQuay) = (_freeTractors.Dequeue(), !cycle.IsLoad);
            if (cycle.IsLoad)
                DriveToYard(cycle, then: () => cycle.IsAtQuay = true);
        }
    }

    // A cycle before the crane will want it, and for a load the trip to the yard before that.
    private TimeSpan NeededAt(Crane crane)
    {
        var next = crane.Unsent.Peek();
        var free = crane.Sent.Count > 0 && crane.FreeAt < Agenda.Elapsed ? Agenda.Elapsed : crane.FreeAt;
        var wanted = new[] { free, next.NotBefore }.Max() + (crane.Sent.Count * _usual.Cycle);
        var lifts = TimeSpan.FromTicks(next.Boxes.Sum(box => box.Service.Ticks));
        return wanted - _usual.Cycle - (next.IsLoad ? (2 * _usual.Drive) + lifts : TimeSpan.Zero);
    }

    private void Operate(Crane crane)
    {
        if (!crane.Sent.TryPeek(out var cycle) || !cycle.IsAtQuay)
            return;
        if (new[] { crane.FreeAt, cycle.NotBefore }.Max() is var ready && ready > Agenda.Elapsed)
        {
            LookAt(ready);
            return;
        }

        crane.Sent.Dequeue();
        foreach (var box in cycle.Boxes)
        {
            _yard.Reports.Enqueue(new MoveAtQuay(box.JobId, Agenda.Now, crane.Id) { VehicleId = cycle.Tractor });
            HandedOver?.Invoke(box);
        }

        if (cycle.IsLoad)
            _freeTractors.Enqueue(cycle.Tractor!);
        else
            DriveToYard(cycle, then: () => _freeTractors.Enqueue(cycle.Tractor!));

        var stop = crane.Next?.Boxes[0].StopBefore ?? TimeSpan.Zero;
        crane.FreeAt = Agenda.Elapsed + cycle.Takes + stop;
        if (stop > TimeSpan.Zero)
            _yard.Expect(Signals.QuayStop(crane.Id, Agenda.Elapsed + cycle.Takes, crane.FreeAt, Agenda.Start));
        LookAt(Agenda.Elapsed);
    }

    /// <param name="then">What happens when the tractor is back at the quay.</param>
    private void DriveToYard(Cycle cycle, Action then)
    {
        Visit(cycle.Boxes, cycle.DriveOut);

        void Visit(List<Truck> boxes, TimeSpan drive) => Agenda.At(Agenda.Elapsed + drive, () =>
        {
            var stop = boxes.ToLookup(box => box.Place.IsBeside(boxes[0].Place));
            var here = stop[true].Where(box => _unlifted.ContainsKey(box.JobId)).ToList();
            var waitsFor = here.Count + 1;
            foreach (var box in here)
            {
                _unlifted[box.JobId] = Leave;
                Signal[] seen = [new(Agenda.Elapsed, new MarkArrived(box.JobId, Agenda.Now))];
                _yard.Expect(box with { Arrival = Agenda.Elapsed }, box == here[0] ? seen : []);
            }

            Leave();

            void Leave()
            {
                if (--waitsFor == 0 && stop.Contains(false))
                    Visit([.. stop[false]], BetweenStops);
                else if (waitsFor == 0)
                    Agenda.At(Agenda.Elapsed + cycle.DriveBack, Return);
            }
        });

        void Return()
        {
            then();
            LookAt(Agenda.Elapsed);
        }
    }

    private void Release(string jobId, TimeSpan at)
    {
        if (_unlifted.Remove(jobId, out var leave) && leave is not null)
            Agenda.At(at, leave);
    }

    private sealed class Crane(string id)
    {
        public string Id => id;

        /// <summary>The cycles that have a tractor, and those that have none yet.</summary>
        public Queue<Cycle> Sent { get; } = [];

        public Queue<Cycle> Unsent { get; } = [];

        public Cycle? Next => Sent.FirstOrDefault() ?? Unsent.FirstOrDefault();

        public Cycle? Last { get; set; }

        public TimeSpan FreeAt { get; set; }
    }

    /// <summary>Its times are drawn beforehand, so every policy meets the same ones.</summary>
    private sealed class Cycle(Truck first, TimeSpan notBefore, QuaySettings usual, Chance chance)
    {
        public List<Truck> Boxes { get; } = [first];

        public bool IsLoad => Boxes[0].Work == Work.Load;

        /// <summary>When its crane begins on its vessel.</summary>
        public TimeSpan NotBefore => notBefore;

        public TimeSpan Takes { get; } = (usual.Cycle * chance.Factor(Spread)).InWholeMilliseconds();

        public TimeSpan DriveOut { get; } = (usual.Drive * chance.Factor(Spread)).InWholeMilliseconds();

        public TimeSpan DriveBack { get; } = (usual.Drive * chance.Factor(Spread)).InWholeMilliseconds();

        public string? Tractor { get; set; }

        public bool IsAtQuay { get; set; }
    }
}
