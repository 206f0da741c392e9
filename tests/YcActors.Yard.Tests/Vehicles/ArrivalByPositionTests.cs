using YcActors.Yard.Jobs;
using YcActors.Yard.Vehicles;
using static YcActors.Yard.Tests.Vehicles.Trip;

namespace YcActors.Yard.Tests.Vehicles;

public class ArrivalByPositionTests
{
    [Theory]
    [InlineData(true, 6)]
    [InlineData(false, 30)]
    public void A_truck_that_stands_at_its_slot_has_arrived(bool reportsSpeed, int noticedWithin)
    {
        var trip = new Trip().Announce();

        for (var second = 0; second <= 20 + noticedWithin; second++)
            trip.Locate(second, Math.Min(100, 5 * second), 2, reportsSpeed ? (second < 20 ? 18 : 0) : null);

        Assert.Equal(JobState.Waiting, trip.Jobs["J"].State);
        Assert.Equal(20, trip.Arrival().Seconds, tolerance: 5);
    }

    [Theory]
    [InlineData(5, 18.0)]
    [InlineData(1.5, 5.4)]
    [InlineData(5, null)]
    [InlineData(1.5, null)]
    [InlineData(3, 0.0)] // a tracker that always says 0
    public void A_truck_that_drives_past_has_not_arrived(double metresASecond, double? kmh)
    {
        var trip = new Trip().Announce();

        for (var second = 0; second * metresASecond < 300; second++)
            trip.Locate(second, second * metresASecond, 0, kmh);

        Assert.DoesNotContain(trip.Sent, command => command is MarkArrived);
    }

    [Fact]
    public void A_truck_that_stands_in_another_lane_has_not_arrived()
    {
        var trip = new Trip().Announce();

        for (var second = 0; second < 60; second++)
            trip.Locate(second, 100, 30, kmh: 0);

        Assert.Equal(JobState.Expected, trip.Jobs["J"].State);
    }

    [Fact]
    public void An_arrived_truck_stays_arrived_until_it_is_well_away()
    {
        var trip = new Trip().Announce();
        trip.Locate(0, 100, 0, kmh: 0);
        trip.Locate(5, 100, 0, kmh: 0);

        trip.Locate(10, 145, 0);
        trip.Locate(15, 170, 0); // one stray fix
        trip.Locate(20, 130, 0);
        Assert.Equal((0, ArrivalSource.Observed), trip.Arrival());

        trip.Locate(30, 170, 0);
        trip.Locate(40, 200, 0);
        Assert.Equal((JobState.Expected, (60, ArrivalSource.Gps)), (trip.Jobs["J"].State, trip.Arrival()));
    }

    [Fact]
    public void A_phones_one_fix_at_rest_at_the_slot_is_an_arrival()
    {
        var trip = new Trip().Announce();

        trip.Locate(0, 25, 0);
        trip.Locate(70, 98, 3, kmh: 0);

        Assert.Equal((70, ArrivalSource.Observed), trip.Arrival());
    }

    [Theory]
    [InlineData(0.0, true)]
    [InlineData(null, true)]
    [InlineData(18.0, false)]
    public void A_tracker_that_falls_silent_at_the_slot_has_arrived_unless_it_was_driving(double? kmh, bool waits)
    {
        var trip = new Trip().Announce();
        trip.Locate(0, 70, 0);
        trip.Locate(6, 100, 0, kmh);
        Assert.Equal(FixFault.Duplicate, trip.Locate(FixAt(6, 100, 0, kmh), now: 8));
        Assert.Equal(JobState.Expected, trip.Jobs["J"].State);

        Assert.Equal(waits, trip.FallSilent().Jobs["J"].State == JobState.Waiting);
    }

    [Theory]
    [InlineData(60, true)]
    [InlineData(1800, false)]
    public void A_job_for_the_slot_where_a_phone_lately_came_to_rest_is_waiting_at_once(int announced, bool waits)
    {
        var trip = new Trip();
        trip.Locate(0, 100, 0, kmh: 0);

        Assert.Equal(waits, trip.Announce(at: announced).FallSilent().Jobs["J"].State == JobState.Waiting);
    }

    [Fact]
    public void A_driver_may_go_to_the_second_job_first()
    {
        var trip = new Trip().Announce("first").Announce("second", slot: 31);

        trip.Locate(0, 300, 0, kmh: 0);
        trip.Locate(5, 300, 0, kmh: 0);

        Assert.Equal(JobState.Waiting, trip.Jobs["second"].State);
        Assert.Equal(160, trip.Arrival("first").Seconds); // 120 service + 200 m
    }

    [Fact]
    public void A_parked_truck_whose_position_drifts_arrives_once_and_never_leaves()
    {
        var (trip, random) = (new Trip().Announce(), new Random(5));

        for (var second = 0; second < 600; second++)
            trip.Locate(second, 100 + random.Next(-15, 16), random.Next(-15, 16), kmh: random.NextDouble() * 3);

        Assert.IsType<MarkArrived>(Assert.Single(trip.Sent, command => command is not PredictArrival));
        Assert.Equal(JobState.Waiting, trip.Jobs["J"].State);
    }

    [Fact]
    public void A_truck_that_drifts_over_to_the_opposite_lane_keeps_its_route()
    {
        var trip = new Trip(Roads.Maps.With(Roads.Maps.OneWay((-500, 0), (400, 0), (400, 20), (-500, 20), (-500, 0)))).Announce();
        for (var second = 0; second < 20; second++)
            trip.Locate(second, -100, 0, kmh: 0);

        for (var second = 20; second < 24; second++)
            Assert.Null(trip.Locate(FixAt(second, -100, 19, kmh: 1), second));

        Assert.Equal(23 + 40, trip.Arrival().Seconds, tolerance: 10);
    }
}
