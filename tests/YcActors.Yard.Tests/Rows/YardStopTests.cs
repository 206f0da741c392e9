using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Rows;

public sealed class YardStopTests
{
    private static readonly StopYard Wind = new(new(At(10), "manager", "wind")), Calm = new(Stop: null);

    private readonly RowUnderTest _row = new(5, 20, 40, 60);

    [Fact]
    public void Every_crane_is_told_why_and_a_waiting_truck_says_so()
    {
        _row.Arrive("J", 8);
        _row.Plan();
        _row.Do(Wind);

        Assert.All(
            _row.State.Cranes.Select(crane => crane.Instruction!.Reason).Append(_row.Job("J").Deferral!.Reason),
            reason => Assert.Equal("all cranes are stopped (wind)", reason));
        _row.Do(Calm);
        _row.Plan();
        Assert.Equal("Serve 8", _row.Told("YC1"));
    }

    [Fact]
    public void Its_end_leaves_alone_the_cranes_that_stopped_for_another_reason_before_or_meanwhile()
    {
        _row.Do(new StopCrane("YC1", At(5)), Wind);
        _row.Do(new StopCrane("YC2", At(20)), new StopCrane("YC3", At(20)) { By = "fitter" }, Calm);

        Assert.Equal([true, true, true, false], _row.State.Cranes.Select(crane => crane.Stopped));
        Assert.Equal([null, null, "fitter", null], _row.State.Cranes.Select(crane => crane.StoppedBy));
    }

    [Fact]
    public void Nobody_resumes_one_crane_meanwhile_but_a_repair_counts_afterwards()
    {
        _row.Do(new StopCrane("YC1", At(5)), Wind, new ResumeCrane("YC1", At(20)), new ResumeCrane("YC2", At(20)));

        Assert.Equal(RefusalKind.Conflict, _row.Refused(new ResumeCrane("YC3", At(20)) { By = "fitter" }).Kind);
        Assert.All(_row.State.Cranes, crane => Assert.True(crane.Stopped));
        _row.Do(Calm);
        Assert.All(_row.State.Cranes, crane => Assert.False(crane.Stopped));
    }

    [Fact]
    public void Neither_a_waiting_truck_nor_a_lift_that_it_holds_up_raises_an_alert()
    {
        _row.Arrive("lifted", 5);
        _row.Arrive("waiting", 20);
        _row.Do(new StartLift("lifted", At(0), "YC1"), Wind);

        _row.WaitUntil(3600);
        Assert.Empty(_row.Alerts());
        _row.Do(Calm);
        Assert.Empty(_row.Alerts());
    }

    [Fact]
    public void A_row_that_the_file_adds_meanwhile_is_stopped_too()
    {
        _row.Do(Wind);
        var grown = _row.Terminal with
        {
            Rows = _row.Terminal.Rows.Add(new Row("C", [new Block("C1", 10)])),
            Cranes = _row.Terminal.Cranes.Add(new("YC9", new("C1", 1))),
        };

        var added = RowRules.Reopen(grown, new("C"), StartUpFindings.Of(grown, [_row.State], null, At(20)), At(20));

        Assert.True(added.FindCrane("YC9")!.Stopped);
    }
}
