using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Rows;

public sealed class CancelledLiftTests
{
    private readonly RowUnderTest _row = new(5);

    public CancelledLiftTests()
    {
        _row.Arrive("J", 5);
        _row.Do(new CancelJob("J", At(10)));
    }

    [Fact]
    public void A_start_after_the_cancellation_raises_an_alert_that_outlasts_the_lift()
    {
        Assert.Contains("had been cancelled", _row.Hear(new StartLift("J", At(10), "YC1")));
        _row.Do(new CompleteLift("J", At(11), "YC1"));

        Assert.Equal([AlertKind.CancelledLift], _row.Alerts());
        _row.WaitUntil(911);
        Assert.Empty(_row.Alerts());
    }

    [Fact]
    public void It_ends_when_the_driver_gives_the_lift_up()
    {
        _row.Do(new StartLift("J", At(20), "YC1"));
        Assert.Equal([AlertKind.CancelledLift], _row.Alerts());

        _row.Do(new AbortLift("J", At(30), "YC1"));
        Assert.Empty(_row.Alerts());
    }
}
