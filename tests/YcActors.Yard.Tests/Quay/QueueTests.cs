using YcActors.Yard.Jobs;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.Quay.QuayUnderTest;

namespace YcActors.Yard.Tests.Quay;

public sealed class QueueTests
{
    private readonly QuayUnderTest _quay = new();

    [Fact]
    public void Twins_that_come_hours_before_their_time_are_both_there()
    {
        var quay = new QuayUnderTest().With("V", 1, start: 36_000);
        quay.Do(quay.Box("V", 1) with { JobId = "twin" });

        quay.Do(new MarkArrived("V1", At(10)));

        Assert.Equal((JobState.Waiting, false), (quay.Job("twin").State, quay.Job("twin").IsShelved));
    }

    [Fact]
    public void The_tractors_of_overdue_loads_are_expected_one_after_another()
    {
        var quay = new QuayUnderTest().With("V", 6, work: Work.Load);
        for (var load = 1; load <= 3; load++)
            quay.Do(new MarkArrived($"V{load}", At(100 * load)));
        for (var load = 1; load <= 3; load++)
            quay.Move($"V{load}", 900 + (100 * load));

        var arrivals = quay.Arrivals("V4", "V5", "V6");

        Assert.All(arrivals.Zip(arrivals.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 40, 100));
    }

    [Fact]
    public void A_discharge_comes_a_drive_after_its_hand_over_and_twins_share_one()
    {
        _quay.With("V", 3).Do(_quay.Box("V", 2) with { JobId = "twin" });

        Assert.Equal([1150, 1250, 1250, 1350], _quay.Arrivals("V1", "V2", "twin", "V3"));
        Assert.Equal((ArrivalSource.Quay, null), (_quay.Job("V1").ArrivalSource, _quay.Job("V1").ShownDue));
        Assert.Equal((QuayCraneState.Waiting, At(1000)), (_quay.Report.State, _quay.Report.Until));
    }

    [Fact]
    public void A_load_is_due_a_drive_before_its_hand_over_and_its_tractor_a_lift_and_a_minute_before_that()
    {
        _quay.With("V", 2, work: Work.Load);

        Assert.Equal([670, 770], _quay.Arrivals("V1", "V2"));
        Assert.Equal([At(850), At(950)], [_quay.Job("V1").ShownDue, _quay.Job("V2").ShownDue]);
    }

    [Theory]
    [InlineData(nameof(Work.Discharge), 250)]
    [InlineData(nameof(Work.Load), 0)]
    public void With_no_start_work_begins_as_soon_as_it_can(string work, double first) =>
        Assert.Equal([first, first + 100], _quay.With("V", 2, null, Enum.Parse<Work>(work)).Arrivals("V1", "V2"));

    [Fact]
    public void A_stop_a_late_vessel_and_a_new_place_are_each_one_event()
    {
        _quay.With("V", 3).Do(new ExpectVessel("V", At(1), At(2000)), new ExpectVessel("V", At(0), At(9000)));
        Assert.Equal([2150, 2250, 2350], _quay.Arrivals("V1", "V2", "V3"));

        _quay.Move("V1", 2000);
        _quay.Do(new StopQuayCrane("QC1", At(2010)) { Until = At(3000) });
        Assert.Equal([2150, 3150, 3250], _quay.Arrivals("V1", "V2", "V3"));

        _quay.Do(new ResumeQuayCrane("QC1", At(2500)));
        _quay.Do(_quay.Box("V", 3) with { Sequence = 0.5 });
        Assert.Equal([2650, 2750], _quay.Arrivals("V3", "V2"));
    }

    [Fact]
    public void A_stop_with_no_end_stays_ahead_of_the_clock_until_a_box_moves()
    {
        _quay.With("V", 3).Do(new StopQuayCrane("QC1", At(1000)));
        _quay.WaitUntil(5000);
        Assert.InRange(_quay.Arrivals("V1")[0], 6000, 12_000);
        Assert.Equal(QuayCraneState.Stopped, _quay.Report.State);

        _quay.Move("V1", 5000);
        Assert.Equal((5250, QuayCraneState.Working), (_quay.Arrivals("V2")[0], _quay.Report.State));
    }

    [Fact]
    public void A_stop_rewrites_only_the_jobs_to_which_it_matters_and_a_silent_queue_soon_stops_writing()
    {
        var before = _quay.With("V", 600, start: 100).JobsWritten;
        _quay.Do(new StopQuayCrane("QC1", At(0)) { Until = At(700) });
        Assert.Equal(60, _quay.JobsWritten - before);

        _quay.WaitUntil(7200);
        Assert.Equal(QuayCraneState.Silent, _quay.Report.State);
        Assert.InRange(_quay.JobsWritten - before, 600, 3000);
    }

    [Fact]
    public void It_learns_its_cycle_and_its_drive()
    {
        _quay.With("V", 30);
        for (var box = 1; box <= 19; box++)
        {
            _quay.Move($"V{box}", 1000 + (60 * box));
            _quay.Do(new MarkArrived($"V{box}", At(1040 + (60 * box))));
        }

        Assert.Equal((64, 40), (_quay.Report.Times.Cycle.TotalSeconds, _quay.Report.Times.ToYard.TotalSeconds));
        Assert.Equal(2140 + 64 + 40, _quay.Arrivals("V20")[0], tolerance: 10);
        Assert.Equal(60, _quay.Report.MovesPerHour!.Value, tolerance: 0.5);
    }

    [Theory]
    [InlineData(1, 2, 3)]
    [InlineData(3, 2, 1)]
    [InlineData(2, 3, 3, 1, 2)]
    public void Hand_overs_may_come_late_twice_or_out_of_order(params int[] heard)
    {
        _quay.With("V", 5).WaitUntil(1200);
        foreach (var box in heard)
            _quay.Move($"V{box}", 900 + (100 * box));

        Assert.Equal([1350, 1450, 1550], _quay.Arrivals("V3", "V4", "V5"));
    }

    [Fact]
    public void A_hand_over_may_come_before_its_job_and_from_another_crane()
    {
        _quay.Send(new MoveAtQuay("V1", At(10), "QC2") { VehicleId = "TT7" });
        _quay.With("V", 2);

        Assert.Equal(("QC2", "TT7"), (_quay.Job("V1").QuayCrane, _quay.Job("V1").VehicleId));
        Assert.Equal([160, 1150], _quay.Arrivals("V1", "V2"));
    }

    [Fact]
    public void With_no_hand_overs_at_all_the_yard_shows_how_far_the_crane_has_come()
    {
        _quay.With("V", 3).Do(new MarkArrived("V1", At(4000)));
        Assert.Equal([4100, 4200], _quay.Arrivals("V2", "V3"));

        var loading = new QuayUnderTest().With("V", 9, work: Work.Load);
        for (var box = 1; box <= 4; box++)
            loading.Do(new CompleteLift($"V{box}", At(3000 + (100 * box)), "YC1"));
        Assert.Equal(3600, Seconds(loading.Job("V6").ShownDue), tolerance: 100);
    }

    [Fact]
    public void A_box_that_is_skipped_delays_no_other_and_goes_last_when_it_is_skipped_again()
    {
        _quay.With("V", 6).Move("V1", 1000);
        _quay.Move("V3", 1100);
        Assert.Equal([1350, 1350], _quay.Arrivals("V2", "V4"));

        _quay.Move("V4", 1200);
        Assert.Equal([1450, 1550, 1650], _quay.Arrivals("V5", "V6", "V2"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_crane_works_its_vessels_in_turn_however_they_are_numbered_and_may_change_over(int from)
    {
        _quay.With("V", 3).With("W", 3, start: null, from: from);
        Assert.Equal([1350, 1450], _quay.Arrivals("V3", $"W{from}"));

        _quay.Move($"W{from}", 500);
        Assert.Equal([750, 1150], _quay.Arrivals($"W{from + 1}", "V1"));
    }

    [Fact]
    public void A_box_that_is_left_of_one_vessel_does_not_hold_up_the_next()
    {
        _quay.With("V", 1).With("W", 1, start: 20_000).WaitUntil(19_900);

        Assert.Equal([20_150], _quay.Arrivals("W1"));
    }

    [Fact]
    public void A_late_load_stays_due_and_holds_up_those_behind_it()
    {
        _quay.With("V", 2, work: Work.Load).Do(new MarkArrived("V1", At(700)));
        _quay.WaitUntil(1500);

        Assert.Equal(At(850), _quay.Job("V1").ShownDue);
        Assert.Equal(1720, Seconds(_quay.Job("V2").ShownDue), tolerance: 20);
    }

    [Fact]
    public void Nothing_is_due_for_a_load_that_is_aboard_or_for_a_crane_that_stands()
    {
        _quay.With("V", 1).With("W", 1, work: Work.Load).Move("V1", 1000);
        _quay.Move("W1", 1100);
        _quay.Do(new StopQuayCrane("QC1", At(1200)) { Until = At(9000) });
        _quay.WaitUntil(4000);

        Assert.Equal((At(8850), null), (_quay.Job("V1").Deadline, _quay.Job("W1").Deadline));
        Assert.Equal([770], _quay.Arrivals("W1"));
    }

    [Fact]
    public void A_sighting_outranks_the_queue_and_an_announced_arrival_stands_until_the_quay_has_news()
    {
        _quay.With("V", 2).WaitUntil(50);
        _quay.Do(_quay.Box("V", 3) with { Arrival = At(777) }, new StopQuayCrane("QC2", At(50)));
        _quay.Do(new ExpectVessel("V", At(40), At(1100)), new PredictArrival("V1", At(45), At(555), ArrivalSource.Gps));
        Assert.Equal([555, 1350, 777], _quay.Arrivals("V1", "V2", "V3"));

        _quay.Do(new StopQuayCrane("QC1", At(60)) { Until = At(2000) });
        Assert.Equal([555, 2250, 2350], _quay.Arrivals("V1", "V2", "V3"));
    }

    [Fact]
    public void A_job_that_is_cancelled_or_moved_leaves_no_gap_and_keeps_its_time_in_another_row()
    {
        _quay.With("V", 4).Do(new CancelJob("V1", At(1)), _quay.Box("V", 2) with { QuayCrane = "QC2", At = At(2) });
        _quay.Do(_quay.Box("V", 4) with { Place = new("B1", 3) }, new ExpectVessel("V", At(3), At(2000)));

        Assert.Equal([2150, 2150, 2250], _quay.Arrivals("V2", "V3", "V4"));
    }

    [Fact]
    public void Quay_cranes_vessels_and_queues_have_limits()
    {
        _quay.Do([.. Enumerable.Range(1, Quayside.MostQuayCranes).Select(id => new StopQuayCrane($"QC{id}", Start))]);
        _quay.Do([.. Enumerable.Range(1, WorkQueue.MostVessels).Select(id => _quay.Box($"V{id}-", 1))]);
        var box = QueuedJob.Of(_quay.Terminal, "QC1", _quay.Job("V1-1"), null);
        var full = new WorkQueue { Jobs = [.. Enumerable.Repeat(box, WorkQueue.MostJobs)] };
        var expected = Quayside.Empty with
        {
            Vessels = [.. Enumerable.Repeat(new VesselStart("V", Start, Start), Quayside.MostVessels)],
        };
        var another = new AskQuayside(Vessel: "W") { Expect = new ExpectVessel("W", Start, Start) };

        Assert.Equal("quayCrane", _quay.Send(_quay.Box("V", 1) with { QuayCrane = "one more" }).Refusal?.Field);
        Assert.Equal("vessel", _quay.Send(_quay.Box("one more", 1)).Refusal?.Field);
        Assert.Equal(WorkQueue.MostVessels, _quay["A"].OpenJobCount);
        Assert.Equal("quayCrane", full.WhyNoRoom("QC1", _quay.Box("V1-", 2))?.Field);
        Assert.Null(full.WhyNoRoom("QC1", _quay.Box("V1-", 1)));
        Assert.Equal("vessel", expected.Apply(another, Start).Answer.Refusal?.Field);
        Assert.Single(expected.Apply(another, Start.AddDays(3)).Next.Vessels);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 0)]
    public void A_quay_crane_with_no_jobs_is_forgotten_after_two_days(int days, int left) => Assert.Equal(
        left,
        Quayside.Empty.Apply(new("QC1"), Start).Next.Apply(new("QC1") { IsIdle = true }, Start.AddDays(days))
            .Next.QuayCranes.Length);
}
