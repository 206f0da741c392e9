using YcActors.Simulation.Traffic;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Traffic;

public sealed class TrafficTests
{
    [Theory]
    [InlineData("Uniform")]
    [InlineData("HotSpots")]
    [InlineData("VesselBursts")]
    public void Every_pattern_gives_each_row_the_rate_of_its_cranes_in_order_of_arrival(string pattern)
    {
        var trucks = Generated(Rows(144, [10, 70, 130], [70], []), seed: 1, hours: 500, Enum.Parse<TrafficPattern>(pattern)).ToList();

        Assert.Equal(48, trucks.Count(truck => truck.Place.Block == "A1") / 500.0, 1.0);
        Assert.Equal(16, trucks.Count(truck => truck.Place.Block == "B1") / 500.0, 0.6);
        Assert.DoesNotContain(trucks, truck => truck.Place.Block == "C1");
        Assert.Equal(trucks.OrderBy(truck => truck.Arrival), trucks);
    }

    [Fact]
    public void The_papers_nine_settings_have_its_gaps_and_its_zones()
    {
        Assert.Equal([180, 240, 270, 225, 270, 300, 270, 300, 330], PaperSetting.All.Select(setting => setting.MeanGapSeconds));
        Assert.All(PaperSetting.All, setting =>
        {
            var trucks = setting.Traffic.Trucks(setting.Terminal, new Chance(1), TimeSpan.FromDays(100)).Take(5000).ToList();
            Assert.Equal(1, trucks[^1].Arrival.TotalSeconds / 5000 / setting.MeanGapSeconds, 0.04);
            Assert.Equal(Enumerable.Range(1, setting.Slots), trucks.Select(truck => truck.Place.Slot).Distinct().Order());
        });
    }

    [Fact]
    public void A_hot_spot_draws_most_of_two_hours_trucks_and_then_moves()
    {
        var periods = Generated(Rows(288, [100]), seed: 1, hours: 8, TrafficPattern.HotSpots, rate: 200).GroupBy(truck => truck.Arrival.Hours / 2);

        var spots = periods.Select(trucks => Enumerable.Range(1, 288)
            .Select(first => (First: first, Share: trucks.Average(truck => truck.Place.Slot >= first && truck.Place.Slot < first + 24 ? 1 : 0)))
            .MaxBy(spot => spot.Share)).ToList();

        Assert.All(spots, spot => Assert.InRange(spot.Share, 0.65, 0.8));
        Assert.Equal(4, spots.DistinctBy(spot => spot.First).Count());
    }

    [Fact]
    public void A_vessel_more_than_doubles_the_traffic_for_half_an_hour()
    {
        var trucks = Generated(OneCrane, seed: 1, hours: 2, TrafficPattern.VesselBursts, rate: 1000);

        var tenMinutes = trucks.CountBy(truck => (int)truck.Arrival.TotalMinutes / 10).Select(count => count.Value).Order().ToList();

        Assert.Equal(125, tenMinutes[4], 20.0); // 750 an hour
        Assert.Equal(292, tenMinutes[^1], 45.0); // and the vessel's 500 in 30 minutes
    }

    [Fact]
    public void A_profile_scales_each_hour_against_the_busiest()
    {
        var model = new TrafficModel(TrafficPattern.Uniform, 100) { Profile = [0, 4, 1] };

        var counts = model.Trucks(OneCrane, new Chance(1), TimeSpan.FromHours(300)).CountBy(truck => (int)truck.Arrival.TotalHours % 3).ToDictionary();

        Assert.False(counts.ContainsKey(0));
        Assert.Equal(10_000, counts[1], 300.0);
        Assert.Equal(2500, counts[2], 150.0);
    }
}
