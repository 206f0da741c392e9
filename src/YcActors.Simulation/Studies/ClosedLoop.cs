using System.Collections.Immutable;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Studies;

/// <summary>What one policy made of one scenario. Lifts are in order of their start.</summary>
internal sealed record ScenarioResult(ImmutableArray<Lift> Lifts, double GantryMetres, TimeSpan Worked, int InstructionChanges, Trace Trace)
{
    public static ScenarioResult Join(IReadOnlyList<ScenarioResult> parts) => new(
        [.. parts.SelectMany(part => part.Lifts).OrderBy(lift => lift.Start)],
        parts.Sum(part => part.GantryMetres),
        TimeSpan.FromTicks(parts.Sum(part => part.Worked.Ticks)),
        parts.Sum(part => part.InstructionChanges),
        Trace.Join(parts.Select(part => part.Trace)));
}

/// <summary>Runs a scenario to its end under one policy, jumping from event to event.</summary>
internal sealed record ClosedLoop(Terminal Terminal, Policy Policy, ZoneRule Zones)
{
    /// <summary>Any moment would do: the rules only compare times.</summary>
    private static readonly DateTimeOffset Start = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>A dispatcher that sets nothing moving for this long, with nothing more to come, never will.</summary>
    private static readonly TimeSpan Stuck = TimeSpan.FromHours(2);

    /// <summary>Whether to record where the cranes and the zones were.</summary>
    public bool Traced { get; init; }

    public Action? OnLift { get; init; }

    /// <exception cref="RefusedException">A row is so far behind that it takes no more jobs.</exception>
    public ScenarioResult Run(Scenario scenario, CancellationToken stop = default)
    {
        var (yard, rows) = (new SimulatedYard(Terminal, Start), new Rows(Terminal, Start));
        var dispatcher = new SimulatedDispatcher(Terminal, Policy, Zones, rows);
        var (lifts, trace) = (ImmutableArray.CreateBuilder<Lift>(), Traced ? Trace.Following(yard, rows) : new Trace([], []));
        yard.LiftStarted += lift =>
        {
            lifts.Add(lift);
            OnLift?.Invoke();
        };
        foreach (var truck in scenario.Trucks)
            yard.Expect(truck, Signals.Predicted(truck, Start));
        foreach (var breakdown in scenario.Breakdowns)
            yard.Expect(breakdown);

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

        return new ScenarioResult(
            lifts.DrainToImmutable(),
            yard.Cranes.Sum(crane => crane.GantryMetres),
            TimeSpan.FromTicks(yard.Cranes.Sum(crane => crane.Worked.Ticks)),
            yard.Cranes.Sum(crane => crane.InstructionChanges),
            trace);
    }

    private static TimeSpan? Earlier(TimeSpan? a, TimeSpan? b) => a is null || b < a ? b : a;
}
