using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Rows;

/// <summary>YC1 starts at 5 with the zone 1–36, and YC2 at 60 with 37–72. They keep 4 slots apart.</summary>
public sealed class StallTests
{
    private readonly RowUnderTest _row = new(5, 60);

    [Fact]
    public void A_crane_that_moves_on_from_an_unclosed_lift_gets_new_work_and_an_operator_can_close_it()
    {
        _row.Arrive("a", slot: 5);
        _row.Arrive("b", slot: 8);
        _row.Arrive("c", slot: 10);
        _row.Arrive("after a", slot: 12, after: "a");
        _row.Do(new StartLift("a", At(0), "YC1"), new CompleteLift("b", At(300), "YC1"));

        Assert.Equal(["c"], _row.Plan().Order);
        Assert.Equal(("Serve 10", "it comes after job 'a'"), (_row.Told("YC1"), _row.Job("after a").Deferral?.Reason));
        Assert.Equal([AlertKind.UnfinishedLift], _row.Alerts());

        _row.Do(new CloseJob("a", At(310)) { By = "operator" });
        Assert.Equal(["c", "after a"], _row.Plan().Order);
        Assert.Empty(_row.Alerts());
    }

    [Fact]
    public void A_lift_is_overlong_by_our_clock_and_not_by_its_senders()
    {
        _row.Now = 5000;
        _row.Arrive("a", slot: 5);
        _row.Hear(new StartLift("a", At(2000), "YC1"));

        _row.WaitUntil(5379);
        Assert.Empty(_row.Alerts());
        _row.WaitUntil(5380); // 3 × 120 + 20
        Assert.Equal([AlertKind.OverlongLift], _row.Alerts());
        Assert.Contains(
            new(RemedyKind.Stop, "YC1"), AlertRules.Of(_row.Terminal, [_row.State], At(5380)).Single().Remedies);
    }

    [Fact]
    public void A_parked_crane_that_a_late_report_puts_on_the_rail_raises_an_alert()
    {
        _row.Do(new PlaceCrane("YC1", At(100), null) { By = "operator" });

        _row.Hear(new ReportPosition("YC1", At(50), Slot(5)));

        Assert.Equal([AlertKind.ContradictoryReports], _row.Alerts());
    }

    [Fact]
    public void An_aborted_lift_is_held_off_from_when_we_hear_of_it()
    {
        _row.Arrive("a", slot: 5);
        _row.Hear(new AbortLift("a", At(3000), "YC1"));

        _row.WaitUntil(120);

        Assert.Equal(["a"], _row.Plan().Order);
    }

    [Fact]
    public void Reopening_undoes_a_wrong_tap_and_the_load_order_holds_again()
    {
        _row.Arrive("a", slot: 20);
        _row.Arrive("b", slot: 5, after: "a");
        _row.Do(new CompleteLift("a", At(1), "YC1"), new ReportPosition("YC1", At(2), Slot(5)));

        _row.Do(new ReopenJob("a", At(3)) { By = "operator" });

        Assert.Equal(JobState.Waiting, _row.Job("a").State);
        Assert.Equal(["a", "b"], _row.Plan().Order);
    }

    [Fact]
    public void A_crane_that_names_no_instruction_frees_its_old_way_by_standing_still()
    {
        HoldUpYC2();
        _row.Do(new ReportPosition("YC1", At(1), Slot(7)), new ReportPosition("YC1", At(8), Slot(7)));
        Assert.Equal("Move 40", _row.Told("YC2"));

        _row.Do(new ReportPosition("YC1", At(9), Slot(7))); // 3 s a slot, and 5 s more

        Assert.Equal("Serve 37", _row.Told("YC2"));
    }

    [Fact]
    public void A_claim_that_nobody_confirms_raises_an_alert_which_an_operator_can_end()
    {
        HoldUpYC2();
        _row.WaitUntil(20);
        Assert.Equal([AlertKind.UnconfirmedClaim], _row.Alerts());

        _row.Do(new PlaceCrane("YC1", At(21), Slot(7)) { By = "operator" });

        Assert.Equal("Serve 37", _row.Told("YC2"));
    }

    [Fact]
    public void A_crane_that_does_nothing_for_five_minutes_and_a_truck_out_of_reach_raise_alerts()
    {
        _row.Arrive("a", slot: 2);
        _row.Plan();
        _row.WaitUntil(300);
        Assert.Equal([AlertKind.SilentCrane], _row.Alerts());

        _row.Do(new StopCrane("YC1", At(301)) { By = "operator" });

        Assert.Equal([AlertKind.UnreachableTruck], _row.Alerts());
    }

    [Fact]
    public void A_truck_that_waits_five_minutes_for_a_job_with_no_truck_in_sight_raises_an_alert()
    {
        _row.Do(new AnnounceJob("first", At(0), Slot(2)));
        _row.Arrive("second", slot: 3, after: "first");
        _row.WaitUntil(299);
        Assert.Empty(_row.Alerts());
        _row.WaitUntil(300);
        Assert.Equal([AlertKind.UnreachableTruck], _row.Alerts());

        _row.Do(new CancelJob("first", At(301)));
        _row.Plan();

        Assert.Equal("Serve 3", _row.Told("YC1"));
    }

    [Fact]
    public void An_hour_of_replayed_jobs_causes_no_instruction()
    {
        _row.Now = 4000;
        foreach (var minute in Enumerable.Range(0, 40))
        {
            var (id, at) = ($"old {minute}", At(minute * 90));
            _row.Hear(new AnnounceJob(id, at, Slot(36 - (minute % 30))) { Arrival = at });
            _row.Hear(new MarkArrived(id, at));
            _row.Plan();
            _row.Hear(new StartLift(id, at.AddSeconds(10), "YC1"));
            _row.Hear(new CompleteLift(id, at.AddSeconds(80), "YC1"));
        }

        _row.Do(new ReportPosition("YC1", At(4000), Slot(5)));
        _row.Arrive("live", slot: 37);
        _row.Plan("YC2");
        _row.WaitUntil(4002);

        Assert.Equal((new Stretch(5, 5), "Serve 37"), (_row.Crane().Claim, _row.Told("YC2")));
        Assert.InRange(_row.Crane().Grant.Last, 0, 1);
    }

    [Fact]
    public void A_resumed_cranes_hold_no_longer_says_that_it_is_out_of_service()
    {
        HoldUpYC2();
        _row.Do(new StopCrane("YC1", At(1)) { By = "operator" }, new ResumeCrane("YC1", At(2)) { By = "operator" });

        Assert.Equal("nothing to lift here now", _row.Crane().Instruction?.Reason);
    }

    [Fact]
    public void A_job_beyond_the_horizon_says_why_it_is_in_no_plan_and_so_does_a_truck_that_waits_for_it()
    {
        _row.Expect("tomorrow", slot: 5, arrival: 80_000);
        _row.Arrive("here", slot: 6, after: "tomorrow");

        Assert.Equal(
            (DeferralKind.Later, DeferralKind.Predecessor),
            (_row.Job("tomorrow").Deferral?.Kind, _row.Job("here").Deferral?.Kind));
    }

    // YC1 was sent to 36 and called off, so it may still be on its way there.
    private void HoldUpYC2()
    {
        _row.Arrive("called off", slot: 36);
        _row.Plan();
        _row.Do(new CancelJob("called off", At(0)));
        _row.Arrive("wanted", slot: 37);
        _row.Plan("YC2");
    }
}
