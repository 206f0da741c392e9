using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Tests.Stacks;
using YcActors.Yard.Zones;

using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Rows;

public sealed class ClosureTests
{
    [Fact]
    public void A_crane_serves_its_own_side_and_the_rest_waits_until_the_closure_is_removed()
    {
        var row = new RowUnderTest(5);
        row.Do(Close(10, 20));
        foreach (var (job, slot) in new[] { ("beside", 9), ("inside", 10), ("beyond", 21) })
            row.Arrive(job, slot);

        Assert.Equal(["beside"], row.Plan().Order);
        Assert.Equal("A1/10 to A1/20 is closed (paving)", row.Job("inside").Deferral!.Reason);
        Assert.EndsWith("no crane is known to be on this side of it", row.Job("beyond").Deferral!.Reason);

        row.Do(new RemoveClosure("works", At(0)));
        Assert.Equal(["beside", "inside", "beyond"], row.Plan().Order);
    }

    [Fact]
    public void A_job_in_one_cranes_zone_goes_to_the_crane_on_its_side()
    {
        var row = new RowUnderTest(5, 60);
        row.Do(Close(10, 20));
        row.Arrive("J", 25);

        Assert.Equal("YC2", row.Job("J").Crane);
        row.Do(new DrawZones(Redrawing.Decide(row.Terminal, row.State, At(0)).Zones));
        Assert.Equal([new(1, 9), new(10, 72)], row.State.Cranes.Select(crane => crane.Zone));
    }

    [Theory]
    [InlineData(12, 10, 20, "Move 9")]
    [InlineData(18, 10, 20, "Move 21")]
    [InlineData(2, 1, 20, "Move 21")]
    [InlineData(12, 1, 72, "Hold")]
    public void A_crane_inside_leaves_by_the_nearest_way_out(int slot, int from, int to, string told)
    {
        var row = new RowUnderTest(slot);
        row.Do(Close(from, to));

        Assert.Equal(told, row.Told("YC1"));
    }

    [Fact]
    public void It_leaves_by_the_far_end_where_a_stopped_crane_bars_the_near_one()
    {
        var row = new RowUnderTest(7, 12);
        row.Do(new StopCrane("YC1", At(0)), Close(10, 20));

        Assert.Equal("Move 21", row.Told("YC2"));
    }

    [Theory]
    [InlineData(8, "Serve 9", DeferralKind.Blocked)]
    [InlineData(25, "Serve 30", null)]
    public void A_crane_on_its_way_across_holds_until_it_has_said_on_which_side_it_is(
        int slot, string then, object? deferral)
    {
        var row = new RowUnderTest(5);
        row.Arrive("beyond", 30);
        row.Expect("beside", 9, arrival: 3000);
        row.Plan();

        row.Do(Close(10, 20));
        Assert.Equal("report where you are: A1/10 to A1/20 is closed (paving)", row.Crane().Instruction!.Reason);
        row.Report("YC1", slot);
        row.Plan();

        Assert.Equal(then, row.Told("YC1"));
        Assert.Equal(deferral, row.Job("beyond").Deferral?.Kind);
    }

    [Fact]
    public void A_planned_closure_shuts_in_time_for_a_lift_and_the_way_out_and_opens_by_itself()
    {
        var row = new RowUnderTest(15);
        row.Do(Close(10, 20, from: 1000, to: 2000));
        row.Expect("before", 15, arrival: 800);
        row.Expect("during", 15, arrival: 900);
        row.Expect("after", 15, arrival: 2000);

        Assert.Equal(["before", "after"], row.Plan().Order);
        Assert.Equal(At(820), RowRules.NextChange(row.Terminal, row.State, At(0))); // 120 s, 10 slots, and 30 s.
        row.WaitUntil(820);
        Assert.Equal("Move 9", row.Told("YC1"));
        row.WaitUntil(2000);
        Assert.Empty(row.State.Closures);
        Assert.All(row.State.Jobs, job => Assert.Null(job.Deferral));
    }

    [Fact]
    public void Alerts_offer_to_open_it_and_ask_for_a_crane_that_may_be_inside()
    {
        var row = new RowUnderTest(5);
        row.Arrive("beyond", 30);
        row.Plan();
        row.Do(Close(10, 20));
        row.WaitUntil(20);

        Assert.Equal(
            ["UnreachableTruck: Open works, Cancel beyond", "UnconfirmedClaim: SetPosition YC1"],
            AlertRules.Of(row.Terminal, [row.State], At(20)).Select(alert =>
                $"{alert.Kind}: {string.Join(", ", alert.Remedies.Select(each => $"{each.Kind} {each.Id}"))}"));
    }

    [Fact]
    public void A_box_is_not_restacked_into_a_closure()
    {
        var row = StackedRow.Of("ABC", "DEF", "GHI");
        row.Do(Close(11, 12));
        row.Announce(LiftKind.Pick, "B", arrival: 0);

        Assert.Equal(9, row.State.Jobs.Single(job => job.For is not null).Destination!.Place.Slot);
    }

    [Fact]
    public void A_box_on_its_way_into_a_new_closure_is_set_down_where_the_crane_is()
    {
        var row = StackedRow.Of("ABC", "DEF", "GHI");
        row.Announce(LiftKind.Pick, "B", arrival: 0);
        row.Plan();
        row.Do(new StartLift(row.Crane().Instruction!.JobId!, At(1), "YC1"), Close(11, 12));

        Assert.Equal("Hold", row.Told("YC1"));
        Assert.StartsWith("set the box down in the bay where you are", row.Crane().Instruction!.Reason);
    }

    [Theory]
    [InlineData(20, 10, 60, "toSlot")]
    [InlineData(10, 73, 60, "toSlot")]
    [InlineData(73, 73, 60, "fromSlot")]
    [InlineData(10, 20, 0, "to")]
    public void A_closure_that_cannot_be_is_refused(int first, int last, double until, string field) =>
        Assert.Equal(field, new RowUnderTest(5).Refused(Close(first, last, to: until)).Field);

    [Fact]
    public void A_file_that_moves_a_closed_block_to_another_row_is_in_the_way()
    {
        var row = new RowUnderTest(5);
        row.Do(Close(10, 20));
        var renamed = row.Terminal with { Rows = [new Row("North", [new Block("A1", 72)])] };

        Assert.Empty(InTheWay.Closures(row.Terminal, [row.State], At(0)));
        Assert.Single(InTheWay.Closures(renamed, [row.State], At(0)));
    }

    private static SetClosure Close(int first, int last, double? from = null, double? to = null) =>
        new(new("works", "A1", At(0))
        {
            FromSlot = first,
            ToSlot = last,
            From = from is { } begins ? At(begins) : null,
            To = to is { } ends ? At(ends) : null,
            Reason = "paving",
        });
}
