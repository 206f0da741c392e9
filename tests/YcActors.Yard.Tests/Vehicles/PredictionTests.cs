using System.Globalization;
using System.Xml.Linq;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Tests.Roads;
using YcActors.Yard.Vehicles;
using static YcActors.Yard.Tests.Vehicles.Trip;

namespace YcActors.Yard.Tests.Vehicles;

public class PredictionTests
{
    [Fact]
    public void A_gate_pass_replaces_the_booked_arrival_with_the_drive() =>
        Assert.Equal((130, ArrivalSource.Gate), new Trip().Announce(arrival: 900).PassGate(at: 30).Arrival());

    [Fact]
    public void A_gate_pass_may_come_before_the_announcement() =>
        Assert.Equal((100, ArrivalSource.Gate), new Trip().PassGate(at: 0).Announce(at: 20, arrival: 900).Arrival());

    [Fact]
    public void A_late_gate_pass_does_not_undo_a_newer_one() =>
        Assert.Equal(160, new Trip().Announce().PassGate(at: 60).PassGate(at: 10, now: 70).Arrival().Seconds);

    [Fact]
    public void A_late_gate_pass_does_not_undo_a_newer_fix()
    {
        var trip = new Trip().Announce();
        trip.Locate(50, 0, 0);

        Assert.Equal((70, ArrivalSource.Gps), trip.PassGate(at: 10, now: 55).Arrival());
    }

    [Fact]
    public void A_newer_booking_stands_until_the_next_fix()
    {
        var trip = new Trip().Announce();
        trip.Locate(10, -400, 0);
        Assert.Equal((900, ArrivalSource.Announced), trip.Announce(at: 11, arrival: 900).Arrival());

        trip.Locate(12, -390, 0);

        Assert.Equal((110, ArrivalSource.Gps), trip.Arrival());
    }

    [Fact]
    public void An_unknown_gate_is_refused_with_the_known_ones()
    {
        var refusal = Itinerary.Empty.Passing(new PassGate("T", Start, "north"), Maps.With(), Start).Refusal;

        Assert.Equal("gate: the terminal has no gate 'north'; its gates are main", refusal?.ToString());
    }

    [Fact]
    public void The_gate_pass_of_an_earlier_visit_says_nothing_about_the_next()
    {
        var served = new Trip().Announce("old").PassGate(at: 1).Apply(new CompleteLift("old", At(300), "YC1"));
        var idle = new Trip().PassGate(at: 1);

        Assert.Equal((9000, ArrivalSource.Announced), served.Announce(at: 600, arrival: 9000).Arrival());
        Assert.Equal((9000, ArrivalSource.Announced), idle.Announce(at: 7200, arrival: 9000).Arrival());
    }

    [Fact]
    public void A_later_job_follows_from_the_one_before_as_that_goes_on()
    {
        var trip = new Trip().Announce("second", slot: 31, arrival: 800).Announce("first", arrival: 600).PassGate(at: 0);
        Assert.Equal((100, 260), (trip.Arrival("first").Seconds, trip.Arrival("second").Seconds)); // 120 service + 200 m

        Assert.Equal(310, trip.Apply(new MarkArrived("first", At(150))).Arrival("second").Seconds);
        Assert.Equal(560, trip.Apply(new StartLift("first", At(400), "YC1")).Arrival("second").Seconds);
        Assert.Equal(490, trip.Apply(new CompleteLift("first", At(450), "YC1")).Arrival("second").Seconds);
    }

    [Fact]
    public void After_outranks_the_order_of_announcement() =>
        Assert.Equal(100, new Trip().Announce("second", slot: 31, after: "J").Announce().PassGate(at: 0).Arrival().Seconds);

    [Fact]
    public void A_job_that_moves_is_predicted_for_its_new_slot() =>
        Assert.Equal(140, new Trip().Announce().PassGate(at: 0).Announce(slot: 31, at: 10).Arrival().Seconds);

    [Fact]
    public void A_job_given_to_another_vehicle_is_dropped_and_an_older_version_does_not_bring_it_back()
    {
        var trip = new Trip().Announce();
        var older = trip.Jobs["J"];

        trip.Announce(at: 5, vehicle: "other");

        Assert.Empty(trip.Vehicle.Hear(older, trip.Predictor).Vehicle.Ahead());
    }

    [Fact]
    public void A_truck_that_keeps_to_its_prediction_disturbs_the_crane_once()
    {
        var trip = new Trip().Announce();

        for (var second = 0; second < 90; second++)
            trip.Locate(second, -400 + (5 * second), second % 2 * 4);

        Assert.Equal(At(100), Assert.IsType<PredictArrival>(Assert.Single(trip.Sent)).Arrival);
    }

    [Fact]
    public void A_no_show_that_is_heard_from_is_expected_again()
    {
        var trip = new Trip().Announce().PassGate(at: 0);
        Assert.True(Arrivals.IsNoShow(trip.Jobs["J"], TimeSpan.FromMinutes(30), At(2000)));

        trip.Locate(2000, -100, 0);

        Assert.False(Arrivals.IsNoShow(trip.Jobs["J"], TimeSpan.FromMinutes(30), At(2000)));
        Assert.Equal(2040, trip.Arrival().Seconds);
    }

    [Fact]
    public void A_truck_in_a_queue_slips_a_quarter_of_its_drive_at_a_time()
    {
        var trip = new Trip().Announce();

        var arrivals = Enumerable.Range(0, 120).Select(second =>
        {
            trip.Locate(second, -890, 0, kmh: 0);
            return trip.Arrival().Seconds;
        });

        Assert.Equal([198, 248, 298], arrivals.Distinct().ToList()); // 990 m at 5 m/s
    }

    [Fact]
    public void The_longer_a_truck_has_been_parked_the_longer_it_is_taken_to_stay()
    {
        var trip = new Trip().Announce();

        trip.Locate(0, 0, 0, kmh: 0);
        trip.Locate(780, 0, 0, kmh: 0);

        Assert.Equal(1100, trip.Arrival().Seconds); // half of the 600 s past the first three minutes, and 100 m
    }

    [SkippableFact]
    public void A_real_cars_track_gives_predictions_that_converge_on_its_arrival()
    {
        var points = XDocument.Load(Paths.InReferenceData("gpx/around-visnjan-with-car.gpx")).Descendants().Where(node => node.Name.LocalName == "trkpt")
            .Select(node => (
                Time: DateTimeOffset.Parse(node.Elements().Single(child => child.Name.LocalName == "time").Value, CultureInfo.InvariantCulture),
                Point: new GeoPoint((double)node.Attribute("lat")!, (double)node.Attribute("lon")!)))
            .ToList();
        // The track is a loop from a car park. The car leaves it at the 12th point, and is back and braking at the 95th.
        var fixes = points.Skip(11).Select(point => new Fix(Start + (point.Time - points[11].Time), point.Point)).ToList();
        var truth = (points[94].Time - points[11].Time).TotalSeconds;
        var row = new Row("A", [new Block("A1", 1)]) { Start = points[^1].Point };
        var trip = new Trip(new Terminal([row], []) { Roads = [new Road([.. fixes.Select(fix => fix.Point)], OneWay: true)] }).Announce(slot: 1);

        var errors = new List<(double Lead, double Error)>();
        foreach (var (fix, now) in fixes.Select(fix => (fix, (fix.Time - Start).TotalSeconds)))
        {
            Assert.Null(trip.Locate(fix, now));
            errors.Add((truth - now, Math.Abs(trip.Arrival().Seconds - truth)));
        }

        double Worst(double lead) => errors.Where(error => error.Lead <= lead).Max(error => error.Error);
        Assert.Equal(ArrivalSource.Observed, trip.Arrival().Source);
        Assert.True(Worst(truth) > Worst(60) && Worst(60) > Worst(30), string.Join(' ', errors));
        Assert.InRange(Worst(30), 0, 35);
        Assert.InRange(errors[^1].Error, 0, 10);
    }
}
