using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Stacks;

public sealed class CareTests
{
    private static readonly Dictionary<string, Cargo> Cargoes = new()
    {
        ["dangerous"] = new(Imdg: "3"),
        ["reefer"] = new(IsoType: "22R1"),
        ["out of gauge"] = new(OutOfGauge: true),
    };

    [Theory]
    [InlineData("dangerous", "dangerous goods, class 3")]
    [InlineData("reefer", "reefer")]
    [InlineData("out of gauge", "out of gauge")]
    public void It_is_moved_only_once_the_truck_has_come_and_the_driver_is_told_what_it_is(string cargo, string words)
    {
        var row = With(StackedRow.Of("ABC"), "B", cargo);
        row.Announce(LiftKind.Pick, "A", arrival: 900);

        Assert.Equal("Shift C to 2.1", row.Lift());
        Assert.Empty(row.Plan().Order);
        row.Do(new MarkArrived("Pick A", At(300)));
        row.Plan();
        var lift = row.Crane().Instruction!.Lift!;
        Assert.Equal(("B", words), (lift.ContainerId, lift.Cargo!.Care));
    }

    [Fact]
    public void An_operators_pin_on_the_pick_is_a_need()
    {
        var row = With(StackedRow.Of("AB"), "B", "out of gauge");
        row.Announce(LiftKind.Pick, "A", arrival: 900);
        row.Do(new PinJob("YC1", At(row.Now), "Pick A"));

        Assert.Equal("Shift B to 2.1", row.Lift());
        Assert.True(row.State.Inventory.Find("B")!.Cargo!.OutOfGauge);
    }

    [Theory]
    [InlineData("dangerous", true, false)]
    [InlineData("reefer", false, false)]
    [InlineData("reefer", true, true)]
    public void We_choose_no_place_for_a_dangerous_box_and_only_a_powered_one_for_a_reefer(
        string cargo, bool hasPower, bool isChosen)
    {
        var row = With(StackedRow.Of("AB"), "B", cargo);
        var layout = new Row("A", [new Block("A1", 72)]) { Powered = hasPower ? ["A1"] : [] };
        row.Terminal = row.Terminal with { Rows = row.Terminal.Rows.SetItem(0, layout) };
        row.Announce(LiftKind.Pick, "A", arrival: 0);
        row.Do(Drop("free", cargo), Drop("placed", cargo) with { Spot = new(StackedRow.Bay, Stack: 3) });

        Assert.Equal(isChosen, row.State.Jobs.Single(job => job.For is not null).Destination is not null);
        Assert.Equal(isChosen, row.Job("free").Where.Stack is not null);
        Assert.Equal(3, row.Job("placed").Where.Stack);
    }

    [Fact]
    public void An_alert_asks_for_a_dangerous_boxs_stack_until_the_terminal_system_names_one()
    {
        var row = With(StackedRow.Of("AB"), "B", "dangerous");
        row.Announce(LiftKind.Pick, "A", arrival: 0);
        row.Plan();
        Assert.Equal([AlertKind.StackNeeded], row.Alerts());

        var shift = new AnnounceJob("aside", At(1), StackedRow.Bay) { Kind = LiftKind.Shift, ContainerId = "B" };
        row.Do(shift with { To = new(StackedRow.Bay, Stack: 3) });

        Assert.Empty(row.Alerts());
        Assert.Equal("Shift B to 3.1", row.Lift());
    }

    [Fact]
    public void Nothing_goes_on_top_of_a_box_that_is_out_of_gauge_even_if_its_job_says_so()
    {
        var row = With(StackedRow.Of("Z", "ABC", "DEF"), "Z", "out of gauge");
        row.Announce(LiftKind.Pick, "B", arrival: 0);
        row.Do(Drop("drop", cargo: null) with { Spot = new(StackedRow.Bay, Stack: 1) });

        Assert.Equal(11, row.State.Jobs.Single(job => job.For is not null).Destination!.Place.Slot);
        Assert.Null(row.Job("drop").Where.Stack);
    }

    [Fact]
    public void A_report_or_a_list_that_says_nothing_of_the_cargo_leaves_it_as_it_was()
    {
        var row = With(StackedRow.Of("A"), "A", "dangerous");

        row.Place("A", stack: 2, tier: 1);
        row.Stocked("A");
        Assert.True(row.State.Inventory.Find("A")!.Cargo!.IsDangerous);
        row.Do(new PlaceBox("A", At(50), new(StackedRow.Bay, 1, 1)) { Cargo = new(Imdg: "") });
        Assert.False(row.State.Inventory.Find("A")!.Cargo!.IsDangerous);
    }

    [Fact]
    public void A_stack_that_a_driver_names_is_not_believed_if_it_is_full()
    {
        var row = StackedRow.Of("ABC", "DE");
        row.Announce(LiftKind.Pick, "D", arrival: 0);

        row.Lift(elsewhere: new(StackedRow.Bay, Stack: 1));

        Assert.Null(row.State.Inventory.Find("E")!.Spot.Tier);
        Assert.Null(row.State.DepartedJobs.Single().Destination!.Tier);
    }

    private static AnnounceJob Drop(string id, string? cargo) => new(id, At(1), StackedRow.Bay)
    {
        Kind = LiftKind.Drop,
        ContainerId = id,
        Cargo = cargo is null ? null : Cargoes[cargo],
    };

    private static RowUnderTest With(RowUnderTest row, string box, string cargo)
    {
        row.Do(new PlaceBox(box, At(0), row.State.Inventory.Find(box)!.Spot) { Cargo = Cargoes[cargo] });
        return row;
    }
}
