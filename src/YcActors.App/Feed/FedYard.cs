using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Server.Api.Cranes;
using YcActors.Server.Api.Jobs;
using YcActors.Server.Api.Zones;
using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.App.Feed;

/// <summary>A simulated yard in step with a real dispatcher, and what has been measured there.</summary>
internal sealed class FedYard
{
    /// <summary>Begins the id of every job that <c>yc feed</c> makes, so that it can tell its leftovers from real jobs.</summary>
    public const string FeedPrefix = "SIM-";

    /// <summary>Trucks are taken up this far ahead, so a queue is known for as long as cranes plan.</summary>
    private static readonly TimeSpan Horizon = TimeSpan.FromHours(2);

    private readonly Feeder _feeder;
    private readonly SimulatedQuay _quay;
    private readonly Drives _drives;
    private readonly IEnumerator<Truck> _coming;
    private readonly OpenJobReports _openJobs = new();
    private readonly List<TimeSpan> _waits = [];
    private readonly Dictionary<string, PlanView> _plans = [];
    private bool _moreToCome;

    public FedYard(Feeder feeder, CraneView[] cranes, EventSender sender)
    {
        (_feeder, Sender, Pace) = (feeder, sender, feeder.NewPace());
        Yard = new SimulatedYard(feeder.Terminal with { Cranes = [.. feeder.Terminal.Cranes.Select(crane => WhereItStands(crane, cranes))] }, Pace.Start);
        Yard.LiftStarted += lift =>
        {
            Lifts++;
            if (!lift.Truck.IsShift)
                _waits.Add(lift.Wait);
        };
        _quay = new SimulatedQuay(feeder.Terminal, Yard, new Chance(1)) { IdPrefix = feeder.IdPrefix };
        _quay.Carried += Carried.Add;
        _drives = new Drives(feeder.Terminal, Pace.Start, new Chance(1));
        _coming = feeder.Trucks.GetEnumerator();
        _moreToCome = _coming.MoveNext();

        foreach (var crane in cranes)
        {
            var simulated = Yard.FindCrane(crane.Id) ?? throw OtherTerminal($"has a crane '{crane.Id}'");
            if (crane.Position is null)
                simulated.LeaveRail();
        }
    }

    public Terminal Terminal => _feeder.Terminal;

    public SimulatedYard Yard { get; }

    public Pace Pace { get; }

    public EventSender Sender { get; }

    public int Lifts { get; private set; }

    public List<CarriedBox> Carried { get; } = [];

    /// <summary>Whether the traffic has ended, and all of it has been served or cancelled.</summary>
    public bool IsOver => !_moreToCome && Yard.IsIdle && _quay.IsIdle;

    /// <summary>The dispatcher's proposals to move cranes, as last heard.</summary>
    public IReadOnlyList<TransferView> Proposals { get; private set; } = [];

    /// <summary>Of every truck that has arrived. One that still waits counts with its wait so far.</summary>
    public Waits Waits => new(_waits.Concat(
        Yard.Waiting.Where(truck => !truck.IsShift).Select(truck => Yard.Agenda.Elapsed - truck.Arrival)));

    /// <summary>Searches that ended with a plan of at least one job.</summary>
    public int FinalPlans { get; private set; }

    public int ProvenPlans { get; private set; }

    public PlanView? PlanOf(string craneId) => _plans.GetValueOrDefault(craneId);

    public void Hear(object news)
    {
        switch (news)
        {
            case SeenState state:
                foreach (var instruction in state.Cranes.Select(crane => crane.Instruction).OfType<InstructionView>())
                    Pass(instruction);
                Array.ForEach(state.Jobs, Hear);
                Proposals = state.Planner?.Transfers ?? Proposals;
                foreach (var report in _openJobs.MissingFrom(state))
                    Yard.Reports.Enqueue(report);
                break;
            case InstructionView instruction:
                Pass(instruction);
                break;
            case PlannerView planner:
                Proposals = planner.Transfers;
                break;
            case PlanView plan:
                _plans[plan.Crane] = plan;
                if (plan is { Final: true, Sequence.Count: > 0 })
                    (FinalPlans, ProvenPlans) = (FinalPlans + 1, ProvenPlans + (plan.Optimal ? 1 : 0));
                break;
            case SeenJob { State: JobViewState.Cancelled or JobViewState.Done } closed:
                Yard.SendAway(closed.Id);
                _quay.SendAway(closed.Id);
                _openJobs.Close(closed.Id);
                break;
            case SeenJob job when _feeder.IdPrefix != "" && job.Id.StartsWith(FeedPrefix, StringComparison.Ordinal)
                && !job.Id.StartsWith(_feeder.IdPrefix, StringComparison.Ordinal):
                // The trucks of an earlier run are gone, and a crane that was sent to one would wait for ever.
                Yard.Reports.Enqueue(job.State == JobViewState.Lifting ? new CompleteLift(job.Id, Yard.Agenda.Now, job.Crane!) : new CancelJob(job.Id, Yard.Agenda.Now));
                break;
        }
    }

    /// <summary>Lets the clock's next step pass, and ends when the dispatcher has acknowledged all that happened in it.</summary>
    public Task Step(CancellationToken stop)
    {
        var until = Pace.Step();
        for (; _moreToCome && _coming.Current.Arrival < until + Horizon; _moreToCome = _coming.MoveNext())
        {
            var truck = _coming.Current with { JobId = _feeder.IdPrefix + _coming.Current.JobId };
            if (truck.QuayCrane is not null)
            {
                _quay.Expect(truck);
                continue;
            }

            var signals = _drives.Of(truck, vehicleId: $"{_feeder.IdPrefix}T{_coming.Current.JobId.TrimStart('J')}");
            Yard.Expect(truck, signals.TakeWhile(signal => signal.At < truck.Arrival + truck.LiftTakes || Yard.IsUnserved(truck.JobId)));
        }

        // Cranes take up the instructions of the last round before more time passes.
        Yard.Act();
        Yard.RunUntil(until);
        _openJobs.Note(Yard.Reports);
        return Sender.Send(Yard.Reports, stop);
    }

    private void Pass(InstructionView told)
    {
        var place = told is { Kind: InstructionKind.Serve or InstructionKind.Move, Block: { } block, Slot: { } slot } ? new Place(block, slot) : (Place?)null;
        var row = place is null ? _feeder.Terminal.FindRow(told.Row) ?? throw OtherTerminal($"has a row '{told.Row}'") : RowOf(place.Value);
        var instruction = new Instruction(told.Kind)
        {
            Number = told.Number,
            IssuedAt = told.IssuedAt,
            JobId = told.JobId,
            Slot = place is null ? null : row.SlotOf(place.Value),
            ToRow = told.Kind == InstructionKind.Transfer ? row.Id : null,
            Lift = told.Lift is { } order
                ? new(order.Kind, order.ContainerId, new(place!.Value), For: order.For)
                : null,
        };
        Yard.FindCrane(told.Crane)?.Hear(instruction, row);
    }

    private CraneStart WhereItStands(CraneStart crane, CraneView[] cranes) => Array.Find(cranes, seen => seen.Id == crane.Id) switch
    {
        null => throw OtherTerminal($"has no crane '{crane.Id}'"),
        { Position: { } place } when RowOf(place) is not null => crane with { Place = place },
        _ => crane,
    };

    private Row RowOf(Place place) => _feeder.Terminal.Locate(place).State
        ?? throw OtherTerminal($"has a place {_feeder.Terminal.NameOf(place)}");

    private static BadInputException OtherTerminal(string difference) =>
        new(Printable.Of($"Unlike this terminal file, the dispatcher {difference}. Give --terminal the file that the dispatcher runs on."));
}
