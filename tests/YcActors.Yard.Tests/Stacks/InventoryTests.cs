using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Stacks;

public sealed class InventoryTests
{
    [Fact]
    public void A_box_that_is_reported_in_anothers_place_wins_it_and_the_other_is_kept_until_it_is_found()
    {
        var row = StackedRow.Of("AB");

        Assert.Contains("'B' needs a check", row.Place("C", stack: 1, tier: 2));

        Assert.Equal(["AC", "", ""], row.Picture());
        Assert.Equal(new Spot(StackedRow.Bay), row.State.Inventory.Find("B")!.Spot);
        Assert.Equal([AlertKind.UnsureStack], row.Alerts());
        row.Place("B", stack: 2, tier: 1);
        Assert.Empty(row.Alerts());
    }

    [Fact]
    public void Boxes_come_down_when_the_one_under_them_is_removed()
    {
        var row = StackedRow.Of("ABC");

        row.Do(new RemoveBox("A", At(1)));

        Assert.Equal(["BC", "", ""], row.Picture());
        Assert.Equal([AlertKind.UnsureStack, AlertKind.UnsureStack], row.Alerts());
    }

    [Fact]
    public void A_stack_may_be_reported_from_the_top_down()
    {
        var row = StackedRow.Of();
        row.Place("B", stack: 1, tier: 2);
        Assert.Equal([AlertKind.UnsureStack], row.Alerts());

        row.Place("A", stack: 1, tier: 1);

        Assert.Equal(["AB", "", ""], row.Picture());
        Assert.Empty(row.Alerts());
    }

    [Fact]
    public void A_late_report_does_not_bring_a_box_back()
    {
        var row = StackedRow.Of();
        row.Do(new RemoveBox("A", At(100)));

        Assert.Contains("newer report", row.Hear(new PlaceBox("A", At(99), new(StackedRow.Bay, 1, 1))));
        Assert.Null(row.State.Inventory.Find("A"));
    }

    [Theory]
    [InlineData(10, 4, 1, 20, "stack")]
    [InlineData(10, 1, 4, 20, "tier")]
    [InlineData(72, 1, 1, 40, "slot")]
    public void A_place_that_the_block_does_not_have_is_refused(
        int slot, int stack, int tier, int size, string field) =>
        Assert.Equal(field, StackedRow.Of().Refused(
            new PlaceBox("A", At(0), new(RowUnderTest.Slot(slot), stack, tier)) { Size = size }).Field);

    [Fact]
    public void A_pick_that_names_another_stack_moves_its_box_there_and_raises_an_alert()
    {
        var row = StackedRow.Of("A", "B");

        row.Do(new AnnounceJob("pick", At(1), StackedRow.Bay)
        {
            Kind = LiftKind.Pick,
            ContainerId = "A",
            Spot = new(StackedRow.Bay, 2, 2),
        });

        Assert.Equal(["", "BA", ""], row.Picture());
        Assert.Equal([AlertKind.UnsureStack], row.Alerts());
    }

    [Theory]
    [InlineData(600)]
    [InlineData(86_400)]
    public void A_pick_follows_its_box_to_another_bay(double arrival)
    {
        var row = StackedRow.Of("A");
        row.Announce(LiftKind.Pick, "A", arrival);

        row.Place("A", stack: 2, tier: 1, slot: 30);

        Assert.Equal(RowUnderTest.Slot(30), row.Job("Pick A").Place);
    }

    [Fact]
    public void Reopening_a_lift_puts_its_box_back()
    {
        var row = StackedRow.Of("AB");
        row.Announce(LiftKind.Pick, "B", arrival: 0);
        row.Lift();

        row.Do(new ReopenJob("Pick B", At(row.Now)));

        Assert.Equal(["AB", "", ""], row.Picture());
    }

    [Fact]
    public void A_block_with_no_inventory_gets_none_from_lifts()
    {
        var row = new RowUnderTest(10);
        row.Announce(LiftKind.Drop, "A", arrival: 0);

        row.Lift();

        Assert.Same(Inventory.None, row.State.Inventory);
    }

    [Fact]
    public void A_lift_stores_only_its_own_box()
    {
        var row = StackedRow.Of("AB", "CD");
        row.Announce(LiftKind.Pick, "B", arrival: 0);
        var before = row.State;

        row.Lift();

        Assert.Equal(["B"], RowChange.Between(before, row.State).Inventory!.Boxes!.Value.Select(box => box.Id));
    }
}
