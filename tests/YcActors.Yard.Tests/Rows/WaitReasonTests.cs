using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Tests.Stacks;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Rows;

public sealed class WaitReasonTests
{
    [Fact]
    public void The_reason_follows_the_crane_from_its_instruction_to_the_lift()
    {
        var row = new RowUnderTest(10);
        row.Arrive("J1", slot: 20);
        row.Arrive("J2", slot: 30);
        row.Expect("later", slot: 40, arrival: 900);
        Assert.Equal(("crane 'YC1' has not been sent yet", null), (Why(row, "J1"), Why(row, "later")));

        row.Plan();
        Assert.Equal("crane 'YC1' is on its way", Why(row, "J1"));
        Assert.Equal("crane 'YC1' serves job 'J1' first", Why(row, "J2"));

        row.Report("YC1", 20);
        Assert.Equal("crane 'YC1' is there, and has not started yet", Why(row, "J1"));

        row.Do(new StartLift("J1", At(40), "YC1"));
        Assert.Equal((null, "crane 'YC1' is lifting job 'J1'"), (Why(row, "J1"), Why(row, "J2")));

        row.Do(new StopCrane("YC1", At(50)));
        Assert.Equal("crane 'YC1' has stopped in the middle of its lift", Why(row, "J1"));
        Assert.Equal("crane 'YC1' is stopped, and no other crane can get there", Why(row, "J2"));
    }

    [Fact]
    public void A_crane_is_called_silent_from_the_moment_of_its_alert()
    {
        var row = new RowUnderTest(10);
        row.Arrive("J1", slot: 20);
        row.Plan();

        row.WaitUntil(row.Terminal.Dispatch.CraneSilence.TotalSeconds);

        Assert.Equal("crane 'YC1' shows no sign of following its instruction", Why(row, "J1"));
        Assert.Equal([AlertKind.SilentCrane], row.Alerts());
    }

    [Fact]
    public void The_neighbour_that_is_in_the_way_is_named()
    {
        var row = new RowUnderTest(35, 60);
        row.Arrive("J1", slot: 35);
        row.Plan();
        row.Do(new StartLift("J1", At(1), "YC1"));
        row.Arrive("J2", slot: 37);
        row.Plan("YC2");

        row.Report("YC2", 39);

        Assert.Equal("crane 'YC2' is held up by crane 'YC1', which is lifting job 'J1'", Why(row, "J2"));
    }

    [Fact]
    public void A_break_that_keeps_an_idle_neighbour_out_has_a_reason_and_an_alert_until_the_hold_is_confirmed()
    {
        var row = new RowUnderTest(10, 60);
        row.Expect("J1", slot: 30, arrival: 0);
        row.Plan();
        row.Do(new SetBreaks("YC1", At(5), [new(At(5), At(2000))]), new MarkArrived("J1", At(6)));
        row.WaitUntil(30);

        Assert.Equal(
            "crane 'YC1' is on a break, and crane 'YC2' cannot get there until 'YC1' has confirmed its place",
            Why(row, "J1"));
        Assert.Equal([AlertKind.UnconfirmedClaim], row.Alerts());

        row.Report("YC1", 12);
        row.Plan("YC2");
        Assert.Equal("crane 'YC2' is on its way", Why(row, "J1"));
        Assert.Empty(row.Alerts());
    }

    [Fact]
    public void A_break_that_nobody_could_cover_has_a_reason_and_no_alert()
    {
        var row = new RowUnderTest(10);
        row.Do(new SetBreaks("YC1", At(0), [new(At(60), At(2000))]));
        row.Arrive("J1", slot: 5);
        row.Plan();
        Assert.Equal("crane 'YC1' could not finish the lift before its break", Why(row, "J1"));

        row.WaitUntil(600);

        Assert.Equal("crane 'YC1' is on a break", Why(row, "J1"));
        Assert.Empty(row.Alerts());
    }

    [Fact]
    public void A_buried_box_waits_for_its_digging()
    {
        var row = StackedRow.Of("AB");
        row.Announce(LiftKind.Pick, "A", arrival: 0);
        row.Do(new MarkArrived("Pick A", At(0)));

        row.Plan();

        Assert.StartsWith("its box must be dug out first, and crane 'YC1' serves job", Why(row, "Pick A"));
    }

    private static string? Why(RowUnderTest row, string job) =>
        WaitReasons.Of(row.Terminal, row.State, row.Job(job), At(row.Now));
}
