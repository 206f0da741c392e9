using YcActors.Scheduling;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

public sealed class PaperModelTests
{
    // Slots of 2,815.4 ms and a gap between the blocks, so that rounding would show.
    private static readonly Row Uneven = new("A", [new Block("A1", 20), new Block("A2", 16, GapBeforeMetres: 17)], slotLengthMetres: 6.1);

    private static readonly Terminal Terminal = new([Uneven], [new CraneStart("YC1", new Place("A1", 7))])
    {
        Dispatch = new() { OvertakeLimit = null, SwitchThreshold = TimeSpan.Zero },
    };

    [Theory]
    [InlineData("fcfs", "far", 105, "near", 327)]
    [InlineData("njf", "far", 105, "near", 327)]
    [InlineData("fcfs-pre-gantry", "far", 105, "near", 327)]
    [InlineData("rbta", "near", 10, "far", 232)]
    public void Only_the_search_waits_ten_seconds_for_a_truck_nearby(string policy, string first, double firstStart, string second, double secondStart)
    {
        var outcome = Run(OneCrane, PolicyNamed(policy), Known(OneCrane, Truck("far", 0, slot: 36), Truck("near", 10, slot: 2)));

        Assert.Equal([(first, firstStart), (second, secondStart)], outcome.Starts());
    }

    [Theory]
    [InlineData("fcfs", Algorithm.Fcfs)]
    [InlineData("njf", Algorithm.NearestJobFirst)]
    public void The_rules_of_thumb_lift_exactly_as_the_solver_says(string policy, Algorithm algorithm)
    {
        foreach (var trucks in Lists())
        {
            var solved = Solver.Solve(WindowOf(trucks), new SearchOptions { Algorithm = algorithm });
            var simulated = Run(Terminal, PolicyNamed(policy), new Disturbances { EtaError = 0.5 }.Befall(Terminal, Simulation.Traffic.Truck.NumberedInOrder(trucks), new Chance(1)));

            Assert.Equal(solved.Sequence.Select(visit => (visit.Job.Id, visit.Start.TotalSeconds)), simulated.Starts());
        }
    }

    [Theory]
    [InlineData("fcfs-pre-gantry")]
    [InlineData("rbta")]
    public void With_exact_predictions_each_lift_starts_as_the_second_equation_says(string policy)
    {
        foreach (var trucks in Lists())
        {
            var lifts = Run(Terminal, PolicyNamed(policy), Known(Terminal, trucks)).Lifts;

            Assert.Equal(trucks.Count, lifts.Length);
            var (slot, free) = (7, TimeSpan.Zero);
            foreach (var lift in lifts)
            {
                var reached = free + Uneven.Gantry.Between(slot, Uneven.SlotOf(lift.Truck.Place));
                Assert.Equal(reached > lift.Truck.Arrival ? reached : lift.Truck.Arrival, lift.Start);
                (slot, free) = (Uneven.SlotOf(lift.Truck.Place), lift.Finish);
            }
        }
    }

    [Fact]
    public void With_every_arrival_known_the_closed_loop_waits_no_longer_than_the_optimum()
    {
        foreach (var trucks in Lists())
        {
            var lifts = Run(Terminal, Policy.Rbta, Known(Terminal, trucks)).Lifts;

            Assert.Equal(Solver.Solve(WindowOf(trucks)).TotalWait.Ticks, lifts.Sum(lift => lift.Wait.Ticks));
        }
    }

    private static Window WindowOf(List<Truck> trucks) =>
        new([.. trucks.Select(truck => new Job(truck.JobId, Uneven.SlotOf(truck.Place), truck.Arrival, truck.Service))], Uneven.Gantry) { StartSlot = 7 };

    // Unsorted, with ties, trucks that are already waiting, lifts of no length, and ids that sort against the list.
    private static IEnumerable<List<Truck>> Lists() => Enumerable.Range(1, LongRuns.Sample(150)).Select(seed =>
    {
        var chance = new Chance(seed);
        var step = seed % 2 == 0 ? 120_000 : 77_777;
        return Enumerable.Range(0, 9)
            .Select(index => new Truck(
                $"J{9 - index}", Uneven.PlaceOf(chance.Between(1, 36)), TimeSpan.FromMilliseconds(step * chance.Between(-1, 14)), Seconds(60 * chance.Between(0, 3))))
            .ToList();
    });
}
