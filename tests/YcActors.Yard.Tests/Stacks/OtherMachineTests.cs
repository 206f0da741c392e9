using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Stacks;

public sealed class OtherMachineTests
{
    private readonly RowUnderTest _row = StackedRow.Of("A", "B");

    public OtherMachineTests() => _row.Terminal = _row.Terminal with { OtherMachines = ["RS*", "EH1", "YC*"] };

    [Fact]
    public void Its_lift_takes_the_job_from_the_crane_and_the_box_from_the_stack()
    {
        _row.Announce(LiftKind.Pick, "A", arrival: 0);
        _row.Plan();

        _row.Do(new StartLift("Pick A", At(10), "RS7"));
        Assert.Null(_row.Crane().Instruction?.JobId);
        Assert.Empty(_row.Alerts());
        _row.Do(new CompleteLift("Pick A", At(70), "RS7"));

        Assert.Equal((JobState.Done, "RS7"), (_row.Job("Pick A").State, _row.Job("Pick A").Crane));
        Assert.Equal(["", "B", ""], _row.Picture());
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(null, null)]
    public void Its_box_is_not_taken_to_be_on_a_stack_that_only_we_chose(int? announced, int? stack)
    {
        _row.Do(new AnnounceJob("J", At(0), StackedRow.Bay)
        {
            Kind = LiftKind.Drop,
            ContainerId = "C",
            Spot = new(StackedRow.Bay, announced),
        });
        Assert.NotNull(_row.Job("J").Where.Stack);

        _row.Do(new CompleteLift("J", At(70), "EH1"));

        Assert.Equal(new Spot(StackedRow.Bay, stack, Tier: stack), _row.State.Inventory.Find("C")!.Spot);
    }

    [Fact]
    public void A_lift_that_it_never_ends_raises_an_alert()
    {
        _row.Arrive("J", 30);
        _row.Do(new StartLift("J", At(10), "RS7"));

        _row.WaitUntil(1210);

        Assert.Equal([AlertKind.UnfinishedLift], _row.Alerts());
    }

    [Fact]
    public void A_machine_that_is_not_listed_is_refused_and_a_crane_stays_a_crane()
    {
        _row.Arrive("J", 10);

        Assert.Contains("otherMachines", _row.Refused(new StartLift("J", At(0), "EH2")).Reason);
        _row.Do(new StartLift("J", At(0), "YC1"));
        Assert.Equal("J", _row.Crane().Lifting);
    }
}
