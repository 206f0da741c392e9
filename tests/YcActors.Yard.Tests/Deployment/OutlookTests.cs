using YcActors.Yard.Cranes;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Deployment;

public sealed class OutlookTests
{
    [Fact]
    public void A_row_whose_only_crane_is_stopped_has_no_crane_in_any_hour()
    {
        var yard = new YardUnderTest([10]);
        yard.Expect("J1", "A", 40, arrival: 1800);
        yard.Do("A", new StopCrane("YC1", Start));

        Assert.All(yard.Outlook()[0].Hours, hour => Assert.Equal(
            (0, 0, null, null), (hour.Cranes, hour.PlannedCranes, hour.ExpectedWaitSeconds, hour.PlannedWaitSeconds)));
    }

    [Fact]
    public void A_row_with_no_crane_shows_the_wait_that_the_planners_move_would_leave()
    {
        var yard = new YardUnderTest([10], []);
        yard.Expect("J1", "B", 11, arrival: 0);

        var (first, second) = (yard.Outlook()[1].Hours[0], yard.Outlook()[1].Hours[1]);

        // A minute to agree, 600 s on the way, and 10 slots.
        Assert.Equal((0, null, 690), (first.Cranes, first.ExpectedWaitSeconds, first.PlannedWaitSeconds));
        Assert.Equal((1, 0), (second.PlannedCranes, second.PlannedWaitSeconds));
    }

    [Fact]
    public void The_first_minutes_trucks_are_not_taken_for_the_pace_of_whole_hours()
    {
        var yard = new YardUnderTest([10]);
        for (var job = 0; job < 5; job++)
            yard.Expect($"J{job}", "A", 10, arrival: 1 + (60 * job));

        // Each waits a minute longer than the one before.
        Assert.All(yard.Outlook()[0].Hours, hour =>
            Assert.Equal((5, 120), (hour.AnnouncedJobs + hour.ForecastJobs, hour.ExpectedWaitSeconds)));
    }
}
