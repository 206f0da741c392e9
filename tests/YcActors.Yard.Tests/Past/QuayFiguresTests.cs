using YcActors.Yard.Past;

namespace YcActors.Yard.Tests.Past;

public sealed class QuayFiguresTests
{
    [Fact]
    public void A_cranes_hours_run_from_its_first_box_on_each_vessel_to_its_last()
    {
        var figures = QuayFigures.Of(
        [
            ("QC1", "Ada", Minute(30)), ("QC1", "Ada", Minute(0)), ("QC1", "Ada", Minute(10)),
            ("QC1", "barge", Minute(200)), ("QC1", "barge", Minute(215)),
            ("QC2", "Ada", Minute(5)), ("QC2", "Ada", Minute(20)),
        ]);

        Assert.Equal(new(Moves: 7, CraneHours: 1, MovesPerHour: 7), figures); // 30 + 15 + 15 minutes
    }

    [Fact]
    public void One_box_gives_no_pace_and_none_gives_no_figures()
    {
        Assert.Equal(new(1, 0, null), QuayFigures.Of([("QC1", null, Minute(0))]));
        Assert.Null(QuayFigures.Of([]));
    }

    private static DateTimeOffset Minute(int minute) => DateTimeOffset.UnixEpoch.AddMinutes(minute);
}
