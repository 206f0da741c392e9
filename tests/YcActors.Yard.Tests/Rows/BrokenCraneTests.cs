using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Rows;

/// <summary>YC2 stands at slot 36, in the middle of its zone 25–48.</summary>
public sealed class BrokenCraneTests
{
    private readonly RowUnderTest _row = new(10, 36, 60);

    [Theory]
    [InlineData(32, "YC1")]
    [InlineData(40, "YC3")]
    public void A_job_that_a_neighbour_can_reach_passes_to_it_and_comes_back_when_the_crane_resumes(int slot, string neighbour)
    {
        _row.Arrive("J1", slot);

        _row.Do(new StopCrane("YC2", At(1)));
        Assert.Equal((neighbour, null), (_row.Job("J1").Crane, _row.Job("J1").Deferral));

        _row.Do(new ResumeCrane("YC2", At(2)));
        Assert.Equal("YC2", _row.Job("J1").Crane);
    }

    [Theory]
    [InlineData(33)]
    [InlineData(39)]
    public void A_job_within_the_separation_is_blocked_with_the_reason(int slot)
    {
        _row.Arrive("J1", slot);

        _row.Do(new StopCrane("YC2", At(1)));

        Assert.Equal(new Deferral(DeferralKind.Blocked, "crane 'YC2' is stopped, and no other crane can get there"), _row.Job("J1").Deferral);
    }

    [Fact]
    public void A_crane_that_broke_down_on_its_way_blocks_all_of_that_way_until_it_says_where_it_stands()
    {
        _row.Arrive("J1", slot: 46);
        _row.Plan("YC2");
        _row.Now = 5;

        _row.Do(new StopCrane("YC2", At(5)));
        Assert.Equal(DeferralKind.Blocked, _row.Job("J1").Deferral?.Kind);

        _row.Do(new ReportPosition("YC2", At(6), RowUnderTest.Slot(38)));
        _row.Plan("YC3");
        Assert.Equal("Serve 46", _row.Told("YC3"));
    }

    [Fact]
    public void A_lift_stays_with_the_crane_that_broke_down_under_it()
    {
        _row.Arrive("J1", slot: 36);

        _row.Do(new StartLift("J1", At(0), "YC2"), new StopCrane("YC2", At(1)));

        Assert.Equal((JobState.Lifting, "YC2"), (_row.Job("J1").State, _row.Job("J1").Crane));
    }

    [Fact]
    public void A_resumed_crane_gets_a_new_instruction_even_if_its_stop_was_never_heard()
    {
        _row.Arrive("J1", slot: 46);
        _row.Plan("YC2");

        _row.Do(new ResumeCrane("YC2", At(60)));

        Assert.Equal(("Serve 46", 10_002), (_row.Told("YC2"), _row.Crane("YC2").Instruction!.Number));
    }
}
