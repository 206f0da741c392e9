using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Planning;

public class CraneSearchTests
{
    private readonly RowUnderTest _row = new(10);

    [Fact]
    public void A_crane_is_sent_ahead_to_a_vehicle_that_has_not_come_yet()
    {
        _row.Expect("J", slot: 30, arrival: 600);

        Assert.Equal(At(600), _row.Plan().Sequence[0].Start);
        Assert.Equal((InstructionKind.Serve, 30), (_row.Crane().Instruction?.Kind, _row.Crane().Instruction?.Slot));
    }

    // Serving the new job first saves two gantries' worth of the difference in distance: 6 s a slot.
    [Theory]
    [InlineData(18, "first", 12)]
    [InlineData(17, "second", 0)]
    public void An_instruction_changes_only_for_a_gain_above_the_threshold(int secondSlot, string told, double forgone)
    {
        _row.Arrive("first", slot: 20);
        _row.Plan();

        _row.Arrive("second", secondSlot);

        Assert.Equal((forgone, told), (_row.Plan().ForgoneSaving, _row.Crane().Instruction?.JobId));
    }

    [Fact]
    public void A_lift_in_progress_is_fixed_and_the_plan_starts_where_it_ends()
    {
        _row.Arrive("lifting", slot: 20);
        _row.Arrive("next", slot: 22);
        _row.Now = 50;
        _row.Do(new StartLift("lifting", At(30), "YC1"));

        var lift = Assert.Single(_row.Plan().Sequence);
        Assert.Equal(("next", At(156)), (lift.JobId, lift.Start)); // 30 + 120 + 2 slots × 3
    }

    [Fact]
    public void A_job_enters_the_plan_when_time_brings_it_inside_the_horizon()
    {
        _row.Expect("J", slot: 20, arrival: 10_000);
        Assert.Empty(_row.Plan().Order);

        _row.WaitUntil(2799);
        Assert.Equal(DeferralKind.Later, _row.Job("J").Deferral?.Kind); // until 10,000 − 7,200

        _row.WaitUntil(2800);
        Assert.Equal(["J"], _row.Plan().Order);
    }

    [Fact]
    public void A_crane_turns_from_an_overdue_vehicle_to_one_that_is_there()
    {
        _row.Expect("overdue", slot: 10, arrival: 10);
        _row.Plan();
        _row.WaitUntil(200);

        _row.Arrive("here", slot: 30);

        Assert.Equal(["here", "overdue"], _row.Plan().Order);
    }

    [Fact]
    public void A_no_show_leaves_the_plan_until_its_vehicle_is_heard_from()
    {
        _row.Expect("J", slot: 10, arrival: 100);
        _row.WaitUntil(1901); // 100 + 30 minutes, and a second
        Assert.Equal(DeferralKind.NoShow, _row.Job("J").Deferral?.Kind);
        Assert.Empty(_row.Plan().Order);

        _row.Do(new PredictArrival("J", At(1901), At(2000)));
        Assert.Equal(["J"], _row.Plan().Order);
    }

    [Fact]
    public void The_present_job_is_given_up_when_keeping_it_would_break_the_overtake_limit()
    {
        _row.Arrive("near", slot: 10);
        _row.Plan();

        _row.Expect("forgotten", slot: 70, arrival: -700);
        _row.Do(new MarkArrived("forgotten", At(-700)));

        Assert.Equal(["forgotten", "near"], _row.Plan().Order);
    }
}
