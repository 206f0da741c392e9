using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Rows;

public sealed class TransferTests
{
    private static readonly AdoptCrane Newcomer = new(
        new YardCrane("YC9", "B", 0, new("A", Stretch.At(0)) { Mark = 9 }) { Transfers = 1, ArrivesAt = At(600) });

    [Fact]
    public void A_crane_finishes_its_lift_before_it_is_told_to_leave_and_its_jobs_pass_to_its_neighbour()
    {
        var row = new RowUnderTest(10, 40);
        row.Arrive("lifted", slot: 40);
        row.Arrive("J1", slot: 60);
        row.Do(new StartLift("lifted", At(0), "YC2"), new TransferCrane("YC2", At(1), "B"));
        Assert.Null(row.Told("YC2"));

        row.Do(new CompleteLift("lifted", At(120), "YC2"));
        Assert.Equal(("Transfer", DeferralKind.Blocked), (row.Told("YC2"), row.Job("J1").Deferral?.Kind));

        row.Now = 130;
        row.Report("YC2", slot: 40);
        Assert.Equal(("B", At(730)), (row.State.LastKnownCrane("YC2")!.Row, row.State.LastKnownCrane("YC2")!.ArrivesAt));
        Assert.Equal(("YC1", null), (row.Job("J1").Crane, row.Job("J1").Deferral));
    }

    [Fact]
    public void A_crane_that_stopped_on_its_way_has_left_once_it_is_seen_in_its_new_row()
    {
        var row = new RowUnderTest(10, 40);

        row.Do(new TransferCrane("YC2", At(0), "B"), new StopCrane("YC2", At(1)), new ReportPosition("YC2", At(2), new Place("B1", 1)));

        Assert.Equal(["YC1"], row.State.Cranes.Select(crane => crane.Id));
    }

    [Fact]
    public void A_crane_that_breaks_down_just_after_confirming_its_transfer_is_still_in_its_neighbours_way()
    {
        var row = new RowUnderTest(10, 40);
        row.Do(new TransferCrane("YC2", At(0), "B"));
        row.Report("YC2", slot: 40);
        var stop = new AskRow("B", new StopCrane("YC2", At(5))) { Adopt = new AdoptCrane(row.State.DepartedCranes[0]) };
        var (rowB, _) = stop.ApplyTo(row.Terminal, RowRules.Open(row.Terminal, "B", At(0)), At(5));

        row.Do(new AdoptCrane(rowB.Cranes[0]));
        row.Arrive("J", slot: 40);

        Assert.StartsWith("crane 'YC2' may be in this row", row.Job("J").Deferral?.Reason);
    }

    [Fact]
    public void A_newcomer_gets_no_job_until_its_journey_is_over()
    {
        var row = new RowUnderTest(40);
        row.Arrive("J1", slot: 5);

        row.Do(Newcomer, new DrawZones([new("YC9", new(1, 20)), new("YC1", new(21, 72))]));
        Assert.Equal("YC1", row.Job("J1").Crane);

        row.WaitUntil(600);
        Assert.Equal("YC9", row.Job("J1").Crane);
    }

    [Fact]
    public void A_newcomer_for_which_there_is_no_room_takes_none_from_the_crane_that_is_there()
    {
        var row = new RowUnderTest(1, 7);
        row.Arrive("J1", slot: 3);
        row.Do(new StopCrane("YC2", At(0)), Newcomer);

        row.WaitUntil(600);
        row.Plan();

        Assert.Equal(("Hold", "Serve 3"), (row.Told("YC9"), row.Told("YC1")));
    }
}
