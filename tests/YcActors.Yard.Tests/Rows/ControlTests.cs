using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Rows;

public class ControlTests
{
    private readonly RowUnderTest _row = new(1, 60);

    [Fact]
    public void A_pinned_job_is_served_first_whatever_it_costs_and_the_deed_is_recorded()
    {
        _row.Arrive("near", slot: 2);
        _row.Expect("far", slot: 30, arrival: 3000);

        _row.Do(new PinJob("YC1", At(0), "far") { By = "night-shift" });

        Assert.Equal("far", _row.Crane().Instruction?.JobId);
        Assert.Equal(["far", "near"], _row.Plan().Order);
        Assert.Equal([new OperatorAction(At(0), "night-shift", "pinned job 'far' as next for crane 'YC1'")], _row.State.Actions.ToArray());
    }

    [Fact]
    public void A_pin_on_another_cranes_job_or_ahead_of_a_predecessor_is_refused()
    {
        _row.Arrive("theirs", slot: 70);
        _row.Arrive("first", slot: 5);
        _row.Arrive("second", slot: 6, after: "first");

        Assert.Equal("job 'theirs' belongs to crane 'YC2'", _row.Refused(new PinJob("YC1", At(0), "theirs")).Reason);
        Assert.Contains("must come after job 'first'", _row.Refused(new PinJob("YC1", At(0), "second")).Reason);
    }

    [Fact]
    public void One_crane_keeps_the_load_order_even_where_it_costs()
    {
        _row.Arrive("far", slot: 30);
        _row.Arrive("near", slot: 1, after: "far");

        Assert.Equal(["far", "near"], _row.Plan().Order);
    }

    [Fact]
    public void A_job_waits_until_another_crane_has_finished_its_predecessor()
    {
        _row.Arrive("first", slot: 70);
        _row.Arrive("second", slot: 5, after: "first");
        _row.Arrive("third", slot: 6, after: "second");
        _row.Do(new StartLift("first", At(0), "YC2"));
        Assert.Empty(_row.Plan().Order);
        Assert.Equal("it comes after job 'first'", _row.Job("second").Deferral?.Reason);

        _row.Do(new CompleteLift("first", At(120), "YC2"));
        Assert.Equal(["second", "third"], _row.Plan().Order);
    }

    [Fact]
    public void Cancelling_a_job_in_the_middle_of_a_load_order_closes_the_chain_up()
    {
        _row.Expect("a", slot: 5, arrival: 900);
        _row.Arrive("b", slot: 6, after: "a");
        _row.Arrive("c", slot: 7, after: "b");

        _row.Do(new CancelJob("b", At(0)));

        Assert.Equal(["a", "c"], _row.Plan().Order);
    }

    [Fact]
    public void A_cycle_of_after_is_refused()
    {
        _row.Arrive("a", slot: 5);
        _row.Arrive("b", slot: 6, after: "a");
        _row.Arrive("c", slot: 7, after: "b");

        Assert.Equal("after", _row.Refused(new AnnounceJob("a", At(1), Slot(5)) { After = "c" }).Field);
    }

    [Fact]
    public void A_due_time_moves_a_job_ahead_when_its_lateness_costs_more_than_the_detour()
    {
        _row.Arrive("near", slot: 1);
        _row.Arrive("vessel", slot: 11);
        _row.Do(new AnnounceJob("vessel", At(0), Slot(11)) { Due = At(150) });

        // Vessel first: 30 + 180. Near first: 0 + 150, and 120 s late at twice the rate.
        Assert.Equal(("vessel", 210), (_row.Plan().FirstJob, _row.Plan().Cost));
    }
}
