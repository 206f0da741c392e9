using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

public sealed class StackStudyTests
{
    private static readonly Terminal Stacked = OneCrane with { UsualBay = StackedTraffic.UsualBay };

    [Theory]
    [InlineData("rbta", true, 0)]
    [InlineData("rbta", false, 120)]
    [InlineData("fcfs-pre-gantry", true, 120)]
    [InlineData("fcfs", true, 150)]
    [InlineData("njf", true, 150)]
    public void A_truck_waits_for_two_shifts_unless_they_are_made_ahead(string policy, bool digAhead, double wait)
    {
        var stock = Enumerable.Range(1, 3).Select(tier => new Box($"C{tier}", new(new("A1", 11), 1, tier), default));
        var truck = Truck("J1", arrival: 600, slot: 11) with { Kind = LiftKind.Pick, Container = "C1" };

        var run =
            new ClosedLoop(Stacked, PolicyNamed(policy), ZoneRule.Equal) { Stock = [.. stock], DigAhead = digAhead }
            .Run(Known(Stacked, truck));

        Assert.Equal((2, wait), (run.Rehandles, Assert.Single(run.Lifts).Wait.TotalSeconds));
    }

    [Fact]
    public void Digging_ahead_cuts_the_wait_in_light_traffic_by_a_quarter_and_the_report_shows_the_rehandles()
    {
        var light = PaperSetting.All.Single(setting => setting.Name == "paper-36slots-light").Traffic;
        var study = new Study(Stacked, chance => light.Trucks(Stacked, chance, TimeSpan.FromDays(1)).Take(160))
        {
            Policies = [Policy.Rbta],
            StackFill = 0.6,
            Runs = 3,
        };

        var (ahead, late) = (Verdict.Of(study, null, default), (study with { DigAhead = false }).Run());

        Assert.InRange(ahead.Result.Featured.MeanWait.Mean / late.Featured.MeanWait.Mean, 0, 0.75);
        Assert.Equal(0, ahead.Result.Featured.Unserved + late.Featured.Unserved);
        Assert.Contains("<th>Rehandles</th>", ReportPage.Of(ahead, ""));
    }
}
