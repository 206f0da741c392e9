using YcActors.Yard.Cranes;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Rows;

public sealed class BreakTests
{
    private static readonly SetBreaks HalfAnHour = new("YC1", At(0), [new(At(200), At(2000))]);

    [Fact]
    public void A_lift_that_would_run_into_a_break_is_planned_after_it()
    {
        var row = new RowUnderTest(10);
        row.Do(HalfAnHour);
        row.Arrive("first", slot: 10);
        row.Arrive("second", slot: 11);

        Assert.Equal(
            [(At(0), At(0)), (At(0), At(2000))], row.Plan().Sequence.Select(lift => (lift.Arrival, lift.Start)));
    }

    [Fact]
    public void A_driver_is_sent_nowhere_until_the_break_ends()
    {
        var row = new RowUnderTest(10);
        row.Do(HalfAnHour);
        row.WaitUntil(300);
        row.Arrive("J1", slot: 20);

        Assert.Equal((At(2030), null), (row.Plan().Sequence[0].Start, row.Told("YC1")));

        row.WaitUntil(2000);
        row.Plan();
        Assert.Equal("Serve 20", row.Told("YC1"));
    }

    [Fact]
    public void A_neighbour_covers_the_trucks_that_come_during_a_break_as_far_as_it_can_reach()
    {
        var row = new RowUnderTest(10, 60);
        row.Do(HalfAnHour);
        row.Expect("during", slot: 20, arrival: 600);
        row.Expect("behind", slot: 5, arrival: 600);
        row.Expect("after", slot: 20, arrival: 2100);
        Assert.Equal("YC2", row.Job("during").Crane);

        row.WaitUntil(200);

        Assert.Equal(("YC2", "YC1", "YC1"), (row.Job("during").Crane, row.Job("behind").Crane, row.Job("after").Crane));
    }

    [Fact]
    public void Breaks_that_touch_become_one_and_one_that_ends_before_it_begins_is_refused()
    {
        var row = new RowUnderTest(10);

        row.Do(new SetBreaks("YC1", At(0), [new(At(50), At(90)), new(At(10), At(50))]));

        Assert.Equal(new(At(10), At(90)), Assert.Single(row.Crane().Breaks));
        Assert.Equal("to", row.Refused(new SetBreaks("YC1", At(0), [new(At(50), At(40))])).Field);
    }
}
