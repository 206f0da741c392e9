using YcActors.Yard.Jobs;
using static YcActors.Yard.Tests.Vehicles.Trip;

namespace YcActors.Yard.Tests.Vehicles;

/// <summary>A truck at (-100, 0) is 40 s from slot 11.</summary>
public class BookingTests
{
    private const int Hour = 3600;

    [Theory]
    [InlineData(0.0)]
    [InlineData(null)]
    public void A_parked_trucks_booking_counts_until_it_sets_off(double? parkedKmh)
    {
        var trip = new Trip().Announce(arrival: 2 * Hour);

        for (var second = 0; second < 600; second += 30)
            trip.Locate(second, -100, 0, parkedKmh);
        Assert.Equal((2 * Hour, ArrivalSource.Announced), trip.Arrival());

        trip.Locate(600, -50, 0, parkedKmh is null ? null : 18);
        Assert.Equal((630, ArrivalSource.Gps), trip.Arrival());
    }

    [Fact]
    public void A_truck_that_has_set_off_is_on_its_way_through_a_queue_and_keeps_its_booking_once_it_parks()
    {
        var trip = new Trip().Announce(arrival: 2 * Hour);
        trip.Locate(0, -150, 0);

        trip.Locate(20, -100, 0, kmh: 0);
        trip.Locate(120, -100, 0, kmh: 0);
        Assert.Equal(160, trip.Arrival().Seconds);

        trip.Locate(300, -100, 0, kmh: 0);
        Assert.Equal(2 * Hour, trip.Arrival().Seconds);
    }

    [Fact]
    public void A_truck_that_stands_behind_the_gate_is_on_its_way()
    {
        var trip = new Trip().Announce(arrival: 2 * Hour).PassGate(at: 0);

        trip.Locate(60, -100, 0, kmh: 0);

        Assert.Equal((100, ArrivalSource.Gps), trip.Arrival());
    }

    [Fact]
    public void Tomorrows_job_keeps_its_booking_while_the_truck_does_todays_and_drives_away()
    {
        var trip = new Trip().Announce(arrival: 600).Announce("tomorrow", slot: 31, arrival: 24 * Hour).PassGate(at: 0);

        trip.Apply(new CompleteLift("J", At(300), "YC1")).Locate(330, -100, 0);

        Assert.Equal((24 * Hour, ArrivalSource.Announced), trip.Arrival("tomorrow"));
    }

    [Theory]
    [InlineData(24 * Hour)]
    [InlineData(5 * Hour)]
    public void A_truck_that_missed_an_earlier_visit_drives_to_the_job_of_this_one(int now)
    {
        var trip = new Trip().Announce("missed", slot: 31, arrival: 600).Announce(at: now - 600, arrival: now + 300);

        trip.PassGate(at: now);

        Assert.Equal(((now + 100, ArrivalSource.Gate), 600), (trip.Arrival(), trip.Arrival("missed").Seconds));
        Assert.Equal(["J", "missed"], trip.Vehicle.Ahead().Select(job => job.Id));
    }

    [Fact]
    public void So_does_one_whose_jobs_were_never_booked() => Assert.Equal(
        (24 * Hour) + 100,
        new Trip().Announce("missed", slot: 31).Announce(at: 24 * Hour).PassGate(at: 24 * Hour).Arrival().Seconds);

    [Fact]
    public void A_truck_that_is_hours_late_still_does_both_jobs_of_its_visit_in_order()
    {
        var trip = new Trip().Announce(arrival: 600).Announce("second", slot: 31, arrival: 1200).PassGate(at: 3 * Hour);

        Assert.Equal(((3 * Hour) + 100, (3 * Hour) + 260), (trip.Arrival().Seconds, trip.Arrival("second").Seconds));
    }

    [Fact]
    public void A_job_whose_id_is_used_again_does_not_inherit_the_old_booking()
    {
        var trip = new Trip().Announce(arrival: 600).Apply(new CancelJob("J", At(10)));

        trip.Announce("booked", slot: 31, at: 20, arrival: 900).Announce(at: 30);

        Assert.Equal(["booked", "J"], trip.Vehicle.Ahead().Select(job => job.Id));
    }
}
