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
    public void The_crane_the_zones_and_the_futures_see_the_same_terms()
    {
        _row.Expect("first", 10, arrival: 200);
        _row.Do(Truck("second") with { Arrival = At(100), Weight = 3, Due = At(500), After = "first" });
        Job[] jobs =
        [
            new("second", 10, Seconds(100), Seconds(120)) { Weight = 3, Due = Seconds(500), After = "first" },
            new("first", 10, Seconds(200), Seconds(120)),
        ];

        Assert.Equal(jobs, _row.Problem().Window.Jobs);
        Assert.Equal(jobs, Futures().Announced.Select(job => job.Known));
        Assert.Equal(
            [jobs[0] with { Id = "0", After = null }, jobs[1] with { Id = "1" }],
            ZoneBrief.Of(_row.Terminal, _row.State, Start).Jobs.ToList());
    }

    [Fact]
    public void A_rehearsal_serves_no_job_of_a_cycle_and_does_not_wait_for_a_job_beyond_its_horizon()
    {
        _row.Expect("far", 10, arrival: 5000);
        Arrive(Truck("near") with { After = "far" }, Truck("hen"), Truck("egg") with { After = "hen" });
        var closed = _row.State.With(_row.Job("hen") with { After = "egg", AwaitsPredecessor = true });
        var futures = new Futures(_row.Terminal, closed, RowForecast.None, 3600, Start);

        Assert.Equal(2 * 3600, Prospect(futures).Cost);
    }

    [Fact]
    public void A_rehearsal_serves_the_heavier_of_two_waiting_trucks_first()
    {
        Arrive(Truck("light"), Truck("heavy") with { Weight = 5 });

        Assert.Equal(120, Prospect().Cost);
    }

    [Fact]
    public void A_rehearsal_keeps_a_heavy_truck_behind_its_predecessor()
    {
        Arrive(Truck("light"), Truck("heavy") with { Weight = 5, After = "light" });

        Assert.Equal(5 * 120, Prospect().Cost);
        Assert.Equal([5 * 120], Prospect().Searches().Select(each => Solver.Solve(each.Search.Window).Cost).Distinct());
    }

    [Fact]
    public void A_rehearsal_and_its_searches_charge_alike_for_a_late_lift()
    {
        Arrive(Truck("first"), Truck("late") with { Due = At(200), After = "first" });

        // It waits 120 s and ends 40 s late, which counts twice.
        Assert.Equal(120 + (2 * 40), Prospect().Cost);
        Assert.Equal([120 + (2 * 40)], Prospect().Searches().Select(each => each.ByRule).Distinct());
    }

    private static TimeSpan Seconds(int seconds) => TimeSpan.FromSeconds(seconds);

    private static AnnounceJob Truck(string id) => new(id, Start, RowUnderTest.Slot(10));

    private void Arrive(params AnnounceJob[] trucks) =>
        _row.Do([.. trucks, .. trucks.Select(truck => new MarkArrived(truck.JobId, Start))]);

    private Futures Futures() => new(_row.Terminal, _row.State, RowForecast.None, 3600, Start);

    private RowProspect Prospect(Futures? futures = null) =>
        new(_row.Terminal, _row.Terminal.FindRow("A")!, futures ?? Futures(), [new("YC1", 10, 0)]);
}
