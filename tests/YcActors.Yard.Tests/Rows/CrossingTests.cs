using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Rows;

public sealed class CrossingTests
{
    private static readonly AdoptCrane Newcomer = new(new YardCrane("YC9", "B", 0, new("A", Stretch.At(0)) { Mark = 9 })
    {
        Transfers = 1,
        ArrivesAt = At(600),
        LeftFrom = new("B1", 18),
        Passage = new("A", new("B1", 18), new("A1", 36), TimeSpan.FromSeconds(645)),
    });

    [Fact]
    public void A_crane_gantries_to_the_crossing_before_it_is_told_to_leave_and_takes_longer_for_the_row_crossed()
    {
        var row = WithCrossingAt(36, 10, 60);

        row.Do(new TransferCrane("YC2", At(0), "B"));
        Assert.Equal("Move 36", row.Told("YC2"));
        row.Report("YC2", slot: 36);
        Assert.Equal("Transfer", row.Told("YC2"));
        row.Report("YC2", slot: 36);

        Assert.Equal(("B", At(645)), (row.State.DepartedCranes[0].Row, row.State.DepartedCranes[0].ArrivesAt));
    }

    [Theory]
    [InlineData("YC1", 10)]
    [InlineData("YC2", 34)]
    public void An_unconfirmed_claim_that_keeps_a_crane_from_leaving_raises_an_alert(string leaving, int crossing)
    {
        var row = WithCrossingAt(crossing, 10, 40);
        row.Arrive("called off", slot: 36);
        row.Plan();
        row.Do(new CancelJob("called off", At(0)), new TransferCrane(leaving, At(0), "B"));

        row.WaitUntil(20);
        Assert.Equal([AlertKind.UnconfirmedClaim], row.Alerts());
        row.Do(new PlaceCrane("YC1", At(21), RowUnderTest.Slot(10)) { By = "operator" });

        Assert.Equal(leaving == "YC1" ? "Transfer" : "Move 34", row.Told(leaving));
    }

    [Fact]
    public void A_crane_cannot_be_sent_past_its_neighbour_to_a_crossing() => Assert.Contains(
        "cannot get to a crossing", WithCrossingAt(1, 10, 60).Refused(new TransferCrane("YC2", At(0), "B")).Reason);

    [Fact]
    public void A_newcomer_enters_between_two_cranes_only_once_its_neighbour_has_made_way()
    {
        var row = WithCrossingAt(36, 35, 60);

        row.Do(Newcomer);
        row.WaitUntil(600);
        Assert.Equal(("Hold", "Move 32"), (row.Told("YC9"), row.Told("YC1")));
        row.Report("YC1", slot: 32);

        Assert.Equal(["YC1", "YC9", "YC2"], row.State.Cranes.Select(crane => crane.Id));
        Assert.Equal("Move 36", row.Told("YC9"));
    }

    [Fact]
    public void A_newcomer_waits_outside_while_a_stopped_crane_stands_at_the_crossing()
    {
        var row = WithCrossingAt(36, 35, 60);

        row.Do(new StopCrane("YC1", At(0)), Newcomer);
        row.WaitUntil(600);

        Assert.Equal(("Hold", false), (row.Told("YC9"), row.Crane("YC9").IsOnRail));
    }

    [Fact]
    public void A_crane_that_is_called_off_keeps_its_place_even_if_its_driver_then_confirms_the_transfer()
    {
        var row = new RowUnderTest(10);
        row.Arrive("J1", slot: 20);
        row.Do(new TransferCrane("YC1", At(0), "B"));
        var transfer = row.Crane().Grant.Last;

        row.Do(
            new CallOffTransfer("YC1", At(5), "B"), new ReportPosition("YC1", At(6), RowUnderTest.Slot(10), transfer));
        row.Plan();

        Assert.Equal("Serve 20", row.Told("YC1"));
    }

    [Fact]
    public void A_truck_in_a_row_with_no_crane_offers_the_crane_with_the_least_work_first()
    {
        var row = new RowUnderTest(10, 60);
        row.Arrive("J1", slot: 5);
        Command[] truck = [new AnnounceJob("J2", At(0), new("B1", 1)), new MarkArrived("J2", At(0))];
        var empty = truck.Aggregate(
            RowRules.Open(row.Terminal, "B", At(0)), (state, news) =>
                RowRules.Decide(row.Terminal, state, news, At(0)).State!);

        var alert = Assert.Single(AlertRules.Of(row.Terminal, [row.State, empty], At(1)));

        Assert.Equal(
            [("YC2", "B"), ("YC1", "B")],
            alert.Remedies.Where(each => each.Kind == RemedyKind.Transfer).Select(each => (each.Id, each.ToRow)));
    }

    private static RowUnderTest WithCrossingAt(int slot, params int[] craneSlots)
    {
        var row = new RowUnderTest(craneSlots);
        row.Terminal =
            row.Terminal with { Crossings = [new([new("A1", slot), new("B1", 18)], TimeSpan.FromSeconds(45))] };
        return row;
    }
}
