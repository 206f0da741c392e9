using CsCheck;
using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;
using YcActors.Yard.Tests.Histories;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Stacks;

/// <summary>Whatever was accepted can be opened.</summary>
public sealed class AcceptedTests
{
    [Fact]
    public void After_any_events_controls_lists_reloads_and_deaths_the_yard_starts_and_each_box_is_in_one_real_place()
    {
        HashSet<string> seen = [];

        Gen.Int.ForAll(HistoryTests.Setting("YC_HISTORIES", 2000) / 10, seed =>
        {
            var yard = new CarelessYard(new Random(seed));
            var failure = Record.Exception(() =>
            {
                for (var step = 0; step < 150; step++)
                {
                    yard.Step();
                    Check(yard);
                }
            });

            Assert.True(failure is null, $"{string.Join('\n', yard.Story.TakeLast(12))}\n{failure}");
            seen.UnionWith(yard.Seen);
        });

        HashSet<string> wanted = ["reload", "refused reload", "in two rows", "Outside", "StockBlock", "ReopenJob"];
        Assert.Superset(wanted, seen);
    }

    [Fact]
    public void A_long_box_that_is_dropped_at_the_last_slot_covers_the_last_two_and_raises_an_alert()
    {
        var row = StackedRow.Of();
        var drop = new AnnounceJob("J", At(0), Slot(72)) { Kind = LiftKind.Drop, ContainerId = "A", Size = 40 };

        Assert.Contains("overhang", row.Hear(drop));
        row.Do(new CloseJob("J", At(1)));

        Assert.Equal(new Spot(Slot(71), Size: 40), row.State.Inventory.Find("A")!.Spot);
        Assert.Equal([AlertKind.UnsureStack], row.Alerts());
    }

    [Theory]
    [InlineData(72, 1, 1, 40, 71)]
    [InlineData(10, 4, 1, 20, 10)]
    [InlineData(10, 1, 4, 20, 10)]
    public void A_stored_box_that_is_outside_opens_with_an_alert(int slot, int stack, int tier, int size, int at)
    {
        var row = StackedRow.Of();
        var outside = new Box("A", new(Slot(slot), stack, tier, size), At(0));
        row.State = row.State with { BaySizes = [], Inventory = row.State.Inventory.With(outside) };

        Assert.Empty(InTheWay.Boxes(row.Terminal, [row.State]));
        row.Reopen();

        Assert.Equal(new Spot(Slot(at), Size: size), row.State.Inventory.Find("A")!.Spot);
        Assert.Equal([AlertKind.UnsureStack], row.Alerts());
    }

    [Fact]
    public void A_stored_job_that_is_outside_already_opens_with_an_alert()
    {
        var row = new RowUnderTest(10);
        row.State = row.State.With(new YardJob("J", "A", new("gone", 3)) { Version = 1, DetailsAsOf = At(0) });

        Assert.Empty(InTheWay.Jobs(row.Terminal, [row.State]));
        row.Reopen();

        Assert.Equal([AlertKind.UnreachableTruck], row.Alerts());
    }

    [Theory]
    [InlineData(72, 3, 3, "")]
    [InlineData(9, 3, 3, "A B C")]
    [InlineData(72, 1, 3, "C")]
    [InlineData(72, 3, 1, "B")]
    public void A_terminal_file_may_not_take_a_boxs_place_away(int slots, int stacks, int tiers, string named)
    {
        var row = StackedRow.Of("AB", "C");
        row.Reopen();

        var edited = row.Terminal with { Rows = [new("A", [new("A1", slots)])], UsualBay = new(stacks, tiers) };

        Assert.Equal(named, string.Join(' ', InTheWay.Boxes(edited, [row.State])["A1"].Order()));
    }

    [Fact]
    public void A_terminal_file_may_not_take_a_restacks_destination_away()
    {
        var row = new RowUnderTest(10);
        row.Do(new AnnounceJob("J", At(0), Slot(5)) { Kind = LiftKind.Shift, To = new(Slot(50), 1) });

        var shorter = row.Terminal with { Rows = [new Row("A", [new Block("A1", 40)])] };

        Assert.Equal(["J"], InTheWay.Jobs(shorter, [row.State])["block 'A1' now has slots 1 to 40"]);
    }

    [Fact]
    public void A_job_whose_slot_has_gone_cannot_be_reopened()
    {
        var row = new RowUnderTest(10);
        row.Arrive("J", 50);
        row.Do(new CancelJob("J", At(1)));
        row.Terminal = row.Terminal with { Rows = [new Row("A", [new Block("A1", 40)])] };
        row.Reopen();

        Assert.Contains("A1/50", row.Refused(new ReopenJob("J", At(2))).Reason);
    }

    private static void Check(CarelessYard yard)
    {
        Assert.Empty(InTheWay.Jobs(yard.Terminal, yard.All));
        Assert.Empty(InTheWay.Boxes(yard.Terminal, yard.All));
        Assert.Distinct(yard.Boxes.Select(box => box.Id));
        Assert.All(yard.Boxes, box => Assert.Null(BayRules.NoSuch(yard.Terminal, box.Spot)));
        foreach (var (row, layout) in yard.All.Select(row => (row, yard.Terminal.FindRow(row.Id))))
        {
            Assert.All(row.Inventory.All, box => Assert.True(layout?.Contains(box.Spot.Place)));
            Assert.All(row.OpenJobs, job => Assert.True(layout?.Contains(job.Place)));
            Assert.DoesNotContain(row.Cranes, crane => crane.Claim.To > layout?.Slots);
        }

        var cranes = yard.Terminal.Rows.SelectMany(row => yard[row.Id].Cranes).Select(crane => crane.Id);
        Assert.Equal(yard.Terminal.Cranes.Select(crane => crane.Id), cranes.Order());
    }
}
