using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;
using YcActors.Yard.Timings;

namespace YcActors.Yard.Tests.Timings;

/// <summary>The file says that a lift takes 120 s, and a slot of 6.5 m takes 3 s.</summary>
public class LearningTests
{
    private static readonly Terminal Filed = new([new Row("A", [new Block("A1", 36)])], []);

    private readonly List<PastJob> _lifts = [];

    private Terminal Learnt => Filed.With(Learning.From(Filed, _lifts));

    [Fact]
    public void The_files_time_stands_until_the_twentieth_lift()
    {
        Lift(19, seconds: 150);
        Assert.Equal(120, Planned("YC1"));
        Lift(1, seconds: 150);
        Assert.Equal(150, Planned("YC1"));
    }

    [Fact]
    public void Double_taps_and_forgotten_taps_change_nothing_even_in_great_numbers()
    {
        Lift(40, seconds: 0.5);
        Lift(15, seconds: 140);
        Lift(8, seconds: 600);
        Lift(3, seconds: 20);
        Lift(15, seconds: 160);
        Lift(40, seconds: 7200);

        Assert.Equal(150, Planned("YC1"));
    }

    [Fact]
    public void Each_crane_and_kind_has_its_own_time_and_a_new_crane_gets_the_others()
    {
        Lift(20, seconds: 100, "YC1", LiftKind.Pick);
        Lift(20, seconds: 140, "YC2", LiftKind.Pick);
        Lift(20, seconds: 80, "YC1", LiftKind.Drop);

        Assert.Equal(
            [100, 140, 120, 80, 60],
            new[]
            {
                Planned("YC1", LiftKind.Pick), Planned("YC2", LiftKind.Pick), Planned("YC3", LiftKind.Pick),
                Planned("YC2", LiftKind.Drop), Planned("YC1", LiftKind.Shift),
            });
    }

    [Fact]
    public void A_jobs_own_time_is_neither_overruled_nor_learnt_from()
    {
        Lift(20, seconds: 150);
        Lift(50, seconds: 300, own: TimeSpan.FromSeconds(290));

        Assert.Equal((150, 290), (Planned("YC1"), Planned("YC1", own: TimeSpan.FromSeconds(290))));
    }

    [Fact]
    public void A_time_follows_a_change_of_pace()
    {
        Lift(500, seconds: 150);
        Lift(100, seconds: 100);

        Assert.Equal(100, Planned("YC1"));
    }

    [Fact]
    public void The_gantrys_start_and_speed_are_learnt_in_spite_of_breaks()
    {
        foreach (var slots in Enumerable.Range(1, 30))
            Lift(1, seconds: 120, slots: slots, move: slots % 6 == 0 ? 500 : 10 + (4.5 * slots));

        Assert.Equal(10 + 45, Learnt.Rows[0].Gantry.Between(1, 11).TotalSeconds);
        Assert.Equal(30, Filed.Rows[0].Gantry.Between(1, 11).TotalSeconds);
    }

    private double Planned(string crane, LiftKind? kind = null, TimeSpan? own = null) =>
        Learnt.ServiceOf(new YardJob("J", "A", new("A1", 1)) { Crane = crane, Kind = kind, Service = own })
            .TotalSeconds;

    private void Lift(
        int count, double seconds, string crane = "YC1", LiftKind? kind = null, TimeSpan? own = null, int slots = 0,
        double move = 0)
    {
        for (var lift = 0; lift < count; lift++)
        {
            var start = (_lifts.LastOrDefault()?.Time ?? SetClock.Start).AddSeconds(move);
            _lifts.Add(new("J", 0, 0, JobEnding.Done, start.AddSeconds(seconds), "A", new("A1", 1))
            {
                Crane = crane,
                Kind = kind,
                Service = own,
                Arrival = SetClock.Start,
                ArrivalSource = ArrivalSource.Observed,
                Start = start,
                GantryMetres = 6.5 * slots,
            });
        }
    }
}
