using System.Collections.Immutable;
using YcActors.Simulation.World;

namespace YcActors.Simulation.Studies;

/// <summary>What one policy made of one scenario. Lifts are in order of their start.</summary>
internal sealed record ScenarioResult(
    ImmutableArray<Lift> Lifts,
    int Cranes,
    double GantryMetres,
    TimeSpan Worked,
    int InstructionChanges,
    int Transfers,
    int Rehandles,
    Trace Trace)
{
    /// <summary>Empty unless the quay was simulated.</summary>
    public ImmutableArray<CarriedBox> Carried { get; init; } = [];

    /// <summary>The lifts that a truck waited for. Every wait, under every policy, is of these.</summary>
    public IEnumerable<Lift> TruckLifts => Lifts.Where(lift => !lift.Truck.IsShift);

    public static ScenarioResult Of(SimulatedYard yard, IEnumerable<Lift> lifts, Trace trace) => new(
        [.. lifts],
        yard.Cranes.Count,
        yard.Cranes.Sum(crane => crane.GantryMetres),
        TimeSpan.FromTicks(yard.Cranes.Sum(crane => crane.Worked.Ticks)),
        yard.Cranes.Sum(crane => crane.InstructionChanges),
        yard.Cranes.Sum(crane => crane.Transfers),
        yard.Cranes.Sum(crane => crane.Rehandles),
        trace);

    public static ScenarioResult Join(IReadOnlyList<ScenarioResult> parts) => new(
        [.. parts.SelectMany(part => part.Lifts).OrderBy(lift => lift.Start)],
        parts.Sum(part => part.Cranes),
        parts.Sum(part => part.GantryMetres),
        TimeSpan.FromTicks(parts.Sum(part => part.Worked.Ticks)),
        parts.Sum(part => part.InstructionChanges),
        parts.Sum(part => part.Transfers),
        parts.Sum(part => part.Rehandles),
        Trace.Join([.. parts.Select(part => part.Trace)]))
    {
        Carried = [.. parts.SelectMany(part => part.Carried)],
    };
}
