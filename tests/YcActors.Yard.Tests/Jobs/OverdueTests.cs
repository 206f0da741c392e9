using YcActors.Yard.Jobs;

namespace YcActors.Yard.Tests.Jobs;

public sealed class OverdueTests
{
    private static readonly DateTimeOffset Now = new(2026, 3, 2, 9, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(60, false, 60)]
    [InlineData(0, false, 10)]
    [InlineData(-600, false, 1210)] // 10 + 2 × 600
    [InlineData(-600, true, -600)]
    public void An_overdue_truck_is_expected_in_twice_its_delay(int predicted, bool arrived, int planned) =>
        Assert.Equal(Now.AddSeconds(planned), Overdue.ToPlanFor(Now.AddSeconds(predicted), arrived, Now));
}
