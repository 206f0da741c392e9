using System.CommandLine;
using YcActors.App.Cli;
using YcActors.App.Feed;
using YcActors.Formats;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Retelling;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.App.Demo;

/// <summary>The yard and the trucks that the demo plays.</summary>
/// <param name="Listed">In order of arrival. Null for generated traffic, which never ends.</param>
internal sealed record DemoShift(Terminal Terminal, List<Truck>? Listed)
{
    private const double Fill = 0.5, MostPlaces = 200_000;

    /// <summary>Null unless the list is of a real shift, and has its quay.</summary>
    public LoggedShift? Logged { get; private init; }

    public static DemoShift Read(string? terminalFile, string? jobsFile, JobListFlags flags, ParseResult parse)
    {
        var terminal = terminalFile is not null ? TerminalFile.Read(terminalFile)
            : jobsFile is null ? ExampleTerminal.Load()
            : throw new BadInputException("A job list needs the terminal that it is for. Add --terminal FILE.");
        if (jobsFile is null)
            return new(terminal with { UsualBay = StackedTraffic.UsualBay }, null);

        var options = flags.OptionsIn(parse);
        var all = ListedTrucks.Read(jobsFile, terminal, options with { WithOtherMachines = true });
        var logged = LoggedShift.Of(terminal, [.. all]);
        terminal = logged?.Fitted(terminal) ?? terminal;
        var retold = logged?.Retold(terminal.Quay, new Chance(1)) ?? all.Where(truck => !truck.IsByOtherMachine);
        var listed = retold.OrderBy(truck => truck.Arrival).ToList();

        // A queue is played in its own order, whatever its listed arrivals are. A real shift with no hand-overs keeps
        // those.
        var keepsArrivals = logged is null && listed.TrueForAll(truck => truck.Recorded is not null);
        var queues = listed.InQueues(box => (box.QuayCrane, box.Vessel, box.Sequence))
            .GroupBy(box => box.QuayCrane ?? "").ToDictionary(queue => queue.Key, queue => new Queue<Truck>(queue));
        var played = listed.Select(truck => keepsArrivals || truck.QuayCrane is null
            ? truck with { QuayCrane = null }
            : queues[truck.QuayCrane].Dequeue());

        // A live dispatcher refuses a job that comes after one of which it has not heard yet.
        var (trucks, announced) = (new List<Truck>(), new HashSet<string>());
        foreach (var truck in WithoutDoubles([.. played]))
        {
            var isEarly = truck.After is { } predecessor && !announced.Contains(predecessor);
            if (isEarly)
                options.Warn!(Printable.Of($"Job {truck.Name} arrives before job {truck.After}, so it does not wait."));
            trucks.Add(isEarly ? truck with { After = null } : truck);
            announced.Add(truck.JobId);
        }

        return new(terminal, trucks) { Logged = logged };
    }

    // Listed arrivals do not wait for earlier lifts, so a vehicle with jobs in two places may be at both at once. Under
    // one name, it would be taken to have left the first unserved.
    private static IEnumerable<Truck> WithoutDoubles(List<Truck> trucks)
    {
        var places = trucks.ToLookup(truck => truck.Vehicle, truck => truck.Place);
        var doubles = places.Where(own => own.Distinct().Skip(1).Any()).Select(own => own.Key).ToHashSet();
        return trucks.Select(truck => doubles.Contains(truck.Vehicle) ? truck with { Vehicle = null } : truck);
    }

    /// <summary>Generated traffic has stacks, unless the terminal is very large. Each call gives the same.</summary>
    public StackedTraffic? Stacks() =>
        Listed is null && StackedTraffic.PlacesIn(Terminal) <= MostPlaces ? new(Terminal, Fill, new Chance(2)) : null;

    public IEnumerable<Truck> Trucks(TimeSpan end)
    {
        var vessels = new VesselTraffic(VesselTraffic.UsualCranesFor(Terminal));
        var trucks = Listed ?? vessels.Beside(vessels.UsualRoad, Terminal, new Chance(1), end);
        return Stacks() is { } stacks ? trucks.Select(stacks.Loaded) : trucks;
    }

    /// <summary>
    /// What to compare the demo with. As in its own figures, a truck that still waits at the end counts with its wait
    /// so far.
    /// </summary>
    public Baseline Baseline(TimeSpan end)
    {
        var isReal = Listed?.TrueForAll(truck => truck.Recorded is not null) == true;
        var trucks = Truck.NumberedInOrder([.. Trucks(end)]);
        var scenario = new Disturbances { WithQuay = !isReal || Logged is not null }
            .Befall(Terminal, trucks, new Chance(1));

        // The real order may put a later truck ahead of these, so a replay needs them all.
        if (!isReal)
            scenario = scenario with { Trucks = scenario.Trucks.RemoveAll(truck => truck.Arrival >= end) };
        var run = new ClosedLoop(Terminal, isReal ? Policy.Recorded : Policy.Fcfs, ZoneRule.Equal)
        {
            Stock = Stacks()?.Stock,
        }.Run(scenario);
        var waits = run.TruckLifts
            .Where(lift => lift.Truck.Arrival < end)
            .Select(lift => (lift.Start < end ? lift.Start : end) - lift.Truck.Arrival);
        var name = isReal ? "in a replay of the real cranes" : "first come, first served in fixed zones";
        var carried = run.Carried.Where(box => box.HandedOver < end).ToList();
        return new(new(waits), name, Logged is null ? null : CarriedBox.FiguresOf(carried)?.MovesPerHour);
    }
}
