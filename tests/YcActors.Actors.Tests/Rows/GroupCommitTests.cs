using Akka.TestKit.Xunit2;
using YcActors.Actors.Rows;
using YcActors.Actors.Runtime;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Tests.Rows;

public sealed class GroupCommitTests : TestKit
{
    private static readonly Terminal Terminal = new([new Row("A", [new Block("A1", 36)])], [new("YC1", new("A1", 1))]);

    private readonly List<(RowChange Change, Action Finish)> _writes = [];
    private readonly List<string> _answered = [];
    private readonly GroupCommit _row;

    public GroupCommitTests() =>
        _row = new GroupCommit(RowRules.Open(Terminal, "A", SetClock.Start), (change, finish) => _writes.Add((change, finish)), (_, _) => { });

    [Fact]
    public void Jobs_that_come_during_one_write_share_the_next_and_are_answered_only_after_it()
    {
        Array.ForEach(["J1", "J2", "J3"], Announce);
        Assert.Empty(_answered);
        Assert.Empty(_row.Stored.Jobs);

        _writes[0].Finish();
        Assert.Equal(["J1"], _answered);
        Assert.Equal(["J1"], _row.Stored.Jobs.Select(job => job.Id));
        Assert.Equal(["J2", "J3"], _writes[1].Change.Jobs!.Value.Select(job => job.Id));

        _writes[1].Finish();
        Assert.Equal(["J1", "J2", "J3"], _answered);
        Assert.Equal(2, _writes.Count);
    }

    [Fact]
    public void A_repeat_changes_nothing_but_waits_for_the_write_of_its_original()
    {
        Array.ForEach(["J1", "J1"], Announce);
        Assert.Empty(_answered);

        Assert.Single(_writes).Finish();

        Assert.Equal(["J1", "J1"], _answered);
        Assert.Single(_writes);
    }

    [Fact]
    public void A_row_that_stops_tells_all_who_still_wait_to_try_again()
    {
        Array.ForEach(["J1", "J2"], Announce);

        _row.Abandon();

        Assert.All(ReceiveN(2), answer => Assert.True(Assert.IsType<Unavailable>(answer).Moving));
        Assert.Empty(_answered);
    }

    private void Announce(string jobId) => _row.Commit(
        RowRules.Decide(Terminal, _row.Decided, new AnnounceJob(jobId, SetClock.Start, new Place("A1", 7)), SetClock.Start).State!,
        () => _answered.Add(jobId),
        TestActor);
}
