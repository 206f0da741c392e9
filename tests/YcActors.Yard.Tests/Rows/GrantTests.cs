using YcActors.Yard.Alerts;
using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Rows;

/// <summary>
/// Cranes that name their instructions. YC1 starts at 5, and its numbers end in 1. YC2 starts at 60, and its numbers
/// end in 2. They keep 4 slots apart, and it is second 1000.
/// </summary>
public sealed class GrantTests
{
    private readonly RowUnderTest _row = new(5, 60) { Now = 1000 };

    [Theory]
    [InlineData(-3000, 1L)]
    [InlineData(0, 1L)]
    [InlineData(3000, 1L)]
    [InlineData(0, null)]
    public void A_late_report_from_the_way_to_a_job_does_not_free_the_place_of_that_job(int clockError, long? number)
    {
        Send("a", 20);
        _row.Do(new StartLift("a", At(1050), "YC1"), new CompleteLift("a", At(1170), "YC1"));

        _row.Hear(new ReportPosition("YC1", At(1170 + clockError), Slot(6), number));
        _row.Do(new StopCrane("YC1", At(1171)));
        _row.Arrive("b", slot: 21);
        _row.Plan("YC2");

        Assert.Equal((new Stretch(6, 20), DeferralKind.Blocked), (_row.Crane().Claim, _row.Job("b").Deferral?.Kind));
    }

    [Theory]
    [InlineData(-3000)]
    [InlineData(3000)]
    public void An_acknowledgement_counts_whatever_its_clock_says(int clockError)
    {
        Send("a", 30);
        _row.Report("YC1", 10);
        var second = Send("b", 15);

        _row.Hear(new ReportPosition("YC1", At(1000 + clockError), Slot(12), second));

        Assert.Equal(new Stretch(12, 15), _row.Crane().Claim);
    }

    [Fact]
    public void A_report_of_an_instruction_that_the_crane_has_gone_on_from_changes_nothing()
    {
        var first = Send("a", 30);
        Send("b", 15);
        _row.Report("YC1", 15);
        var before = _row.Crane();

        Assert.Contains("a later instruction", _row.Hear(new ReportPosition("YC1", At(1000), Slot(28), first)));
        Assert.Equal(before, _row.Crane());
    }

    [Fact]
    public void A_surprise_holds_the_crane_and_only_the_new_number_ends_that()
    {
        var first = Send("a", 10);
        _row.Report("YC1", 10);

        _row.Do(new ReportPosition("YC1", At(1010), Slot(25), first),
            new ReportPosition("YC1", At(1020), Slot(25), first));
        Assert.Equal(("Hold", new Stretch(10, 25)), (_row.Told("YC1"), _row.Crane().Claim));
        Assert.Equal([AlertKind.ContradictoryReports], _row.Alerts());

        _row.Report("YC1", 24);
        Assert.Equal(("Serve 10", new Stretch(10, 24)), (_row.Told("YC1"), _row.Crane().Claim));
        Assert.Empty(_row.Alerts());
    }

    [Fact]
    public void A_driver_who_still_follows_an_old_instruction_after_an_operators_word_is_a_surprise()
    {
        var first = Send("a", 30);
        _row.Do(new CancelJob("a", At(1000)), new PlaceCrane("YC1", At(1001), Slot(10)) { By = "operator" });

        _row.Do(new ReportPosition("YC1", At(1010), Slot(25), first));

        Assert.Equal(new Stretch(10, 25), _row.Crane().Claim);
    }

    [Fact]
    public void In_shadow_mode_a_position_counts_whatever_number_it_names()
    {
        var first = Send("a", 30);
        Send("b", 15);
        _row.Report("YC1", 15);
        _row.Terminal = _row.Terminal with { Dispatch = new() { Shadow = true } };
        _row.Reopen();

        _row.Do(new ReportPosition("YC1", At(1010), Slot(40), first), new StopCrane("YC1", At(1020)));
        _row.Do(new ResumeCrane("YC1", At(1030), first));

        Assert.Equal((new Stretch(40, 40), false), (_row.Crane().Claim, _row.Crane().Stopped));
        Assert.Empty(_row.Alerts());
    }

    [Fact]
    public void The_end_of_a_restack_leaves_the_crane_in_the_bay_where_it_set_the_box_down()
    {
        _row.Do(new AnnounceJob("shift", At(1000), Slot(5)) { Kind = LiftKind.Shift, To = new(Slot(9)) });
        _row.Plan();
        _row.Do(new StartLift("shift", At(1001), "YC1"));
        _row.Now = 1060;
        _row.Report("YC1", 9);

        _row.Do(new CompleteLift("shift", At(1070), "YC1"));

        Assert.Equal(9, _row.Crane().Slot);
    }

    [Fact]
    public void Two_cranes_that_have_each_proven_the_same_place_raise_an_alert()
    {
        Send("a", 10);
        _row.Do(new ReportPosition("YC1", At(1000), Slot(60), 1));

        _row.Report("YC1", 60);
        _row.Report("YC2", 60);

        Assert.Equal(("Hold", "Hold"), (_row.Told("YC1"), _row.Told("YC2")));
        Assert.Equal([AlertKind.ContradictoryReports, AlertKind.ContradictoryReports], _row.Alerts());
    }

    [Fact]
    public void A_fix_that_is_one_slot_out_widens_the_grant_but_does_not_stop_the_driver()
    {
        Send("a", 10);
        _row.Report("YC1", 10);

        Assert.Null(_row.Hear(new ReportPosition("YC1", At(1001), Slot(11))));

        Assert.Equal(
            ("Serve 10", new Stretch(10, 11), null), (_row.Told("YC1"), _row.Crane().Claim, _row.Crane().Doubt));
    }

    [Fact]
    public void Another_cranes_number_acknowledges_nothing_and_moves_nobody()
    {
        Send("a", 30);
        _row.Arrive("theirs", slot: 50);
        _row.Plan("YC2");

        var warning = _row.Hear(new ReportPosition("YC1", At(1000), Slot(30), _row.Crane("YC2").Instruction!.Number));

        Assert.Contains("may have been named by mistake", warning);
        Assert.Equal((5, new Stretch(5, 30)), (_row.Crane().Slot, _row.Crane().Claim));
    }

    [Fact]
    public void Once_a_crane_has_named_a_number_it_frees_nothing_by_standing_still()
    {
        Send("a", 30);
        _row.Report("YC1", 7);

        _row.Do(new CancelJob("a", At(1000)));
        _row.Do(new ReportPosition("YC1", At(1010), Slot(9)), new ReportPosition("YC1", At(1100), Slot(9)));

        Assert.Equal((9, new Stretch(7, 30)), (_row.Crane().Slot, _row.Crane().Claim));
    }

    [Theory]
    [InlineData(false, 30)]
    [InlineData(true, 7)]
    public void A_plain_start_acknowledges_its_instruction_unless_numbers_are_required(bool required, int from)
    {
        _row.Terminal = _row.Terminal with { Dispatch = new() { RequireAcknowledgement = required } };
        Send("a", 30);
        _row.Report("YC1", 7);

        _row.Do(new StartLift("a", At(1100), "YC1"));

        Assert.Equal(new Stretch(from, 30), _row.Crane().Claim);
    }

    [Fact]
    public void A_late_start_of_a_job_that_was_given_twice_does_not_acknowledge_the_second_time()
    {
        Send("a", 30);
        Send("b", 10);
        _row.Report("YC1", 10);
        _row.Do(new PinJob("YC1", At(1000), "a"));

        _row.Do(new StartLift("a", At(1001), "YC1"));

        Assert.Equal(new Stretch(10, 30), _row.Crane().Claim);
    }

    [Theory]
    [InlineData(-3000)]
    [InlineData(3000)]
    public void A_start_that_a_newer_position_has_overtaken_frees_nothing(int clockError)
    {
        Send("a", 30);
        _row.Report("YC1", 20);

        _row.Hear(new StartLift("a", At(1000 + clockError), "YC1"));

        Assert.Equal(new Stretch(20, 30), _row.Crane().Claim);
    }

    [Fact]
    public void The_end_of_a_job_that_has_moved_does_not_show_that_the_crane_is_at_its_new_place()
    {
        Send("a", 10);
        _row.Do(new AnnounceJob("a", At(1000), Slot(30)));
        _row.Report("YC1", 10);

        _row.Do(new CompleteLift("a", At(1100), "YC1"));

        Assert.Equal(new Stretch(10, 30), _row.Crane().Claim);
    }

    [Fact]
    public void Only_a_report_that_names_the_hold_ends_the_doubt_of_a_crossing()
    {
        var first = Send("a", 10);
        _row.Report("YC1", 10);
        _row.Do(new ReportPosition("YC1", At(1001), Slot(64)));

        _row.Hear(new ReportPosition("YC1", At(4000), Slot(10), first));
        Assert.Equal(new Stretch(10, 64), _row.Crane().Claim);

        _row.Report("YC1", 10);
        Assert.Equal(new Stretch(10, 10), _row.Crane().Claim);
    }

    [Fact]
    public void A_resumption_must_name_the_hold_of_the_last_stop_whatever_its_clock_says()
    {
        _row.Do(new StopCrane("YC1", At(1000)));
        var firstHold = _row.Crane().Instruction!.Number;
        _row.Do(new StopCrane("YC1", At(1010)));

        Assert.EndsWith("instruction 10001", _row.Hear(new ResumeCrane("YC1", At(1010), firstHold)));
        _row.Hear(new ResumeCrane("YC1", At(1010), 10_002));
        Assert.True(_row.Crane().Stopped);

        _row.Hear(new ResumeCrane("YC1", At(0), 10_001));
        Assert.False(_row.Crane().Stopped);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Where_numbers_are_required_a_plain_resumption_or_position_counts_for_nothing(bool required)
    {
        _row.Terminal = _row.Terminal with { Dispatch = new() { RequireAcknowledgement = required } };

        _row.Do(new StopCrane("YC1", At(1000)), new ResumeCrane("YC1", At(1010)));
        _row.Do(new ReportPosition("YC1", At(1020), Slot(20)));

        Assert.Equal((required, new Stretch(required ? 5 : 20, 20)), (_row.Crane().Stopped, _row.Crane().Claim));
    }

    [Fact]
    public void A_late_copy_of_a_stop_keeps_the_alert_that_the_first_copy_raised()
    {
        _row.Do(new ResumeCrane("YC1", At(1000)));

        _row.Do(new StopCrane("YC1", At(900)), new StopCrane("YC1", At(900)));

        Assert.Equal([AlertKind.ContradictoryReports], _row.Alerts());
    }

    [Fact]
    public void A_crane_without_numbers_that_stands_in_mid_restack_keeps_the_other_bay()
    {
        _row.Do(new AnnounceJob("shift", At(1000), Slot(5)) { Kind = LiftKind.Shift, To = new(Slot(9)) });
        _row.Plan();
        Send("b", 2);

        _row.Do(new StartLift("shift", At(1001), "YC1"));
        _row.Do(new ReportPosition("YC1", At(1010), Slot(5)), new ReportPosition("YC1", At(1030), Slot(5)));

        Assert.Equal(new Stretch(2, 9), _row.Crane().Claim);
    }

    [Fact]
    public void A_driver_who_never_answers_keeps_every_target_in_a_bounded_record()
    {
        foreach (var turn in Enumerable.Range(0, 100))
            Send($"job {turn}", turn == 0 ? 30 : 6 + (turn % 2));

        _row.Do(new ReportPosition("YC1", At(1000), Slot(7), 1));

        Assert.Equal((32, new Stretch(6, 30)), (_row.Crane().Grant.Courses.Length, _row.Crane().Claim));
    }

    [Fact]
    public void A_number_too_high_to_be_ours_is_a_wrong_name_and_no_restore()
    {
        _row.Hear(new ReportPosition("YC1", At(1000), Slot(5), 9_007_199_254_740_001));

        Assert.Equal(1, Send("a", 10));
    }

    [Fact]
    public void A_row_whose_grant_has_lost_a_target_stops_all_its_cranes_until_an_operator_has_seen_why()
    {
        Send("a", 30);
        var damaged = _row.Crane() with { Grant = _row.Crane().Grant with { Slots = new(5, 6) } };

        var row =
            RowRules.Decide(_row.Terminal, _row.State.With(damaged), new ResumeCrane("YC2", At(1000)), At(1000)).State!;
        var resumed =
            RowRules.Decide(_row.Terminal, row, new ResumeCrane("YC1", At(1001), row.Cranes[0].Grant.Last), At(1001));

        Assert.All(resumed.State!.Cranes, crane => Assert.Equal(
            (true, InstructionKind.Hold, new Stretch(1, 72)), (crane.Stopped, crane.Instruction?.Kind, crane.Claim)));
        var alerts = AlertRules.Of(_row.Terminal, [row], At(1000)).Where(alert => alert.Kind == AlertKind.BrokenRule);
        Assert.Equal(2, alerts.Count(alert => alert.Message.Contains("a grant holds every target")));
    }

    [Fact]
    public void Each_rule_of_the_interlock_is_checked_after_a_round_of_instructions()
    {
        var grant = new Grant("A", new(5, 10)) { Mark = 1, Last = 10_001 };
        string? Broken(Grant after, Stretch? targets = null) =>
            Interlock.Breach(grant, after, targets, [new(20, 25)], 4);

        Assert.Null(Broken(grant with { Slots = new(5, 16), Last = 20_001 }, Stretch.At(16)));
        Assert.Contains("separation", Broken(grant with { Slots = new(5, 17) }));
        Assert.Contains("rise", Broken(grant with { Last = 1 }));
        Assert.Contains("its own", Broken(grant with { Last = 20_002 }));
        Assert.Contains("shrinks", Broken(grant with { Slots = new(6, 10) }));
        Assert.Contains("every target", Broken(grant, Stretch.At(11)));
        Assert.Contains("sent nowhere", Broken(grant.Stop(), Stretch.At(7)));
    }

    private long Send(string job, int slot)
    {
        _row.Arrive(job, slot);
        _row.Do(new PinJob("YC1", At(_row.Now), job));
        _row.Plan();
        return _row.Crane().Instruction!.Number;
    }
}
