using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Rows;

/// <summary>Old reports that look new. YC1 starts at 5 and YC2 at 60, and it is second 1000.</summary>
public sealed class LateReportTests
{
    private readonly RowUnderTest _row = new(5, 60) { Now = 1000 };

    [Theory]
    [InlineData(990, 990, 700)]
    [InlineData(4000, 4000, 1000)]
    [InlineData(4000, 3900, 1000)]
    [InlineData(1020, 1020, 1300)]
    public void An_old_resumption_does_not_end_a_later_stop(int resumed, int lateCopy, int stopped)
    {
        _row.Hear(new ResumeCrane("YC1", At(resumed)));
        _row.Hear(new StopCrane("YC1", At(stopped)));
        _row.Now = 1020;

        Assert.Contains("stays stopped", _row.Hear(new ResumeCrane("YC1", At(lateCopy))));
        _row.Hear(new ResumeCrane("YC1", At(1021)));
        Assert.False(_row.Crane().Stopped);
    }

    [Fact]
    public void Stops_and_resumptions_with_one_time_count_in_the_order_that_they_come()
    {
        Command[] both = [new StopCrane("YC1", At(1000)), new ResumeCrane("YC1", At(1000))];

        _row.Do([.. both, .. both]);

        Assert.False(_row.Crane().Stopped);
    }

    [Fact]
    public void A_position_from_a_fast_clock_does_not_free_the_place_of_the_last_lift_until_another_agrees()
    {
        LiftAt30();
        _row.Do(new CompleteLift("a", At(1100), "YC1"));
        _row.Arrive("b", slot: 10);
        _row.Plan();

        _row.Hear(new ReportPosition("YC1", At(4000), Slot(20)));
        Assert.Equal(new Stretch(10, 30), _row.Crane().Claim);

        _row.Now = 1110;
        _row.Hear(new ReportPosition("YC1", At(4010), Slot(19)));
        _row.Hear(new ReportPosition("YC1", At(4013), Slot(18)));
        Assert.Equal(new Stretch(10, 18), _row.Crane().Claim);
    }

    [Fact]
    public void A_start_from_a_fast_clock_that_no_instruction_explains_keeps_the_old_place_claimed()
    {
        _row.Arrive("earlier", slot: 10);
        _row.Arrive("a", slot: 30);
        _row.Do(new PinJob("YC1", At(1000), "a"), new ReportPosition("YC1", At(1000), Slot(5)));

        _row.Hear(new StartLift("earlier", At(4000), "YC1"));

        Assert.Equal(new Stretch(5, 30), _row.Crane().Claim);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3000)]
    public void An_older_position_does_not_end_the_doubt_that_a_newer_one_left(int clockError)
    {
        _row.Do(new ReportPosition("YC1", At(1000), Slot(5)));
        _row.Now = 1020;
        _row.Hear(new ReportPosition("YC1", At(1020 + clockError), Slot(62)));

        _row.Hear(new ReportPosition("YC1", At(1010 + clockError), Slot(6)));

        Assert.Equal(new Stretch(5, 62), _row.Crane().Claim);
    }

    [Theory]
    [InlineData(false, 1030)]
    [InlineData(true, 1020)]
    [InlineData(true, 1030)]
    [InlineData(true, 4000)]
    public void A_tap_for_the_lift_in_progress_does_not_show_that_its_crane_has_come_back(bool ended, int dated)
    {
        LiftAt30();
        _row.Do(new ReportPosition("YC1", At(1030), Slot(36)));

        _row.Hear(ended ? new CompleteLift("a", At(dated), "YC1") : new StartLift("a", At(dated), "YC1"));

        Assert.Equal(new Stretch(30, 36), _row.Crane().Claim);
    }

    [Fact]
    public void One_position_from_a_fast_clock_does_not_show_that_a_crane_stands_still()
    {
        _row.Arrive("a", slot: 30);
        _row.Plan();
        _row.Do(new CancelJob("a", At(1000)));

        _row.Now = 1020;
        _row.Hear(new ReportPosition("YC1", At(4000), Slot(5)));
        Assert.Equal(new Stretch(5, 30), _row.Crane().Claim);

        _row.Now = 1021;
        _row.Hear(new ReportPosition("YC1", At(4021), Slot(5)));
        Assert.Equal(new Stretch(5, 5), _row.Crane().Claim);
    }

    [Fact]
    public void An_end_that_is_dated_long_before_an_instruction_does_not_confirm_it()
    {
        _row.Arrive("a", slot: 30);
        _row.Plan();
        _row.Arrive("b", slot: 5);
        _row.Do(new PinJob("YC1", At(1000), "b"));

        _row.Hear(new CompleteLift("b", At(900), "YC1"));

        Assert.Equal(new Stretch(5, 30), _row.Crane().Claim);
    }

    private void LiftAt30()
    {
        _row.Arrive("a", slot: 30);
        _row.Plan();
        _row.Do(new StartLift("a", At(1010), "YC1"));
    }
}
