using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Rows;

/// <summary>YC1 starts at 5 with the zone 1–36, and YC2 at 60 with 37–72. They keep 4 slots apart.</summary>
public sealed class DoubtTests
{
    private readonly RowUnderTest _row = new(5, 60) { Now = 1000 };

    [Fact]
    public void A_late_tap_for_an_earlier_lift_leaves_the_crane_at_its_present_one()
    {
        _row.Arrive("a", slot: 2);
        _row.Arrive("b", slot: 35);
        _row.Do(new StartLift("a", At(1000), "YC1"), new StartLift("b", At(1200), "YC1"));
        _row.Do(new CompleteLift("a", At(1210), "YC1"));

        Assert.Equal(("b", 35, "Move 39"), (_row.Crane().Lifting, _row.Crane().Slot, SendYC2To(37)));
    }

    [Theory]
    [InlineData(-300)]
    [InlineData(0)]
    [InlineData(3000)]
    public void A_position_away_from_a_lift_is_kept_clear_whatever_its_clock_says(int clockError)
    {
        _row.Arrive("a", slot: 5);
        _row.Do(new StartLift("a", At(1000), "YC1"));

        var warning = _row.Hear(new ReportPosition("YC1", At(1000 + clockError), Slot(38)));

        Assert.EndsWith("so A1/38 is only kept clear for it", warning);
        Assert.Equal((new Stretch(5, 38), "Move 42"), (_row.Crane().Claim, SendYC2To(38)));
        Assert.Equal([AlertKind.ContradictoryReports], _row.Alerts());
    }

    [Fact]
    public void A_fresh_position_ends_the_doubt_and_an_old_one_does_not()
    {
        _row.Do(new ReportPosition("YC1", At(1000), Slot(5)));
        _row.Hear(new ReportPosition("YC1", At(700), Slot(38)));
        _row.Hear(new ReportPosition("YC1", At(800), Slot(5)));
        Assert.Equal("Move 42", SendYC2To(38));

        _row.Do(new ReportPosition("YC1", At(1001), Slot(5)));

        Assert.Equal("Serve 38", _row.Told("YC2"));
        Assert.Empty(_row.Alerts());
    }

    [Fact]
    public void Reports_dated_far_ahead_do_not_hide_the_ones_that_follow()
    {
        _row.Arrive("a", slot: 6);
        _row.Hear(new ReportPosition("YC1", At(4000), Slot(10)));
        _row.Hear(new ResumeCrane("YC1", At(4000)));
        _row.Hear(new ReportPosition("YC1", At(999), Slot(38)));
        _row.Hear(new StopCrane("YC1", At(999)));
        _row.Plan();

        Assert.Equal((38, true, "Hold"), (_row.Crane().Slot, _row.Crane().Stopped, _row.Told("YC1")));
        Assert.Null(SendYC2To(38));
    }

    [Fact]
    public void One_fast_clock_still_orders_its_own_reports()
    {
        _row.Hear(new ReportPosition("YC1", At(4010), Slot(30)));
        _row.Hear(new ReportPosition("YC1", At(4000), Slot(20)));
        _row.Hear(new ReportPosition("YC1", At(4005), Slot(25)));

        Assert.Equal((30, new Stretch(20, 30)), (_row.Crane().Slot, _row.Crane().Claim));
    }

    [Fact]
    public void A_lift_beyond_the_neighbour_holds_both_cranes_until_each_has_said_where_it_is()
    {
        _row.Arrive("theirs", slot: 64);
        _row.Do(new StartLift("theirs", At(1000), "YC1"));
        _row.Arrive("low", slot: 2);
        _row.Plan();

        Assert.Equal(("Hold", "Hold"), (SendYC2To(72), _row.Told("YC1")));
        Assert.Equal(["YC1", "YC2"], _row.State.Cranes.Select(crane => crane.Id));
        Assert.Contains(AlertKind.ContradictoryReports, _row.Alerts());

        _row.Do(new ReportPosition("YC2", At(1001), Slot(64)));
        Assert.Equal("Hold", _row.Told("YC2"));
        _row.Do(new ReportPosition("YC1", At(1002), Slot(5)), new CompleteLift("theirs", At(1003), "YC2"));
        Assert.Equal(("Serve 2", "Serve 72"), (_row.Told("YC1"), _row.Told("YC2")));
    }

    [Fact]
    public void A_lift_that_its_job_refuses_still_counts_for_its_crane()
    {
        _row.Arrive("a", slot: 30);
        _row.Do(new CompleteLift("a", At(1000), "YC2"), new ReportPosition("YC2", At(1100), Slot(60)));

        var (row, refusal) = RowRules.Decide(_row.Terminal, _row.State, new StartLift("a", At(1100), "YC1"), At(1100));

        Assert.Equal((RefusalKind.Conflict, 30), (refusal?.Kind, row?.FindCrane("YC1")?.Slot));
    }

    [Fact]
    public void A_stop_counts_even_if_it_is_dated_before_the_last_resumption()
    {
        _row.Do(new ResumeCrane("YC1", At(1000)));

        Assert.Contains("stopped all the same", _row.Hear(new StopCrane("YC1", At(700))));
        Assert.True(_row.Crane().Stopped);
        Assert.Equal([AlertKind.ContradictoryReports], _row.Alerts());
    }

    [Fact]
    public void A_resumption_that_its_stop_overtook_leaves_the_crane_stopped()
    {
        _row.Hear(new StopCrane("YC1", At(4010)));

        Assert.Contains("stays stopped", _row.Hear(new ResumeCrane("YC1", At(4000))));
        _row.Hear(new ResumeCrane("YC1", At(4020)));
        Assert.False(_row.Crane().Stopped);
    }

    [Fact]
    public void An_unknown_instruction_number_makes_the_row_wait_for_positions()
    {
        var warning = _row.Hear(new ReportPosition("YC1", At(1000), Slot(36), Following: 570_001));

        Assert.Contains("may have been restored", warning);
        Assert.Equal(
            (36, true, "Hold"), (_row.Crane().Slot, _row.Crane().Instruction!.Number > 570_001, SendYC2To(70)));
        _row.Do(new ReportPosition("YC2", At(1001), Slot(50)));
        Assert.Equal("Hold", _row.Told("YC2"));
        _row.Report("YC1", 36);
        Assert.Equal("Serve 70", _row.Told("YC2"));
    }

    [Fact]
    public void A_report_from_a_fast_clock_that_names_a_long_replaced_instruction_is_taken_as_late()
    {
        foreach (var (job, slot) in new[] { ("a", 10), ("b", 20), ("c", 30) })
        {
            _row.Arrive(job, slot);
            _row.Do(new PinJob("YC1", At(_row.Now), job));
            _row.Plan();
        }

        _row.Report("YC1", 25);
        _row.Hear(new ReportPosition("YC1", At(4000), Slot(8), Following: 1));

        Assert.Equal((25, new Stretch(25, 30)), (_row.Crane().Slot, _row.Crane().Claim));
    }

    [Fact]
    public void After_a_restore_a_row_holds_until_every_crane_has_reported_and_a_restart_does_not_ask_again()
    {
        var restored = At(1000);
        _row.Reopen(restored);
        Assert.Equal([AlertKind.PositionNeeded, AlertKind.PositionNeeded], _row.Alerts());

        _row.Do(new ReportPosition("YC1", At(1001), Slot(64)));
        Assert.Equal("Hold", SendYC2To(72));
        _row.Do(new ReportPosition("YC2", At(1002), Slot(70)));
        _row.Plan("YC2");
        _row.Reopen(restored);

        Assert.Equal("Serve 72", _row.Told("YC2"));
    }

    [Fact]
    public void A_parked_crane_is_in_nobodys_way_until_it_is_placed_again()
    {
        _row.Do(new StopCrane("YC1", At(1000)), new PlaceCrane("YC1", At(1000), null) { By = "operator" });
        Assert.Equal("Serve 1", SendYC2To(1));

        _row.Do(new PlaceCrane("YC1", At(1001), Slot(70)) { By = "operator" });

        Assert.Equal([("YC2", false), ("YC1", true)], _row.State.Cranes.Select(crane => (crane.Id, crane.Stopped)));
    }

    [Fact]
    public void A_position_from_a_fast_clock_does_not_show_where_a_stopped_crane_came_to_rest()
    {
        SendYC1To(30);
        _row.Do(new StopCrane("YC1", At(1010)));

        _row.Hear(new ReportPosition("YC1", At(1300), Slot(12)));

        Assert.Equal(new Stretch(12, 30), _row.Crane().Claim);
    }

    [Fact]
    public void An_operators_word_does_not_void_an_instruction_that_was_replaced_after_they_looked()
    {
        SendYC1To(30);
        _row.Do(new CancelJob("sent", At(1010)));

        _row.Hear(new PlaceCrane("YC1", At(1009), Slot(12)) { By = "operator" });

        Assert.Equal(new Stretch(12, 30), _row.Crane().Claim);
    }

    [Fact]
    public void A_start_that_comes_after_its_own_end_does_not_move_the_crane()
    {
        SendYC1To(30);
        _row.Do(new StartLift("sent", At(1100), "YC1"), new CompleteLift("sent", At(1200), "YC1"));
        _row.Do(new ReportPosition("YC1", At(1250), Slot(20)));

        var again = new StartLift("sent", At(4000), "YC1");
        var crane = RowRules.Decide(_row.Terminal, _row.State, again, At(1260)).State!.FindCrane("YC1")!;

        Assert.Equal((20, new Stretch(20, 30)), (crane.Slot, crane.Claim));
    }

    [Fact]
    public void A_crane_that_may_have_got_clear_of_its_neighbour_is_not_fetched_back()
    {
        _row.Report("YC1", 34);
        SendYC1To(20);
        _row.Do(new CancelJob("sent", At(1000)), new ReportPosition("YC2", At(1000), Slot(36)));

        _row.Arrive("near", slot: 33);
        _row.Do(new PinJob("YC1", At(1000), "near"));

        Assert.Equal("Hold", _row.Told("YC1"));
    }

    private void SendYC1To(int slot)
    {
        _row.Arrive("sent", slot);
        _row.Plan();
    }

    private string? SendYC2To(int slot)
    {
        _row.Arrive("wanted", slot);
        _row.Plan("YC2");
        return _row.Told("YC2");
    }
}
