using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Layout.LiftKind;

namespace YcActors.Yard.Tests.Stacks;

public sealed class RehandleTests
{
    [Fact]
    public void A_buried_box_is_dug_out_ahead_and_each_box_goes_where_it_is_least_in_the_way()
    {
        var row = StackedRow.Of("AEC", "D", "F");

        row.Announce(Pick, "A", arrival: 900);

        Assert.Equal(["Shift C to 2.2", "Shift E to 3.2", "Pick A"], row.Lifts(3));
        Assert.Equal(["", "DC", "FE"], row.Picture());
        Assert.Empty(row.State.Jobs);
    }

    [Fact]
    public void A_box_is_not_put_on_one_whose_truck_is_coming()
    {
        var row = StackedRow.Of("AC", "D", "B");
        row.Announce(Pick, "D", arrival: 1200);

        row.Announce(Pick, "A", arrival: 900);

        Assert.Equal("Shift C to 3.2", row.Lift());
    }

    [Fact]
    public void A_waiting_truck_goes_before_digging_for_a_later_one()
    {
        var row = StackedRow.Of("AB");
        row.Announce(Pick, "A", arrival: 900);

        row.Arrive("waiting", slot: 20);

        Assert.Equal(["waiting", "Shift B to 2.1"], row.Lifts(2));
    }

    [Fact]
    public void A_crane_that_waits_for_a_truck_turns_to_digging()
    {
        var row = StackedRow.Of("AB");
        row.Expect("coming", slot: 12, arrival: 600);
        row.Plan();

        row.Announce(Pick, "A", arrival: 900);

        Assert.Equal("Shift B to 2.1", row.Lift());
    }

    [Theory]
    [InlineData(660, null, "Pick B")]
    [InlineData(1800, null, "Shift B to 2.1")]
    [InlineData(1800, "Pick B", "Pick B")]
    public void The_upper_of_two_picks_goes_first_unless_its_truck_is_much_later(
        double upper, string? after, string first)
    {
        var row = StackedRow.Of("AB");
        row.Announce(Pick, "B", upper);

        row.Announce(Pick, "A", arrival: 600, after);

        Assert.Equal(first, row.Lift());
    }

    [Fact]
    public void A_load_order_against_the_stack_is_dug_out()
    {
        var row = StackedRow.Of("AB");
        row.Announce(Pick, "A", arrival: 600);

        row.Announce(Pick, "B", arrival: 600, after: "Pick A");

        Assert.Equal(["Shift B to 2.1", "Pick A", "Pick B"], row.Lifts(3));
    }

    [Fact]
    public void A_cancelled_pick_takes_its_rehandles_with_it()
    {
        var row = StackedRow.Of("ABC");
        row.Announce(Pick, "A", arrival: 600);
        Assert.Equal([null, "Pick A", "Pick A"], row.State.Jobs.Select(job => job.For));

        row.Do(new CancelJob("Pick A", At(1)));

        Assert.Empty(row.State.Jobs);
    }

    [Fact]
    public void A_pin_does_not_send_a_crane_for_a_buried_box()
    {
        var row = StackedRow.Of("AB");
        row.Announce(Pick, "A", arrival: null);

        row.Do(new PinJob("YC1", At(0), "Pick A"));

        Assert.Equal(["Shift B to 2.1", "Pick A"], row.Lifts(2));
    }

    [Fact]
    public void A_drop_goes_on_a_box_that_leaves_later_and_the_driver_may_say_otherwise()
    {
        var row = StackedRow.Of("A", "Z", "B");
        row.Do(new AnnounceJob("drop", At(0), StackedRow.Bay)
        {
            Kind = Drop,
            ContainerId = "M",
            Arrival = At(0),
            Leaves = new(Rank: 'M'),
        });

        Assert.Equal("Drop M to 2.2", row.Lift(elsewhere: new Spot(default, Stack: 3)));
        Assert.Equal(["A", "Z", "BM"], row.Picture());
        Assert.Empty(row.Alerts());
    }

    [Fact]
    public void A_long_box_is_moved_only_to_where_both_its_ends_are_held_up()
    {
        var row = StackedRow.Of("A", "Z");
        row.Place("B", stack: 1, tier: 1, slot: 11);
        row.Place("L", stack: 1, tier: 2, size: 40);

        row.Do(new AnnounceJob("pick", At(row.Now), RowUnderTest.Slot(11)) { ContainerId = "B", Arrival = At(600) });

        Assert.Equal(["Shift L to 3.1", "Pick B"], row.Lifts(2));
    }

    [Fact]
    public void With_no_room_in_its_bay_a_box_goes_to_the_next_and_the_crane_claims_the_way_there()
    {
        var row = StackedRow.Of("ABC", "DEF", "GHI");
        row.Announce(Pick, "B", arrival: 0);

        row.Plan();

        Assert.Equal(new Spot(RowUnderTest.Slot(11), Stack: 1, Tier: 1), row.Crane().Instruction!.Lift!.To);
        Assert.Equal(new Stretch(10, 11), row.Crane().Claim);
        row.Lift();
        Assert.Equal(new Stretch(10, 11), row.Crane().Claim);
    }

    [Fact]
    public void A_box_is_not_restacked_onto_one_in_another_bay_that_is_to_be_shifted()
    {
        var row = StackedRow.Of("ABC", "DEF", "GHI");
        foreach (var (index, box) in "JKLMNO".Index())
            row.Place($"{box}", stack: 2 + (index / 3), tier: 1 + (index % 3), slot: 11);
        row.Place("P", stack: 1, tier: 1, slot: 11);
        row.Do(new AnnounceJob("later", At(row.Now), RowUnderTest.Slot(11))
        {
            Kind = Shift,
            ContainerId = "P",
            To = new(RowUnderTest.Slot(20)),
        });

        row.Announce(Pick, "B", arrival: row.Now);

        Assert.Equal(9, row.State.Jobs.Single(job => job.ContainerId == "C").Destination?.Place.Slot);
    }

    [Fact]
    public void A_truck_whose_box_cannot_be_dug_out_for_a_stopped_crane_raises_an_alert()
    {
        var row = new RowUnderTest(10, 14).Stocked("ABC", "DEF", "GHI");
        row.Announce(Pick, "B", arrival: 0);

        row.Do(new MarkArrived("Pick B", At(0)), new StopCrane("YC2", At(1)));

        var alert = Assert.Single(AlertRules.Of(row.Terminal, [row.State], At(1)));
        Assert.EndsWith("cannot be dug out: crane 'YC2' is stopped, and no other crane can get there.", alert.Message);
    }

    [Fact]
    public void A_pick_that_is_behind_a_job_that_has_gone_is_planned_again()
    {
        var row = StackedRow.Of("A");
        row.Announce(Pick, "A", arrival: 0);
        var pick = row.Job("Pick A");
        var stale = row.State.With(pick with { Stowage = pick.Stowage! with { Behind = "dig.A.9" } });

        var next = RowRules.Decide(row.Terminal, stale, new PassTime(), At(1)).State!;

        Assert.Equal(pick.Stowage, next.Jobs.Find("Pick A")!.Stowage);
    }

    [Fact]
    public void A_shift_to_another_bay_waits_until_the_neighbour_has_made_way()
    {
        var row = new RowUnderTest(10, 16);
        row.Do(new AnnounceJob("shift", At(0), StackedRow.Bay) { Kind = Shift, To = new(RowUnderTest.Slot(14)) });

        row.Plan();
        Assert.Equal((null, "Move 18"), (row.Told("YC1"), row.Told("YC2")));

        row.Report("YC2", 18);
        Assert.Equal("Serve 10", row.Told("YC1"));
    }

    [Fact]
    public void Housekeeping_gives_way_to_trucks_but_not_for_ever()
    {
        var row = new RowUnderTest(10);
        row.Announce(Shift, "H", arrival: null);

        var lifts = Enumerable.Range(0, 60).Select(truck =>
        {
            row.Arrive($"truck {truck}", slot: 20);
            return row.Lift();
        });

        Assert.InRange(lifts.TakeWhile(lift => lift != "Shift H").Count(), 30, 45);
    }

    [Fact]
    public void A_shift_is_not_made_before_its_time()
    {
        var row = new RowUnderTest(10);
        row.Announce(Shift, "H", arrival: 600);
        Assert.Null(row.Plan().FirstJob);

        row.WaitUntil(600);

        Assert.Equal("Shift H", row.Lift());
    }

    [Fact]
    public void The_second_box_of_a_truck_follows_the_first()
    {
        var row = new RowUnderTest(10);
        foreach (var (job, slot, truck) in new[] { ("first", 10, "T1"), ("other", 11, "T2"), ("second", 12, "T1") })
            row.Do(new AnnounceJob(job, At(0), RowUnderTest.Slot(slot)) { VehicleId = truck },
                new MarkArrived(job, At(0)));

        Assert.Equal(["first", "second", "other"], row.Lifts(3));
    }

    [Theory]
    [InlineData(0, "second")]
    [InlineData(900, "other")]
    public void One_arrival_counts_for_both_boxes_but_not_for_the_trucks_next_trip(double due, string next)
    {
        var row = new RowUnderTest(10);
        row.Do(new AnnounceJob("first", At(0), StackedRow.Bay) { VehicleId = "T1" }, new MarkArrived("first", At(0)));
        row.Do(new AnnounceJob("second", At(0), StackedRow.Bay) { VehicleId = "T1", Arrival = At(due) });
        row.Arrive("other", slot: 11);

        Assert.Equal(["first", next], row.Lifts(2));
    }
}
