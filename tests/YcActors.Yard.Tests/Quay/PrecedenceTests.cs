using YcActors.Scheduling;
using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Quay;
using YcActors.Yard.Stacks;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Quay;

public sealed class PrecedenceTests
{
    [Theory]
    [InlineData(true, 660, "tractor")]
    [InlineData(false, 660, "tractor")]
    [InlineData(true, 900, "road1")]
    [InlineData(false, 900, "road1")]
    public void A_tractor_goes_before_road_trucks_until_those_have_waited_the_limit(
        bool namesItsWork, double waited, string first)
    {
        var row = new RowUnderTest(5);
        for (var truck = 1; truck <= 4; truck++, row.Now++)
            row.Arrive($"road{truck}", 44);
        row.Now = waited;
        Tractor(row, 5, due: waited + 130, namesItsWork ? Work.Load : null, weight: 1000);

        Assert.Equal(first, row.Plan().FirstJob);
    }

    [Theory]
    [InlineData(100, "tractor")]
    [InlineData(3000, "road")]
    public void A_load_goes_first_whatever_it_weighs_once_its_quay_crane_would_wait(double due, string first)
    {
        var row = new RowUnderTest(5);
        row.Arrive("road", 5);
        Tractor(row, 60, due, Work.Load, weight: 0.1);

        Assert.Equal(first, row.Plan().FirstJob);
    }

    [Fact]
    public void Road_trucks_keep_their_overtake_limit_among_themselves()
    {
        var row = new RowUnderTest(5);
        row.Arrive("far", 60);
        row.Now = 700;
        row.Arrive("near", 6);
        Tractor(row, 5, due: 3000, Work.Load);

        Assert.Equal(["tractor", "far", "near"], row.Plan().Order);
    }

    [Fact]
    public void A_late_load_has_the_right_of_way_over_a_neighbours_road_truck()
    {
        var row = new RowUnderTest(5, 60);
        row.Arrive("road", 38);
        row.Now = 100;
        Tractor(row, 36, due: 150, Work.Load);
        row.Plan("YC1");
        row.Plan("YC2");

        Assert.Equal(("Serve 36", null), (row.Told("YC1"), row.Told("YC2")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Two_boxes_on_one_tractor_need_one_arrival_and_leave_together(bool byTheQueue)
    {
        var row = new RowUnderTest(5);
        foreach (var (id, twin) in new[] { ("one", "two"), ("two", "one") })
        {
            var drop = new AnnounceJob(id, Start, Slot(9)) { Kind = LiftKind.Drop };
            row.Do(byTheQueue ? drop with { QuayCrane = "QC1" } : drop with { VehicleId = "T" });
            row.Do(new TimeJobs("QC1", Start, null, [new(id, 1, At(3000), At(4000), twin, default)]));
        }

        row.Do(new MarkArrived("one", At(10)));
        Assert.Equal((JobState.Waiting, At(10)), (row.Job("two").State, row.Job("two").Arrival));
        Assert.Equal(2, row.Plan().Order.Count);

        row.Do(new MarkLeft("one", At(20)));
        Assert.Equal(JobState.Expected, row.Job("two").State);
    }

    [Fact]
    public void A_crane_gantries_to_its_job_while_another_lifts_the_one_before()
    {
        var row = new RowUnderTest(5, 70);
        row.Arrive("first", 5);
        row.Arrive("second", 45, after: "first");
        row.Do(new StartLift("first", Start, "YC1"));

        Assert.Equal("Move 45", row.Told("YC2"));
    }

    [Fact]
    public void A_load_is_dug_out_before_its_tractor_comes_but_not_from_under_one_that_goes_first()
    {
        var row = new RowUnderTest(5);
        row.Terminal = row.Terminal with { UsualBay = new(Stacks: 4, Tiers: 4) };
        string[] boxes = ["second", "first", "stays"];
        row.Do(new StockBlock("A1", [.. boxes.Select((id, below) => new Box(id, new(Slot(9), 1, below + 1), Start))]));
        foreach (var (id, sequence, arrival) in new[] { ("first", 1, 4000), ("second", 2, 3500) })
        {
            row.Do(new AnnounceJob(id, Start, Slot(9))
            {
                Kind = LiftKind.Pick,
                ContainerId = id,
                QuayCrane = "QC1",
                Sequence = sequence,
            });
            row.Do(new TimeJobs("QC1", Start, null, [new(id, 1, At(arrival), At(arrival + 180), null, default)]));
        }

        var plan = row.Plan();

        Assert.Equal(["stays", "first", "second"], plan.Order.Select(id => row.Job(id).ContainerId));
        Assert.True(plan.Sequence[0].Finish < At(600));
    }

    [Fact]
    public void The_manager_is_warned_of_the_yard_crane_that_will_starve_a_quay_crane()
    {
        var row = new RowUnderTest(5);
        row.Do(new AnnounceJob("L", Start, Slot(70)) { Work = Work.Load, QuayCrane = "QC1" });
        Starving? Warning(double arrival, double due)
        {
            row.Do(new TimeJobs("QC1", Start, null, [new("L", 1, At(arrival), At(due), null, default)]));
            var plan = row.Plan();
            return Starving.In(row.Terminal, [row.State], _ => plan, Start).GetValueOrDefault("QC1");
        }

        Assert.Null(Warning(arrival: 300, due: 480));
        Assert.Null(Warning(arrival: 600, due: 480));
        var late = Warning(arrival: 1, due: 180)!;
        Assert.Equal(("YC1", TimeSpan.FromSeconds(135)), (late.Crane, late.Late));

        row.Do(new Cranes.StopCrane("YC1", Start));
        Assert.Contains("crane 'YC1' is stopped", Warning(arrival: 300, due: 480)!.Message);
    }

    [Fact]
    public void Digging_for_later_loads_raises_no_warning()
    {
        var row = new RowUnderTest(5);
        row.Terminal = row.Terminal with { UsualBay = new(Stacks: 6, Tiers: 5) };
        row.Do(new StockBlock("A1", [.. Enumerable.Range(0, 25).Select(box =>
            new Box($"B{box}", new(Slot(5 + (box / 5)), 1, 1 + (box % 5)), Start))]));
        for (var load = 0; load < 5; load++)
        {
            var (id, arrival) = ($"L{load}", load == 0 ? 660 : 5000 + (300 * load));
            var pick = new AnnounceJob(id, Start, Slot(5 + load)) { Kind = LiftKind.Pick, QuayCrane = "QC1" };
            row.Do(pick with { ContainerId = $"B{5 * load}" });
            row.Do(new TimeJobs("QC1", Start, null, [new(id, 1, At(arrival), At(arrival + 180), null, default)]));
        }

        var plan = CraneSearch.Run(row.Problem(), new(), _ => StopRule.AfterNodes(1000));

        Assert.True(plan.Sequence.Single(lift => lift.JobId == "L0").Start > At(1000));
        Assert.Empty(Starving.In(row.Terminal, [row.State], _ => plan, Start));
    }

    [Fact]
    public void Loads_whose_tractors_are_there_go_in_the_order_in_which_they_are_due()
    {
        var row = new RowUnderTest(5);
        foreach (var (id, slot, due) in new[] { ("second", 5, 900), ("first", 30, 800) })
        {
            row.Do(new AnnounceJob(id, Start, Slot(slot)) { Work = Work.Load, Due = At(due) });
            row.Do(new MarkArrived(id, Start));
        }

        Assert.Equal(["first", "second"], row.Plan().Order);
    }

    [Fact]
    public void A_truck_that_waits_goes_before_a_tractor_that_may_be_late_and_the_plan_shows_true_times()
    {
        var row = new RowUnderTest(5);
        row.Arrive("road", 5);
        foreach (var (id, arrival) in new[] { ("soon", 40), ("later", 600) })
        {
            row.Do(new AnnounceJob(id, Start, Slot(5)) { Kind = LiftKind.Drop, QuayCrane = "QC1", Weight = 3 });
            row.Do(new TimeJobs("QC1", Start, null, [new(id, 1, At(arrival), At(arrival + 600), null, default)]));
        }

        // Were the tractor sure to come at 40 s, its 80 s at weight 3 would cost more than the truck's 160 s.
        Assert.Equal(
            [("road", At(0), At(0)), ("soon", At(40), At(120)), ("later", At(600), At(600))],
            row.Plan().Sequence.Select(lift => (lift.JobId, lift.Arrival, lift.Start)));
    }

    private static void Tractor(RowUnderTest row, int slot, double due, Work? work, double? weight = null) => row.Do(
        new AnnounceJob("tractor", At(row.Now), Slot(slot)) { Work = work, Weight = weight, Due = At(due) },
        new MarkArrived("tractor", At(row.Now)));
}
