using CsCheck;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;
using static YcActors.Yard.Tests.RowUnderTest;

namespace YcActors.Yard.Tests.Rows;

public class RowChangeTests
{
    private static readonly Gen<Command> AnyCommand = Gen.Select(Gen.Int[0, 11], Gen.Int[0, 7], Gen.Int[1, 3], Gen.Int[1, 72], Gen.Int[0, 100])
        .Select((kind, jobNumber, craneNumber, slot, second) => CommandOf(kind, $"J{jobNumber}", $"YC{craneNumber}", slot, At(second)));

    [Fact]
    public void Replaying_the_changes_or_the_snapshot_gives_the_row_again() => AnyCommand.List[1, 80].ForAll(
        200,
        commands =>
        {
            var start = new RowUnderTest(5, 30, 60);
            var (live, replayed) = (start.State, RowChange.Whole(start.State).ApplyTo(new RowState("A")));
            foreach (var command in commands)
            {
                var next = RowRules.Decide(start.Terminal, live, command, At(50)).State ?? live;
                (live, replayed) = (next, RowChange.Between(live, next).ApplyTo(replayed));
                AssertSame(live, replayed);
            }

            AssertSame(live, RowChange.Whole(live).ApplyTo(new RowState("A")));
        });

    private static void AssertSame(RowState expected, RowState actual)
    {
        Assert.Equal(expected.Jobs.ToArray(), actual.Jobs.ToArray());
        Assert.Equal(expected.DepartedJobs.ToArray(), actual.DepartedJobs.ToArray());
        Assert.Equal(expected.Cranes.ToArray(), actual.Cranes.ToArray());
        Assert.Equal(expected.DepartedCranes.ToArray(), actual.DepartedCranes.ToArray());
        Assert.Equal(expected.Actions.ToArray(), actual.Actions.ToArray());
    }

    private static Command CommandOf(int kind, string job, string crane, int slot, DateTimeOffset at) => kind switch
    {
        0 or 1 => new AnnounceJob(job, at, Slot(slot)) { Arrival = at },
        2 => new AnnounceJob(job, at, new Place("B1", 1)),
        3 => new CancelJob(job, at) { By = "operator" },
        4 => new StartLift(job, at, crane),
        5 => new CompleteLift(job, at, crane),
        6 => new ReportPosition(crane, at, Slot(slot)),
        7 => new ProposeNext(crane, at, job),
        8 => new ForgetJobs([job]),
        9 => new TransferCrane(crane, at, "B"),
        10 => new ReportPosition(crane, at, new Place("B1", 1)),
        _ => new PinJob(crane, at, job) { By = "operator" },
    };
}
