using CsCheck;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Jobs;

public sealed class JobLifeTests
{
    private const int Hour = 3600;

    private readonly RowUnderTest _row = new(1);

    [Fact]
    public void In_whatever_order_announcements_come_each_detail_keeps_its_newest_value()
    {
        Command[] events =
        [
            new AnnounceJob("J", At(1), Slot(11)) { VehicleId = "T1", ContainerId = "C1", Due = At(900) },
            new AnnounceJob("J", At(2), Slot(12)) { VehicleId = "T2", Weight = 2 },
            new AnnounceJob("J", At(3), Slot(13)) { Cleared = JobDetails.Due },
            new AnnounceJob("J", At(4), Slot(14)),
        ];
        Gen.Shuffle(events).ForAll(100, shuffled =>
        {
            var row = new RowUnderTest(1);
            row.Do(shuffled);

            var job = row.Job("J");
            Assert.Equal(
                (14, "T2", "C1", 2, null), (job.Place.Slot, job.VehicleId, job.ContainerId, job.Weight, job.Due));
        });
    }

    [Fact]
    public void An_announcement_dated_far_ahead_does_not_hide_the_next()
    {
        Assert.Contains("dated in the future", _row.Hear(new AnnounceJob("J", At(3000), Slot(11))));
        _row.Hear(new AnnounceJob("J", At(-1), Slot(12)));

        Assert.Equal(12, _row.Job("J").Place.Slot);
    }

    [Fact]
    public void An_id_names_a_new_job_twelve_hours_after_the_last_one_finished()
    {
        _row.Do(new AnnounceJob("J", At(0), Slot(5)) { VehicleId = "T1" }, new CompleteLift("J", At(100), "YC1"));
        _row.Now = 99 + (12 * Hour);
        Assert.Equal(RefusalKind.Conflict, _row.Refused(new AnnounceJob("J", At(_row.Now), Slot(9))).Kind);

        _row.Do(new AnnounceJob("J", At(100 + (12 * Hour)), Slot(9)));

        Assert.Equal(
            (JobState.Expected, 9, null), (_row.Job("J").State, _row.Job("J").Place.Slot, _row.Job("J").VehicleId));
    }

    [Fact]
    public void A_no_show_expires_after_twelve_hours_and_comes_back_if_its_truck_does_arrive()
    {
        _row.Expect("J", slot: 5, arrival: 0);

        _row.WaitUntil((12 * Hour) + 1);
        Assert.Equal(JobState.Cancelled, _row.Job("J").State);

        _row.Do(new MarkArrived("J", At(13 * Hour)));
        Assert.Equal(["J"], _row.Plan().Order);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_truck_that_came_and_left_is_expected_again_in_whichever_order_we_hear_it(bool reversed)
    {
        Command[] events = [new MarkArrived("J", At(10)), new MarkLeft("J", At(20))];
        _row.Expect("J", slot: 5, arrival: 0);

        _row.Do(reversed ? [events[1], events[0]] : events);

        Assert.Equal(JobState.Expected, _row.Job("J").State);
    }

    [Fact]
    public void A_truck_whose_job_moves_to_another_row_has_to_arrive_again()
    {
        _row.Arrive("J", slot: 5);

        _row.Do(new AnnounceJob("J", At(1), new Place("B1", 5)));

        Assert.Equal(JobState.Expected, _row.Job("J").State);
    }

    [Fact]
    public void Early_events_are_bounded_in_number_and_in_age()
    {
        (EarlyEvents Events, Answer Answer) Keep(EarlyEvents events, string job) =>
            events.Apply(new AskEarly(job, new CancelJob(job, At(0))), At(0));
        var full =
            Enumerable.Range(0, EarlyEvents.Most).Aggregate(EarlyEvents.None, (kept, n) => Keep(kept, $"{n}").Events);

        Assert.Contains("too many other events", Keep(full, "one more").Answer.Refusal?.Reason);
        Assert.Null(Keep(full, "7").Answer.Refusal);
        Assert.Equal(
            (250, 0), (full.WithoutExpired(At(Hour)).Kept.Length, full.WithoutExpired(At(Hour + 1)).Kept.Length));
    }
}
