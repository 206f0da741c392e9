using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Rows;

/// <summary>Zones are 1–36 and 37–72, and cranes keep 4 slots apart.</summary>
public sealed class InterlockTests
{
    [Fact]
    public void An_idle_crane_steps_aside_and_its_neighbour_follows_as_the_way_clears()
    {
        var row = new RowUnderTest(10, 37);
        row.Arrive("J1", slot: 36);
        row.Plan();
        Assert.Equal(("Move 33", "Move 40"), (row.Told("YC1"), row.Told("YC2")));

        row.Report("YC2", slot: 40);

        Assert.Equal(("Serve 36", null), (row.Told("YC1"), row.Told("YC2")));
    }

    [Fact]
    public void The_vehicle_that_has_waited_longer_has_the_right_of_way()
    {
        var row = new RowUnderTest(30, 44);
        row.Arrive("first", slot: 38);
        row.WaitUntil(10);
        row.Arrive("second", slot: 36);

        row.Plan("YC2");
        row.Plan("YC1");

        Assert.Equal("Serve 38", row.Told("YC2"));
        Assert.InRange(row.Crane("YC1").Claim.To, 30, 34);
    }

    [Fact]
    public void A_crane_in_mid_lift_is_not_told_to_step_aside()
    {
        var row = new RowUnderTest(10, 37);
        row.Arrive("lifted", slot: 37);
        row.Do(new StartLift("lifted", At(0), "YC2"));
        row.Arrive("J1", slot: 36);

        row.Plan();

        Assert.Equal(("Move 33", new Stretch(37, 37)), (row.Told("YC1"), row.Crane("YC2").Claim));
    }

    [Fact]
    public void A_withdrawn_instruction_keeps_its_stretch_until_the_driver_follows_the_new_one()
    {
        var row = new RowUnderTest(10, 60);
        row.Arrive("J1", slot: 36);
        row.Plan("YC1");
        row.Do(new CancelJob("J1", At(0)));
        row.Arrive("J2", slot: 37);
        row.Plan("YC2");
        Assert.Equal(("Hold", "Move 40"), (row.Told("YC1"), row.Told("YC2")));

        row.Do(new ReportPosition("YC1", At(1), Slot(20), Following: 1));
        Assert.Equal("Move 40", row.Told("YC2"));

        row.Do(new ReportPosition("YC1", At(2), Slot(22), Following: 10_001));
        Assert.Equal("Serve 37", row.Told("YC2"));
    }

    [Fact]
    public void The_end_of_a_lift_does_not_prove_that_the_driver_has_seen_the_latest_instruction()
    {
        var row = new RowUnderTest(10, 60);
        row.Arrive("J1", slot: 30);
        row.Arrive("J2", slot: 5);
        row.Do(new ProposeNext("YC1", At(0), "J1"), new ProposeNext("YC1", At(0), "J2"), new ProposeNext("YC1", At(0), "J1"));

        // The driver lifts under the first instruction, and takes up the second meanwhile.
        row.Do(new StartLift("J1", At(60), "YC1"), new ReportPosition("YC1", At(90), Slot(30), Following: 10_001),
            new CompleteLift("J1", At(180), "YC1"));

        Assert.Equal(new Stretch(5, 30), row.Crane().Claim);
    }

    [Fact]
    public void An_aborted_lift_is_followed_by_a_hold_so_that_a_second_try_is_not_taken_for_a_later_instruction()
    {
        var row = new RowUnderTest(10, 60);
        row.Arrive("J1", slot: 10);
        row.Plan();

        row.Do(new StartLift("J1", At(0), "YC1"), new AbortLift("J1", At(1), "YC1"));

        Assert.Equal("Hold", row.Told("YC1"));
    }

    [Fact]
    public void A_crane_that_reports_nothing_but_finished_lifts_gives_up_its_stretch_with_each()
    {
        var row = new RowUnderTest(10, 60);
        row.Arrive("J1", slot: 30);
        row.Arrive("J2", slot: 5);
        row.Do(new ProposeNext("YC1", At(0), "J1"), new ProposeNext("YC1", At(0), "J2"));

        row.Do(new CompleteLift("J2", At(180), "YC1"));

        Assert.Equal(new Stretch(5, 5), row.Crane().Claim);
    }

    [Fact]
    public void A_zone_change_moves_waiting_jobs_and_leaves_a_lift_with_its_crane()
    {
        var row = new RowUnderTest(30, 60);
        row.Arrive("lifted", slot: 30);
        row.Arrive("waiting", slot: 35);
        row.Do(new StartLift("lifted", At(0), "YC1"));

        row.Do(new DrawZones([new("YC1", new(1, 20)), new("YC2", new(21, 72))]));

        Assert.Equal(("YC1", "YC2"), (row.Job("lifted").Crane, row.Job("waiting").Crane));
    }

    [Fact]
    public void Zones_with_a_gap_or_for_other_cranes_are_refused()
    {
        var row = new RowUnderTest(30, 60);

        Assert.Equal(RefusalKind.Invalid, row.Refused(new DrawZones([new("YC1", new(1, 20)), new("YC2", new(22, 72))])).Kind);
        Assert.Equal(RefusalKind.Conflict, row.Refused(new DrawZones([new("YC2", new(1, 20)), new("YC1", new(21, 72))])).Kind);
    }
}
