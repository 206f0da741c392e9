using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Yard.Tests.Vehicles.Trip;

namespace YcActors.Yard.Tests.Vehicles;

/// <summary>The terminal system has said that the truck is at slot 11, since second 100.</summary>
public class LeavingTests
{
    private readonly Trip _trip = new Trip().Announce().Apply(new MarkArrived("J", At(100)));

    private JobState State => _trip.Jobs["J"].State;

    [Theory]
    [InlineData(110, 300, false)]
    [InlineData(110, 200, true)] // in the lane's queue
    [InlineData(50, 300, true)] // measured on the way there
    public void Two_later_fixes_far_from_the_slot_overrule_the_reported_arrival(int at, int east, bool waits)
    {
        _trip.Locate(FixAt(at, east, 0), now: 120);
        Assert.Equal(JobState.Waiting, State);

        _trip.Locate(FixAt(at + 1, east, 0), now: 120);

        Assert.Equal(waits, State == JobState.Waiting);
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(90, true)]
    public void A_phones_last_fix_far_from_the_slot_is_believed_if_it_is_accurate(int accuracy, bool waits)
    {
        _trip.Locate(FixAt(200, 300, 0, kmh: 0) with { AccuracyMetres = accuracy }, now: 200);

        Assert.Equal(waits, _trip.FallSilent().Jobs["J"].State == JobState.Waiting);
    }

    [Theory]
    [InlineData("B1", 11, 200, false)]
    [InlineData("A1", 31, 200, false)]
    [InlineData("A1", 12, 200, true)]
    [InlineData("B1", 11, 50, true)]
    public void A_later_lift_elsewhere_shows_that_it_has_left(string block, int slot, int started, bool waits)
    {
        Other(block, slot).Apply(new StartLift("other", At(started), "YC2"));
        Assert.Equal(waits, State == JobState.Waiting);

        _trip.Apply(new CompleteLift("other", At(400), "YC2"));

        Assert.Equal(waits, State == JobState.Waiting);
    }

    [Theory]
    [InlineData(400, false)]
    [InlineData(130, true)] // a driver who tapped late
    public void So_does_a_completion_whose_start_was_never_reported(int completed, bool waits)
    {
        Other("B1", 11).Apply(new CompleteLift("other", At(completed), "YC2"));

        Assert.Equal(waits, State == JobState.Waiting);
    }

    [Fact]
    public void The_fix_by_which_it_once_arrived_does_not_bring_it_back_but_a_new_one_does()
    {
        _trip.Locate(100, 100, 0, kmh: 0);

        _trip.Apply(new MarkLeft("J", At(200))).FallSilent();
        Assert.Equal(JobState.Expected, State);

        _trip.Locate(250, 400, 0);
        _trip.Locate(400, 100, 0, kmh: 0);
        Assert.Equal((400, ArrivalSource.Observed), _trip.Arrival());
    }

    private Trip Other(string block, int slot) =>
        _trip.Apply(new AnnounceJob("other", At(0), new Place(block, slot)) { VehicleId = "T" });
}
