using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.Stacks.StackedRow;

namespace YcActors.Yard.Tests.Stacks;

public sealed class OldNewsTests
{
    [Theory]
    [InlineData(600, true)]
    [InlineData(60_000, false)]
    public void Old_news_does_not_revive_a_box_however_many_have_left_since(int others, bool isRemembered)
    {
        var row = Of("A");
        row.Do(new AnnounceJob("drop", At(10), Bay) { Kind = LiftKind.Drop, ContainerId = "A" });
        row.Do(new RemoveBox("A", At(1000)));
        var gone = Enumerable.Range(0, others).Select(box => new Box($"{box}", new(Bay), At(2000 + box)));
        row.State = row.State with { Inventory = row.State.Inventory.Removing(gone, At(2000)) };
        row.Do(new RemoveBox("last", At(70_000)));
        row.State = RowChange.Whole(row.State).ApplyTo(new("A"));

        var placed = new PlaceBox("A", At(20), new(Bay, 1, 1));
        var found = new AskRow("A") { ContainerId = "A" }.ApplyTo(row.Terminal, row.State, At(row.Now)).Answer;
        Assert.NotNull(row.Hear(placed with { ForgottenUpTo = found.ForgottenUpTo ?? default }));
        row.Hear(new CompleteLift("drop", At(30), "YC1"));
        row.Hear(new AnnounceJob("pick", At(40), Bay) { Kind = LiftKind.Pick, ContainerId = "A", Spot = placed.Spot });

        Assert.Equal(0, row.State.Inventory.Count);
        Assert.Equal(isRemembered, row.State.Inventory.LastKnown("A") is not null);
        row.Place("A", stack: 2, tier: 1);
        Assert.Equal(["", "A", ""], row.Picture());
    }

    [Fact]
    public void A_pick_in_one_row_outranks_an_older_drop_in_another_but_a_list_without_the_box_does_not()
    {
        var row = Of("A", "B");
        row.Announce(LiftKind.Pick, "A", arrival: 0);
        row.Lift();
        row.Stocked();

        Box[] dropped = [new("A", new(new("B1", 1), 1, 1), At(0)), new("B", new(new("B1", 1), 2, 1), At(1))];

        Assert.Equal(["A"], row.State.Inventory.NewerThan(new([.. dropped])).Select(box => box.Id));
    }

    [Fact]
    public void What_has_happened_since_a_list_was_made_stands()
    {
        var (row, list) = AfterPickOfA();
        row.Place("D", stack: 3, tier: 1);

        Assert.Contains("'D' and 2 more", row.Hear(list with { MadeAt = At(0) }));

        Assert.Equal(["", "CB", "D"], row.Picture());
        Assert.Empty(row.Alerts());
    }

    [Fact]
    public void A_list_with_no_time_wins_and_says_which_lifts_it_has_undone()
    {
        var (row, list) = AfterPickOfA();

        Assert.Contains("asOf", row.Hear(list));

        Assert.Equal(["AB", "C", ""], row.Picture());
        Assert.Equal([AlertKind.UnsureStack, AlertKind.UnsureStack], row.Alerts());
        Assert.Null(row.Hear(list));
        Assert.Empty(row.Alerts());
    }

    [Fact]
    public void A_list_that_is_older_than_the_blocks_last_is_refused()
    {
        var row = Of("A");

        Assert.Equal("asOf", row.Refused(new StockBlock("A1", [], MadeAt: At(-60))).Field);
    }

    [Theory]
    [InlineData("ABCU 100001-1", "ABCU1000011")]
    [InlineData("abcu1000022", "ABCU1000022")]
    [InlineData(" Abcu\u00A0100 002/2 ", "ABCU1000022")]
    [InlineData("ABCU 100002", "ABCU100002")]
    [InlineData("b1-11", "b1-11")]
    public void A_number_has_one_spelling(string written, string plain) =>
        Assert.Equal(plain, ContainerNumbers.Plain(written));

    [Fact]
    public void A_box_that_was_stored_under_several_spellings_opens_as_its_newest()
    {
        var row = Of();
        row.State = row.State with
        {
            Inventory = row.State.Inventory.With(
                new("ABCU 100001-1", new(Bay, 1, 1), At(-9)),
                new("abcu1000022", new(Bay, 1, 2), At(-9)),
                new("abcu 1000033", new(Bay, 3, 1), At(-9)),
                new("ABCU1000022", new(Bay, 2, 1), At(-5)),
                new("ABCU1000033", new(Bay, 3, 1), At(-5)) { HasLeft = true }),
        };

        row.Reopen();

        Assert.Equal(["ABCU1000011", "ABCU1000022", ""], row.Picture());
        Assert.Equal("ABCU1000022", Assert.Single(row.State.Inventory.Doubts).ContainerId);
        var opened = row.State.Inventory;
        row.Reopen();
        Assert.Null(row.State.Inventory.Since(opened));
    }

    [Fact]
    public void News_of_an_earlier_job_does_not_close_the_next_one_with_its_id()
    {
        var row = new RowUnderTest(10);
        row.Arrive("J", 10);
        row.Do(new CompleteLift("J", At(60), "YC1"));
        row.WaitUntil(90_000);
        row.Arrive("J", 20);

        Assert.Contains("earlier job", row.Hear(new CompleteLift("J", At(60), "YC1")));
        row.Hear(new AnnounceJob("J", At(0), Bay) { ContainerId = "old" });

        Assert.Equal((JobState.Waiting, null), (row.Job("J").State, row.Job("J").ContainerId));
    }

    // B is dug off A and onto C, and A leaves. The list is from before.
    private static (RowUnderTest Row, StockBlock List) AfterPickOfA()
    {
        var row = Of("AB", "C");
        var list = new StockBlock("A1", [.. row.State.Inventory.All]);
        row.Announce(LiftKind.Pick, "A", arrival: 0);
        row.Lift(elsewhere: new(Bay, 2));
        row.Lift();
        return (row, list);
    }
}
