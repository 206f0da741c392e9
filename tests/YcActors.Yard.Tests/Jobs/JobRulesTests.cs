using CsCheck;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Jobs;

public class JobRulesTests
{
    private readonly RowUnderTest _row = new(1, 60);

    public JobRulesTests() => _row.Expect("J", slot: 10, arrival: 300);

    [Fact]
    public void In_whatever_order_updates_come_the_newest_place_and_the_newest_prediction_stand()
    {
        Command[] events =
        [
            new AnnounceJob("J", At(1), Slot(11)) { Arrival = At(310) },
            new PredictArrival("J", At(2), At(320)),
            new CancelJob("J", At(3)),
            new AnnounceJob("J", At(4), Slot(14)),
            new AnnounceJob("J", At(5), Slot(15)) { Arrival = At(350) },
            new AnnounceJob("J", At(6), Slot(16)),
        ];
        Gen.Shuffle(events).ForAll(
            300,
            shuffled =>
            {
                var row = new RowUnderTest(1);
                row.Expect("J", slot: 10, arrival: 300);
                row.Do(shuffled);
                Assert.Equal((JobState.Expected, 16, At(350)), (row.Job("J").State, row.Job("J").Place.Slot, row.Job("J").Arrival));
            });
    }

    [Fact]
    public void No_prediction_undoes_an_observed_arrival()
    {
        _row.Do(new MarkArrived("J", At(250)), new PredictArrival("J", At(260), At(900)), new MarkArrived("J", At(270)));

        Assert.Equal((JobState.Waiting, At(250), ArrivalSource.Observed), (_row.Job("J").State, _row.Job("J").Arrival, _row.Job("J").ArrivalSource));
    }

    [Fact]
    public void An_update_keeps_the_details_that_it_leaves_out_and_drops_those_that_it_clears()
    {
        _row.Do(
            new AnnounceJob("J", At(1), Slot(10)) { VehicleId = "T1", Due = At(900), Weight = 3 },
            new AnnounceJob("J", At(2), Slot(12)) { Cleared = JobDetails.Due });

        Assert.Equal(("T1", null, 3, At(300)), (_row.Job("J").VehicleId, _row.Job("J").Due, _row.Job("J").Weight, _row.Job("J").Arrival));
    }

    [Fact]
    public void A_late_announcement_does_not_bring_back_a_cancelled_job_but_a_newer_one_does()
    {
        _row.Do(new CancelJob("J", At(20)), new AnnounceJob("J", At(10), Slot(10)));
        Assert.Equal(JobState.Cancelled, _row.Job("J").State);

        _row.Do(new AnnounceJob("J", At(30), Slot(10)));
        Assert.Equal(JobState.Expected, _row.Job("J").State);
    }

    [Fact]
    public void A_finished_job_is_never_served_again()
    {
        _row.Do(new StartLift("J", At(300), "YC1"), new CompleteLift("J", At(420), "YC1"));
        _row.WaitUntil(500);

        Assert.Equal("jobId: job 'J' is already done", _row.Refused(new StartLift("J", At(500), "YC1")).ToString());
        Assert.Equal(RefusalKind.Conflict, _row.Refused(new CompleteLift("J", At(500), "YC2")).Kind);
        Assert.Equal(RefusalKind.Conflict, _row.Refused(new AnnounceJob("J", At(500), Slot(10))).Kind);
    }

    [Fact]
    public void A_start_heard_after_its_completion_leaves_the_job_done_and_the_crane_free()
    {
        _row.Do(new CompleteLift("J", At(420), "YC1"), new StartLift("J", At(300), "YC1"));

        Assert.Equal((JobState.Done, At(300)), (_row.Job("J").State, _row.Job("J").StartedAt));
        Assert.Null(_row.Crane().Lifting);
    }

    [Fact]
    public void A_job_in_mid_lift_cannot_be_cancelled_moved_or_started_by_another_crane()
    {
        _row.Do(new StartLift("J", At(300), "YC1"));

        Command[] commands = [new CancelJob("J", At(310)), new AnnounceJob("J", At(310), Slot(20)), new StartLift("J", At(310), "YC2")];
        Assert.All(commands, command => Assert.Equal("job 'J' is being lifted by crane 'YC1'", _row.Refused(command).Reason));
    }

    [Fact]
    public void A_lift_of_a_job_that_was_just_cancelled_is_recorded_because_it_happened()
    {
        _row.Do(new CancelJob("J", At(299)), new StartLift("J", At(300), "YC1"));

        Assert.Equal((JobState.Lifting, "J"), (_row.Job("J").State, _row.Crane().Lifting));
    }

    [Fact]
    public void An_aborted_lift_returns_to_the_plan_after_the_hold_off()
    {
        _row.Now = 330;
        _row.Do(new StartLift("J", At(300), "YC1"), new AbortLift("J", At(330), "YC1"), new StartLift("J", At(300), "YC1"));
        Assert.Equal((JobState.Waiting, DeferralKind.HeldOff), (_row.Job("J").State, _row.Job("J").Deferral?.Kind));
        Assert.Empty(_row.Plan().Order);

        _row.WaitUntil(450); // 330 + 120
        Assert.Equal(["J"], _row.Plan().Order);
    }

    [Theory]
    [InlineData("Z9", 1, "block: the terminal has no block 'Z9'")]
    [InlineData("A1", 73, "slot: block 'A1' has slots 1 to 72, not 73")]
    public void A_place_that_does_not_exist_is_refused_by_its_field(string block, int slot, string reason) =>
        Assert.Equal(reason, _row.Refused(new AnnounceJob("K", At(0), new Place(block, slot))).ToString());

    [Fact]
    public void Any_command_said_twice_changes_nothing_the_second_time()
    {
        Command[] commands =
        [
            new AnnounceJob("J", At(1), Slot(12)) { Weight = 2 }, new PredictArrival("J", At(2), At(200)), new MarkArrived("J", At(3)),
            new StartLift("J", At(4), "YC1"), new AbortLift("J", At(5), "YC1"), new CancelJob("J", At(6)),
            new StartLift("J", At(7), "YC1"), new CompleteLift("J", At(8), "YC1"),
        ];
        foreach (var command in commands)
        {
            var before = _row.State;
            _row.Do(command);
            var once = _row.State;
            _row.Do(command);
            Assert.Equal((false, true), (RowChange.Between(before, once).IsEmpty, RowChange.Between(once, _row.State).IsEmpty));
        }
    }
}
