using YcActors.Scheduling;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

public sealed class StudyTests
{
    private static readonly TrafficModel Heavy = PaperSetting.All[0].Traffic;

    [Fact]
    public void Figures_are_those_of_the_lifts()
    {
        var result = new Study(OneCrane, _ => [Truck("far", 0, slot: 36), Truck("near", 10, slot: 2)]).Run();

        var (fcfs, rbta) = (result.Baseline, result.Policies[^1]);
        Assert.Equal((211, 317, 317), (fcfs.MeanWait.Mean, fcfs.P95Wait.Mean, fcfs.WorstOfAllRuns)); // 105 and 327 - 10
        Assert.Equal((69 * 6.5, 1), (fcfs.GantryMetres.Mean, fcfs.Utilisation.Mean));
        Assert.Equal(345 / 352.0, rbta.Utilisation.Mean, 9); // It stands for 7 s at slot 2.
        Assert.Equal(95 / 211.0, rbta.SavingAgainst(fcfs).Mean, 9);
        Assert.Equal(new Hindsight(116, 116), Assert.Single(result.Hindsight));
    }

    [Fact]
    public void Every_policy_gets_the_same_trucks_and_every_run_gets_its_own()
    {
        var result = new Study(OneCrane, chance => Heavy.Trucks(OneCrane, chance, TimeSpan.FromHours(1))) { Runs = 2, Disturbances = Rough }.Run();

        static List<Truck> Trucks(ScenarioResult run) =>
            [.. run.Lifts.Select(lift => lift.Truck).OrderBy(truck => truck.Arrival)];
        Assert.All(result.Policies, policy => Assert.Equal(result.Baseline.Runs.Select(Trucks), policy.Runs.Select(Trucks)));
        Assert.NotEqual(Trucks(result.Baseline.Runs[0])[0].Arrival, Trucks(result.Baseline.Runs[1])[0].Arrival);
    }

    [Fact]
    public void A_seed_gives_the_same_lifts_again_whatever_else_the_study_runs()
    {
        var terminal = Rows(72, [10, 60], [30]);
        var study = new Study(terminal, chance => Heavy.Trucks(terminal, chance, TimeSpan.FromHours(1))) { Disturbances = Rough, Policies = [Policy.Rbta] };

        var starts = study.Run().Policies[0].Runs[0].Starts();

        Assert.Equal(starts, (study with { Policies = [Policy.Fcfs, Policy.Rbta], Runs = 2 }).Run().Policies[1].Runs[0].Starts());
        Assert.NotEqual(starts, (study with { Seed = 2 }).Run().Policies[0].Runs[0].Starts());
    }

    [Theory]
    [InlineData(2, 6.353)]
    [InlineData(7, 1.998)]
    [InlineData(12, 2.291)]
    public void A_confidence_interval_follows_Students_t(int runs, double margin)
    {
        // For 1, 2 … n the standard error is the root of (n + 1) / 12, and t is 12.706, 2.447 and 2.201.
        var estimate = Estimate.Of(Enumerable.Range(1, runs).Select(value => (double)value));

        Assert.Equal((runs + 1) / 2.0, estimate.Mean);
        Assert.Equal(margin, estimate.Margin!.Value, 0.002);
    }

    [Fact]
    public void One_run_has_no_confidence_interval() => Assert.Null(Estimate.Of([5]).Margin);

    [Fact]
    public void Hindsight_in_pieces_proves_the_optimum_of_a_long_shift()
    {
        // The same busy spell a hundred times, with a pause in which the crane can get anywhere.
        Truck[] spell = [Truck("a", 200, slot: 36), Truck("b", 210, slot: 2), Truck("c", 220, slot: 35), Truck("d", 230, slot: 3), Truck("e", 500, slot: 20)];
        var trucks = Enumerable.Range(0, 100).SelectMany(round => spell.Select(truck => truck with { JobId = $"{truck.JobId}{round}", Arrival = truck.Arrival + Seconds(2000 * round) }));
        var best = Solver.Solve(new Window([.. spell.Select(truck => new Job(truck.JobId, truck.Place.Slot, truck.Arrival, truck.Service))], OneCrane.Rows[0].Gantry));

        var hindsight = Hindsight.Of(OneCrane, Run(OneCrane, Policy.Fcfs, new Disturbances().Befall(OneCrane, trucks, new Chance(1))).Lifts);

        Assert.True(hindsight.Optimal);
        Assert.Equal(best.Cost / spell.Length, hindsight.MeanWait, 6);
    }

    [Fact]
    public void Hindsight_gives_a_bound_and_no_proof_where_a_backlog_outlasts_a_piece()
    {
        // At one slot every order is as good: the nth truck waits n lifts.
        var lifts = Enumerable.Range(0, 300).Select(index => new Lift(Truck($"J{index}", 0, slot: 1), "YC1", Seconds(120 * index))).ToList();

        var hindsight = Hindsight.Of(OneCrane, lifts);

        Assert.Equal((false, 120 * 299 / 2.0), (hindsight.Optimal, hindsight.MeanWait));
        Assert.InRange(hindsight.LowerBound, 1, hindsight.MeanWait);
    }

    [Fact]
    public void A_study_stops_when_it_is_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var study = new Study(OneCrane, chance => Heavy.Trucks(OneCrane, chance, TimeSpan.FromDays(30)));

        Assert.ThrowsAny<OperationCanceledException>(() => study.Run(_ => stop.Cancel(), stop.Token));
    }
}
