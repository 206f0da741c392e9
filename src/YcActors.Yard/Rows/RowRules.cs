using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Rows;

/// <summary>What a node finds in its database as it starts, beyond what each row stores of itself.</summary>
/// <param name="Cranes">Every row's cranes, before any row was fitted to today's terminal file.</param>
/// <param name="RestoredAt">When the database was last found to be a restored backup. All nodes agree on it.</param>
internal sealed record StartUpFindings(ImmutableArray<YardCrane> Cranes, DateTimeOffset? RestoredAt = null)
{
    public static readonly StartUpFindings None = new([]);
}

/// <summary>The way into a row's rules: record what the command says, then settle all that follows from it.</summary>
internal static class RowRules
{
    /// <summary>A new row, with the cranes that the terminal file puts there.</summary>
    public static RowState Open(Terminal terminal, string rowId, DateTimeOffset now) =>
        Reopen(terminal, new RowState(rowId), StartUpFindings.None, now);

    /// <summary>A stored row, fitted to today's terminal file.</summary>
    public static RowState Reopen(Terminal terminal, RowState stored, StartUpFindings found, DateTimeOffset now)
    {
        var fitted = Refitting.Refit(terminal, stored, found.Cranes, now);
        var row = found.RestoredAt is { } at ? Restores.After(terminal, stored, fitted, at, now) : fitted;
        return Settle(terminal, new RowState(row.Id), row, now);
    }

    public static Decision<RowState> Decide(Terminal terminal, RowState row, Command command, DateTimeOffset now)
    {
        command = (command as TimedCommand)?.HeardAt(now) ?? command;
        var decided = Record(terminal, row, command, now).Then<RowState>(next =>
            Settle(terminal, row, OperatorActions.Note(CatchingUp.Note(next, command, now), command, now), now));
        return decided.Warning is null && command is TimedCommand { HidesItsAge: true }
            ? decided with { Warning = "this is dated in the future, and counts as now; check the sender's clock" }
            : decided;
    }

    /// <summary>When time alone next changes what the row's cranes may plan or do.</summary>
    public static DateTimeOffset? NextChange(Terminal terminal, RowState row, DateTimeOffset now) => row.Cranes
        .SelectMany(crane => (DateTimeOffset?[])[crane.ArrivesAt, crane.CatchingUpUntil])
        .Concat(row.Cranes.SelectMany(crane => crane.Breaks)
            .SelectMany(away => (DateTimeOffset?[])[away.From, away.To]))
        .Append(row.LaterJobs.Count == 0 ? null : row.LaterJobs.FirstArrival - terminal.Dispatch.Horizon)
        .Concat(row.Jobs.Where(job => job.Deferral?.Kind == DeferralKind.NotYet).Select(job => job.Arrival))
        .Where(moment => moment > now)
        .Min();

    private static Decision<RowState> Record(Terminal terminal, RowState row, Command command, DateTimeOffset now) =>
        command switch
        {
            JobCommand job => RowJobs.Decide(terminal, row, job, now)
                .Then(next => RowBoxes.AfterJob(terminal, row, next, job, now)),
            BoxCommand box => RowBoxes.Decide(terminal, row, box, now),
            StockBlock stock => RowBoxes.Stock(terminal, row, stock, now),
            CompareBoxes compare => RowBoxes.Compare(terminal, row, compare, now),
            TransferCrane when terminal.Dispatch.Shadow => Shadowing.NoTransfer,
            CraneCommand crane => RowCranes.Decide(terminal, row, crane, now),
            AdoptJob adopt => RowJobs.Adopt(row, adopt.Job),
            AdoptCrane adopt => RowCranes.Adopt(terminal, row, adopt.Crane, now),
            ForgetJobs forget =>
                row with { DepartedJobs = forget.JobIds.Aggregate(row.DepartedJobs, (jobs, id) => jobs.Without(id)) },
            ReleaseSuccessors release => RowJobs.Release(row, release),
            DrawZones draw => RowZones.Draw(row, terminal.FindRow(row.Id)!, draw),
            PassTime => RowJobs.Expire(row, terminal.Dispatch, now),
            _ => throw new ArgumentOutOfRangeException(nameof(command), command, "No rule for this command."),
        };

    private static RowState Settle(Terminal terminal, RowState before, RowState row, DateTimeOffset now)
    {
        var settings = terminal.Dispatch;
        var moved = Transfers.Advance(terminal, WithoutEndedLifts(Horizon.BringIn(row, settings, now)), now);
        var zoned = RowZones.Mend(moved, terminal.FindRow(row.Id)!);
        var rail = new Rail(terminal, zoned, now);
        RowState Shared(RowState state) =>
            Deferrals.Mark(Horizon.Shelve(Ownership.Assign(terminal, state, rail, now), settings, now), settings, now);
        var shared = Shared(zoned);
        if (settings.Shadow)
            return Shadowing.Uninstructed(shared);
        var dug = Rehandles.Plan(terminal, before, shared, now);
        var owned = ReferenceEquals(dug, shared) ? shared : Shared(dug);
        var settled = Interlock.Instruct(owned, rail, now);
        Invariants.Check(owned, settled, rail);
        return settled;
    }

    // A lift may be ended by an operator or under another crane's name, and may never have begun if its job refused it.
    private static RowState WithoutEndedLifts(RowState row) => row.Cranes
        .Where(crane => crane.Lifting is not null
            && (row.Jobs.Find(crane.Lifting) is not { State: JobState.Lifting } job || job.Crane != crane.Id))
        .Aggregate(row, (next, crane) => next.With(crane with { Lifting = null }));
}
