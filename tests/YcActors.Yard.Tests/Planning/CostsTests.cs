using YcActors.Scheduling;
using YcActors.Yard.Deployment;
using YcActors.Yard.Jobs;
using YcActors.Yard.Zones;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Planning;

/// <summary>One crane stands at slot 10, where all trucks come. A lift takes 120 s.</summary>
public sealed class CostsTests
{
    private readonly RowUnderTest _row = new(10);

    [Fact]
    public void The_crane_the_zones_and_the_tours_see_the_same_terms()
    {
        _row.Expect("first", 10, arrival: 200);
        _row.Do(Truck("second") with { Arrival = At(100), Weight = 3, Due = At(500), After = "first" });
        Job[] jobs =
        [
            new("second", 10, Seconds(100), Seconds(120)) { Weight = 3, Due = Seconds(500), After = "first" },
            new("first", 10, Seconds(200), Seconds(120)),
        ];

        Assert.Equal(jobs, _row.Problem().Window.Jobs);
        Assert.Equal(jobs, TourJob.In(_row.Terminal, _row.State, 3600, Start).Select(job => job.Terms));
        Assert.Equal(
            [jobs[0] with { Id = "0", After = null }, jobs[1] with { Id = "1" }],
            ZoneBrief.Of(_row.Terminal, _row.State, Start).Jobs.ToList());
    }

    [Fact]
    public void A_tour_serves_the_heavier_of_two_waiting_trucks_first()
    {
        Arrive(Truck("light"), Truck("heavy") with { Weight = 5 });

        Assert.Equal([("heavy", 0), ("light", 120)], Tour().Lifts.Select(lift => (lift.Job.Id, lift.Start)));
    }

    [Fact]
    public void A_tour_keeps_a_heavy_truck_behind_its_predecessor()
    {
        Arrive(Truck("light"), Truck("heavy") with { Weight = 5, After = "light" });

        Assert.Equal([("light", 0), ("heavy", 120)], Tour().Lifts.Select(lift => (lift.Job.Id, lift.Start)));
    }

    [Fact]
    public void A_tour_charges_for_a_late_lift_and_a_little_more_for_a_long_wait()
    {
        Arrive(Truck("first"), Truck("late") with { Due = At(200), After = "first" });

        // It waits 120 s of the road limit's 900, and ends 40 s late, which counts twice.
        Assert.Equal((120 * (1 + Math.Pow(120.0 / 900, 2))) + (2 * 40), Tour().Cost, precision: 6);
    }

    [Fact]
    public void A_cycle_of_jobs_or_a_predecessor_beyond_the_horizon_does_not_stop_the_planner()
    {
        _row.Expect("far", 10, arrival: 5000);
        Arrive(Truck("near") with { After = "far" }, Truck("hen"), Truck("egg") with { After = "hen" });
        _row.State = _row.State.With(_row.Job("hen") with { After = "egg", AwaitsPredecessor = true });

        Assert.Equal(["egg", "hen", "near"], Tour().Lifts.Select(lift => lift.Job.Id).Order());
    }

    private static TimeSpan Seconds(int seconds) => TimeSpan.FromSeconds(seconds);

    private static AnnounceJob Truck(string id) => new(id, Start, RowUnderTest.Slot(10));

    private void Arrive(params AnnounceJob[] trucks) =>
        _row.Do([.. trucks, .. trucks.Select(truck => new MarkArrived(truck.JobId, Start))]);

    private YardProblem Problem()
    {
        var (terminal, rows) = (_row.Terminal, new[] { _row.State });
        List<TourJob> jobs = [.. TourJob.In(terminal, _row.State, 3600, Start)];
        return new(terminal, Tuning.Usual, rows, Crews.Of(terminal, rows, Start), jobs, Start);
    }

    private Tour Tour() => Assert.Single(YardPlanner.Once(Problem(), () => false));
}
