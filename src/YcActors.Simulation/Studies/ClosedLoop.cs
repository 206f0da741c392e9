using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using YcActors.Yard;
using YcActors.Yard.Deployment;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;

namespace YcActors.Simulation.Studies;

/// <summary>Runs a scenario to its end under one policy, jumping from event to event.</summary>
internal sealed record ClosedLoop(Terminal Terminal, Policy Policy, ZoneRule Zones)
{
    /// <summary>A queue's window is hours long and changes all the time, so a search only mends the last.</summary>
    private const long QueueNodes = 300;

    /// <summary>Any moment would do: the rules only compare times.</summary>
    public static readonly DateTimeOffset Start = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>A dispatcher that sets nothing moving for this long, with nothing more to come, never will.</summary>
    private static readonly TimeSpan Stuck = TimeSpan.FromHours(2);

    /// <summary>Time for a real shift's cranes to get to their first lifts, which may be rehandles.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromMinutes(20);

    /// <summary>Whether to record where the cranes and the zones were.</summary>
    public bool Traced { get; init; }

    /// <summary>Whether cranes may change rows.</summary>
    public bool Transfers { get; init; } = true;

    /// <summary>The share by which gantry moves really take longer than the terminal file says.</summary>
    public double TimeError { get; init; }

    /// <summary>The boxes at the start. With none given, the dispatcher has no inventory.</summary>
    public IReadOnlyList<Box>? Stock { get; init; }

    /// <summary>Whether a policy that would dig ahead may.</summary>
    public bool DigAhead { get; init; } = true;

    public Tuning Tuning { get; init; } = Tuning.Usual;

    /// <summary>What reaches the dispatcher in place of each report. By default, that report.</summary>
    public Func<Command, IEnumerable<Command>>? Hears { get; init; }

    public Action? OnLift { get; init; }

    /// <summary>Sees the yard after each of the planner's looks.</summary>
    public Action<IReadOnlyList<RowState>, YardPlanner, DateTimeOffset>? OnLook { get; init; }

    /// <exception cref="RefusedException">A row is so far behind that it takes no more jobs.</exception>
    public ScenarioResult Run(Scenario scenario, CancellationToken stop = default)
    {
        var replayed = Policy.IsReplay;
        var yard = new SimulatedYard(replayed ? Replay.WithRealCranes(Terminal, scenario.Trucks) : Terminal, Start)
        {
            Slowness = 1 + TimeError,
            DigsAhead = DigAhead && Policy.DigsAhead,
        };
        List<Truck> queued = [.. scenario.Trucks.Concat(scenario.OtherBoxes)
            .Where(truck => scenario.QuaySeed is not null && truck.QuayCrane is not null)];

        // A real shift's first tractors left the quay before its list begins, and so must those of a planned one.
        var begins = queued.Min(box => box.Trip?.ReallySent ?? box.VesselStart) - HeadStart;
        yard.Agenda.MoveTo(begins < TimeSpan.Zero ? begins.Value : TimeSpan.Zero);
        var (lifts, carried, trace) = (new List<Lift>(), new List<CarriedBox>(), new Trace([], [], []));
        if (Traced)
            trace.Follow(yard);
        yard.LiftStarted += lift =>
        {
            lifts.Add(lift);
            OnLift?.Invoke();
        };
        foreach (var truck in scenario.Trucks.Where(truck => scenario.QuaySeed is null || truck.QuayCrane is null))
            yard.Expect(truck, replayed ? [] : Signals.Predicted(truck, Start));
        var quay = new SimulatedQuay(Terminal, yard, new Chance(scenario.QuaySeed ?? 0))
        {
            KeepsRealTurns = replayed && queued.TrueForAll(box => box.Trip is not null),
        };
        quay.Carried += carried.Add;
        foreach (var box in queued.InQueues(box => (box.QuayCrane, box.Vessel, box.Sequence)))
            quay.Expect(box);
        foreach (var breakdown in scenario.Breakdowns)
            yard.Expect(breakdown);
        foreach (var own in scenario.Breaks.Where(_ => !replayed).GroupBy(away => away.CraneId))
            yard.Expect(own.Key, [.. own]);
        foreach (var (index, closure) in scenario.Closures.Where(_ => !replayed).Index())
            yard.Expect(Signals.Closing(closure, $"{index}", Terminal, Start));

        if (replayed)
            Replay.Run(Terminal, scenario, Policy, yard, stop);
        else if (Policy == Policy.NoWait)
            LiftAtOnce(yard, stop);
        else
            Dispatch(queued is [] ? Policy : Policy with { NodesPerSearch = QueueNodes }, yard, lifts, trace, stop);
        return ScenarioResult.Of(yard, lifts, trace) with { Carried = [.. carried] };
    }

    private static void LiftAtOnce(SimulatedYard yard, CancellationToken stop)
    {
        while (yard.Agenda.Next is { } next)
        {
            stop.ThrowIfCancellationRequested();
            yard.Agenda.MoveTo(next);
            foreach (var truck in yard.Waiting.ToList())
                yard.StartLift(truck.JobId, craneId: "");
            yard.Reports.Clear();
        }
    }

    private void Dispatch(Policy policy, SimulatedYard yard, List<Lift> lifts, Trace trace, CancellationToken stop)
    {
        var rows = new Rows(Terminal, yard.Agenda.Now);
        if (Stock is not null)
            rows.Stock(Stock, yard.Agenda.Now);

        // Without the zone planner, cranes move only where a vehicle would be stranded.
        var planner = new YardPlanner(Tuning) { OnlyForStranded = Zones != ZoneRule.Planned };
        var dispatcher = new SimulatedDispatcher(Terminal, policy with { DigsAhead = yard.DigsAhead }, Zones, rows)
        {
            Operator = Transfers && Terminal.Rows.Length > 1 ? new(Terminal, planner, rows) { OnLook = OnLook } : null,
            Hears = Hears,

            // Where the file's times are right, there is nothing to learn.
            Learner = TimeError != 0 && Terminal.Dispatch.LearnTimes ? new(Terminal, yard) : null,
        };
        yard.LiftStarted += lift => lifts[^1] = dispatcher.PlannedFinishes.Remove(lift.Truck.JobId, out var planned)
            ? lift with { PlannedFinish = planned - Start }
            : lift;
        if (Traced)
            trace.Follow(rows, yard.Agenda);

        var lastEvent = TimeSpan.Zero;
        while (Earlier(yard.Agenda.Next, dispatcher.NextAlarm - Start) is { } next && (yard.Agenda.Next is not null || next < lastEvent + Stuck))
        {
            stop.ThrowIfCancellationRequested();
            lastEvent = next == yard.Agenda.Next ? next : lastEvent;
            yard.Agenda.MoveTo(next);
            do
            {
                dispatcher.Respond(yard);
                yard.Act();
            }
            while (yard.Reports.Count > 0);
        }
    }

    private static TimeSpan? Earlier(TimeSpan? a, TimeSpan? b) => a is null || b < a ? b : a;
}
