using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Zones;

public sealed class RedrawingTests
{
    [Fact]
    public void Two_vehicles_in_one_zone_get_a_crane_each()
    {
        var row = new RowUnderTest(10, 40);
        row.Arrive("J1", slot: 10);
        row.Arrive("J2", slot: 34);

        var decision = Decide(row);

        // J2 waits for a lift and 24 slots of YC1, or for 6 slots of YC2.
        Assert.Equal((true, 192, 18, true), (decision.Adopt, decision.PresentCost, decision.BestCost, decision.Proven));
        Assert.InRange(decision.Zones[0].Zone.To, 10, 33);
    }

    [Fact]
    public void No_cut_parts_vehicles_that_stand_too_close_for_two_cranes()
    {
        var row = new RowUnderTest(30, 40);
        for (var job = 0; job < 6; job++)
            row.Arrive($"J{job}", slot: job % 2 == 0 ? 35 : 37);

        var decision = Decide(row);

        Assert.True(decision.Adopt);
        Assert.NotInRange(decision.Zones[0].Zone.To, 35, 36);
    }

    [Fact]
    public void A_gain_of_a_few_seconds_leaves_the_zones_alone()
    {
        var row = new RowUnderTest(30, 40);
        row.Arrive("J1", slot: 36);

        var decision = Decide(row);

        Assert.Equal((false, 18, 12), (decision.Adopt, decision.PresentCost, decision.BestCost));
    }

    [Fact]
    public void No_zone_reaches_past_a_stopped_crane()
    {
        var row = new RowUnderTest(5, 20, 40, 60);
        row.Do(new StopCrane("YC3", At(0)));

        var zones = Decide(row).Zones;

        Assert.Equal((36, new Stretch(37, 43), new Stretch(44, 72)), (zones[1].Zone.To, zones[2].Zone, zones[3].Zone));
    }

    [Fact]
    public void Waits_that_drift_apart_make_a_row_due_after_a_rest()
    {
        var row = new RowUnderTest(10, 40);
        var watch = ZoneWatch.Of(row.State, At(0));
        row.Arrive("J1", slot: 10);
        row.Arrive("J2", slot: 34);
        var plan = row.Plan();
        CranePlan? PlanOf(string crane) => crane == "YC1" ? plan : null;

        Assert.Null(watch.Due(row.Terminal, row.State, PlanOf, At(29)));
        Assert.Equal(ZoneCause.Drift, watch.Due(row.Terminal, row.State, PlanOf, At(30)));
        Assert.Null(watch.Due(row.Terminal, row.State, _ => plan, At(30)));
    }

    [Fact]
    public void A_row_is_due_when_a_crane_is_sent_away_and_again_when_it_has_gone()
    {
        var row = new RowUnderTest(10, 40, 60);
        Action[] steps = [() => row.Do(new TransferCrane("YC2", At(0), "B")), () => row.Report("YC2", slot: 40)];

        Assert.All(steps, step =>
        {
            var watch = ZoneWatch.Of(row.State, At(0));
            step();
            Assert.Equal(ZoneCause.Cranes, watch.Due(row.Terminal, row.State, _ => null, At(0)));
        });
    }

    private static ZoneDecision Decide(RowUnderTest row)
    {
        var decision = Redrawing.Decide(row.Terminal, row.State, At(row.Now));
        row.Do(new DrawZones(decision.Zones));
        return decision;
    }
}
