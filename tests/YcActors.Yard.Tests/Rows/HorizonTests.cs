using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Rows;

/// <summary>The horizon is 7,200 s.</summary>
public sealed class HorizonTests
{
    private const int Tomorrow = 86_400;

    private readonly RowUnderTest _row = new(1);

    [Fact]
    public void A_crane_that_stops_changes_none_of_tomorrows_jobs()
    {
        _row.Expect("today", slot: 5, arrival: 100);
        _row.Expect("tomorrow", slot: 5, arrival: Tomorrow);
        var before = _row.State;

        _row.Do(new StopCrane("YC1", At(1)));

        Assert.Equal(["today"], RowChange.Between(before, _row.State).Jobs!.Value.Select(job => job.Id));
    }

    [Theory]
    [InlineData("arrives")]
    [InlineData("is predicted")]
    [InlineData("is pinned")]
    public void Tomorrows_job_is_planned_at_once_if_it(string happens)
    {
        _row.Expect("J", slot: 5, arrival: Tomorrow);

        _row.Do(happens switch
        {
            "arrives" => new MarkArrived("J", At(1)),
            "is predicted" => new PredictArrival("J", At(1), At(60)),
            _ => (Command)new PinJob("YC1", At(1), "J"),
        });

        Assert.Equal(["J"], _row.Plan().Order);
    }

    [Fact]
    public void Tomorrows_job_stops_waiting_for_a_predecessor_that_is_done_today()
    {
        _row.Expect("first", slot: 5, arrival: 0);
        _row.Do(new AnnounceJob("J", At(0), Slot(5)) { Arrival = At(Tomorrow), After = "first" });

        _row.Do(new CompleteLift("first", At(200), "YC1"));

        Assert.Equal((false, true), (_row.Job("J").AwaitsPredecessor, _row.Job("J").IsShelved));
    }

    [Fact]
    public void A_row_that_is_full_of_tomorrows_jobs_takes_todays_and_is_stored_whole()
    {
        _row.Expect("0", slot: 5, arrival: Tomorrow);
        var full = Enumerable.Range(1, Horizon.MostOpenJobs - 1)
            .Aggregate(_row.State, (row, id) => row.With(_row.Job("0") with { Id = $"{id}" }));
        Refusal? Announce(DateTimeOffset? arrival) => RowRules.Decide(
            _row.Terminal, full, new AnnounceJob("J", At(0), Slot(5)) { Arrival = arrival }, At(0)).Refusal;

        Assert.Contains("already has 50000 open jobs", Announce(At(Tomorrow))!.Reason);
        Assert.Equal((null, null), (Announce(At(60)), Announce(null)));
        Assert.Equal(50_000, RowChange.Whole(full).Jobs!.Value.Length);
        Assert.Equal(["9990", "9991"], YardJobs.Page(full, "999", 2).OpenJobs.Select(job => job.Id).Order());
    }
}
