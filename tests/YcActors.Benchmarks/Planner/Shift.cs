using YcActors.App.Cli;
using YcActors.Formats.Terminals;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Retelling;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;

namespace YcActors.Benchmarks.Planner;

/// <summary>An imported shift with its quay, retold once for each run.</summary>
internal sealed class Shift
{
    public Shift(string folder, int runs)
    {
        var terminal = TerminalFile.Read(Path.Combine(folder, "terminal.json"));
        var trucks = ListedTrucks.Read(Path.Combine(folder, "jobs.csv"), terminal, new() { WithOtherMachines = true });
        var logged = LoggedShift.Of(terminal, Truck.NumberedInOrder(trucks))
            ?? throw new ArgumentException("The list is not of a real shift with its quay.", nameof(folder));
        var (world, chance) = (new Disturbances { EtaError = 0.2, WithQuay = true }, new Chance(1));
        Loop = new(terminal, Policy.Rbta, ZoneRule.Planned);
        Scenarios = [.. Enumerable.Range(0, runs).Select(_ => chance.Split())
            .Select(own => world.Befall(terminal, logged.Retold(terminal.Quay, own.Split()), own))];
    }

    public ClosedLoop Loop { get; }

    public Scenario[] Scenarios { get; }

    public PolicyResult Run(Func<ClosedLoop> loop) =>
        new(loop().Policy, [.. Each(scenario => loop().Run(scenario))], Scenarios.Sum(each => each.Trucks.Length));

    public List<T> Each<T>(Func<Scenario, T> run) => [.. Scenarios.AsParallel().AsOrdered().Select(run)];
}
