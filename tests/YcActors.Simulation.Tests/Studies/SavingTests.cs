using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

/// <summary>The savings that the manual promises. A seed decides every wait, so a change to the rules that costs trucks time fails here.</summary>
[Trait("Runs", "long")]
public sealed class SavingTests
{
    private static readonly Disturbances Usual = new() { EtaError = 0.2 };

    private static readonly Study Heavy = new(OneCrane, chance => PaperSetting.All[0].Traffic.Trucks(OneCrane, chance, TimeSpan.MaxValue).Take(160))
    {
        Policies = [Policy.Rbta],
        Runs = 12,
    };

    private static readonly Terminal SharedRow = Rows(144, [24, 72, 120]);

    private static readonly Study HotSpots = new(SharedRow, chance => new TrafficModel(TrafficPattern.HotSpots, 16).Trucks(SharedRow, chance, TimeSpan.FromHours(6)))
    {
        Policies = [Policy.Rbta],
        Disturbances = Usual,
        Runs = 2,
    };

    [Fact]
    public void With_the_defaults_one_crane_comes_near_hindsight_and_beats_the_simple_rules()
    {
        var result = (Heavy with { Disturbances = Usual, Policies = [Policy.Fcfs, Policy.NearestFirst, Policy.Rbta] }).Run();

        var (fcfs, nearest, rbta) = (result.Policies[0], result.Policies[1], result.Policies[2]);
        Assert.InRange(rbta.MeanWait.Mean / result.HindsightBound.Mean, 1, 1.08);
        Assert.InRange(rbta.SavingAgainst(fcfs).Mean, 0.4, 1);
        Assert.InRange(rbta.MeanWait.Mean, 0, nearest.MeanWait.Mean);
        Assert.InRange(rbta.WorstOfAllRuns, 0, fcfs.WorstOfAllRuns);
    }

    [Fact]
    public void An_hour_of_exact_predictions_is_as_good_as_hindsight()
    {
        var free = OneCrane with { Dispatch = new() { OvertakeLimit = null } };

        var result = (Heavy with { Terminal = free, Disturbances = new() { Lookahead = TimeSpan.FromHours(1) }, Runs = 4 }).Run();

        Assert.InRange(result.Policies[0].MeanWait.Mean / result.HindsightBound.Mean, 1 - 1e-9, 1.01);
    }

    [Fact]
    public void Planned_zones_beat_equal_lengths_and_equal_counts_at_moving_hot_spots()
    {
        static PolicyResult With(ZoneRule zones) => (HotSpots with { Zones = zones }).Run().Policies[0];

        var planned = With(ZoneRule.Planned);

        Assert.InRange(planned.SavingAgainst(With(ZoneRule.Equal)).Mean, 0.4, 1);
        Assert.InRange(planned.SavingAgainst(With(ZoneRule.Balanced)).Mean, 0.1, 1);
    }

    [Fact]
    public void Zones_do_not_suffer_from_knowing_a_whole_window_of_jobs()
    {
        static double MeanWait(int minutes) => (HotSpots with { Disturbances = new() { Lookahead = TimeSpan.FromMinutes(minutes) } }).Run().Policies[0].MeanWait.Mean;

        Assert.InRange(MeanWait(minutes: 60) / MeanWait(minutes: 10), 0, 1.15);
    }
}
