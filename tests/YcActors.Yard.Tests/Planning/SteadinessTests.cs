using YcActors.Scheduling;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Planning;

public sealed class SteadinessTests
{
    [Fact]
    public void The_default_overtake_limit_grows_in_a_backlog_but_one_that_is_set_does_not()
    {
        var tenMinutes = TimeSpan.FromMinutes(10);
        static TimeSpan? Limit(DispatchSettings settings, int slotsApart) => Overtaking.LimitFor(
            settings,
            Enumerable.Range(0, 5).Select(index =>
                new Job($"J{index}", 1 + (index % 2 * slotsApart), TimeSpan.FromSeconds(index - 3000), TimeSpan.Zero)),
            Gantry.Uniform(6.5, 7.8));

        Assert.Equal(tenMinutes, Limit(new(), slotsApart: 24));
        Assert.Equal(TimeSpan.FromSeconds(3000), Limit(new(), slotsApart: 25)); // Four moves of 75 s.
        Assert.Equal(tenMinutes, Limit(new() { OvertakeLimit = tenMinutes }, slotsApart: 25));
    }

    [Fact]
    public void Predictions_that_swap_two_trucks_call_the_driver_away_only_once_the_other_is_there()
    {
        var row = new RowUnderTest(10);
        row.Expect("A", slot: 10, arrival: 300);
        row.Expect("B", slot: 10, arrival: 320);
        row.Plan();

        row.Do(new PredictArrival("A", At(10), At(380)));
        Assert.Equal("A", row.Plan().FirstJob);

        row.Do(new MarkArrived("B", At(320)));
        Assert.Equal("B", row.Plan().FirstJob);
    }

    [Fact]
    public void A_driver_is_sent_to_one_of_several_predicted_trucks_only_when_it_is_time_to_set_off()
    {
        var row = new RowUnderTest(10);
        row.Expect("A", slot: 30, arrival: 500);
        row.Expect("B", slot: 5, arrival: 900);
        row.Do(new PredictArrival("A", At(1), At(600)));

        Assert.Equal((At(480), null), (row.Plan().HeldUntil, row.Told("YC1"))); // 1.5 × 60 s of gantry, and 30 s.

        row.WaitUntil(480);
        row.Plan();
        Assert.Equal("Serve 30", row.Told("YC1"));
    }
}
