using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Rows;

public sealed class RefittingTests
{
    private readonly RowUnderTest _row = new(10, 60);

    public RefittingTests()
    {
        _row.Arrive("near", slot: 5);
        _row.Arrive("far", slot: 70);
    }

    [Fact]
    public void The_jobs_of_a_removed_crane_pass_to_the_rest() => Assert.Equal("YC1", Reopen(WithoutYC2()).Jobs.Find("far")!.Crane);

    [Fact]
    public void An_added_crane_takes_its_place_along_the_rail_and_a_zone()
    {
        var row = Reopen(_row.Terminal with { Cranes = _row.Terminal.Cranes.Add(new("YC3", RowUnderTest.Slot(1))) });

        Assert.Equal([("YC3", 24), ("YC1", 48), ("YC2", 72)], row.Cranes.Select(crane => (crane.Id, crane.Zone.To)));
    }

    [Fact]
    public void A_new_block_in_front_leaves_cranes_and_instructions_where_they_were()
    {
        _row.Plan();

        var crane = Reopen(WithRowA(new Block("A0", 20), new Block("A1", 72))).FindCrane("YC1")!;

        Assert.Equal((30, 25, 1), (crane.Slot, crane.Instruction!.Slot, crane.Instruction.Number));
    }

    [Fact]
    public void Jobs_that_lose_their_slot_block_or_row_are_in_the_way()
    {
        Assert.Equal("block 'A1' now has slots 1 to 69: far", Refused(WithRowA(new Block("A1", 69))));
        Assert.Equal("row 'A' no longer has block 'A1': far, near", Refused(WithRowA(new Block("A2", 72))));
        Assert.Equal("row 'A' is gone: far, near", Refused(WithoutRowA()));
    }

    [Fact]
    public void A_lift_whose_crane_is_removed_is_in_the_way()
    {
        _row.Do(new StartLift("far", At(0), "YC2"));

        Assert.Equal("crane 'YC2' is taken from its row in mid-lift: far", Refused(WithoutYC2()));
    }

    [Fact]
    public void A_job_on_its_way_to_another_row_needs_both_rows_until_it_is_there()
    {
        _row.Do(new CancelJob("near", At(1)), new AnnounceJob("far", At(1), new Place("B1", 3)));
        var arrived = RowJobs.Adopt(new RowState("B"), _row.Job("far"));

        Assert.Equal("row 'B' is gone: far", Refused(_row.Terminal with { Rows = [_row.Terminal.Rows[0]] }));
        Assert.Equal("row 'A' is gone before it has handed over: far", Refused(WithoutRowA()));
        Assert.Empty(InTheWay.Jobs(WithoutRowA(), [_row.State, arrived]));
    }

    [Fact]
    public void A_crane_that_was_to_leave_for_a_removed_row_stays()
    {
        _row.Do(new TransferCrane("YC2", At(0), "B"));

        var row = Reopen(_row.Terminal with { Rows = [_row.Terminal.Rows[0]] });

        Assert.Equal((null, null), (row.FindCrane("YC2")!.LeavingFor, row.Jobs.Find("far")!.Deferral));
    }

    [Fact]
    public void A_stopped_crane_that_the_file_puts_into_another_row_stays_stopped_and_its_numbers_go_on()
    {
        _row.Plan();
        _row.Do(new StopCrane("YC1", At(0)) { By = "fitter" });
        var changed = _row.Terminal with { Cranes = [new("YC1", new Place("B1", 3)), _row.Terminal.Cranes[1]] };

        var crane =
            RowRules.Reopen(changed, new RowState("B"), StartUpFindings.Of(changed, [_row.State], null, At(1)), At(1))
            .Cranes[0];

        Assert.Equal((3, "fitter"), (crane.Slot, crane.StoppedBy));
        Assert.True(crane.Instruction?.Number > _row.Crane().Instruction!.Number);
    }

    [Fact]
    public void A_crane_that_is_added_again_is_not_the_one_that_its_route_still_carries()
    {
        var carried = _row.Crane("YC2") with { Transfers = 1 };
        var without = Reopen(WithoutYC2());

        Assert.Same(carried, StartUpFindings.Of(_row.Terminal, [_row.State], null, At(0)).UnlessRemoved(carried));
        Assert.Null(StartUpFindings.Of(_row.Terminal, [without], null, At(0)).UnlessRemoved(carried));
    }

    private Terminal WithoutYC2() => _row.Terminal with { Cranes = [_row.Terminal.Cranes[0]] };

    private Terminal WithoutRowA() => new([_row.Terminal.Rows[1]], []);

    private Terminal WithRowA(params Block[] blocks) => _row.Terminal with { Rows = [new Row("A", [.. blocks])] };

    private string Refused(Terminal changed) => string.Join(
        "; ", InTheWay.Jobs(changed, [_row.State]).Select(jobs => $"{jobs.Key}: {string.Join(", ", jobs)}"));

    private RowState Reopen(Terminal changed)
    {
        Assert.Equal("", Refused(changed));
        return RowRules.Reopen(changed, _row.State, StartUpFindings.Of(changed, [_row.State], null, At(0)), At(0));
    }
}
