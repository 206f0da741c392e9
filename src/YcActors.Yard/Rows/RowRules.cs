using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Rows;

/// <summary>The way into a row's rules: record what the command says, then settle all that follows from it.</summary>
internal static class RowRules
{
    /// <summary>A row of a new yard, with the cranes that the terminal file puts there.</summary>
    public static RowState Open(Terminal terminal, string rowId, DateTimeOffset now) =>
        Reopen(terminal, new RowState(rowId), StartUpFindings.Fresh(terminal), now);

    /// <summary>A stored row, fitted to today's terminal file.</summary>
    public static RowState Reopen(Terminal terminal, RowState stored, StartUpFindings found, DateTimeOffset now) =>
        Settle(terminal, new RowState(stored.Id), Refitting.Refit(terminal, stored, found, now), now);

    public static Decision<RowState> Decide(Terminal terminal, RowState row, Command command, DateTimeOffset now)
    {
        command = (command as TimedCommand)?.HeardAt(now) ?? command;
        var decided = Record(terminal, row, command, now).Then<RowState>(next => Settle(
            terminal, row, OperatorActions.Note(terminal, CatchingUp.Note(next, command, now), command, now), now));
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
        .Concat(row.Jobs.Where(job => job.Deferral?.Kind == DeferralKind.NotYet)
            .Select(job => (row.Jobs.Find(job.For) ?? job).Arrival))
        .Concat(row.Closures.SelectMany(closure =>
            (DateTimeOffset?[])[closure.ShutsAt(terminal, terminal.FindRow(row.Id)!), closure.From, closure.To]))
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
            TransferCrane when terminal.Dispatch.Shadow =>
                Refusal.Conflict("craneId", "the dispatcher runs with --shadow, so it sends no crane anywhere"),
            CraneCommand crane => RowCranes.Decide(terminal, row, crane, now),
            TimeJobs told => RowQuay.Time(row, told),
            AdoptJob adopt => RowJobs.Adopt(row, adopt.Job),
            AdoptCrane adopt => RowCranes.Adopt(terminal, row, adopt.Crane, now),
            ForgetJobs forget =>
                row with { DepartedJobs = forget.JobIds.Aggregate(row.DepartedJobs, (jobs, id) => jobs.Without(id)) },
            ReleaseSuccessors release => RowJobs.Release(row, release),
            DrawZones draw => RowZones.Draw(row, terminal.FindRow(row.Id)!, draw),
            SetClosure set => Closures.Set(terminal, row, set.Closure, now),
            RemoveClosure remove => Closures.Without(row, each => each.Id == remove.Id && each.SetAt <= remove.SetBy),
            StopYard { Stop: var stop } => row with { Stop = stop is null ? null : row.Stop ?? stop },
            PassTime => Closures.Without(RowJobs.Expire(row, terminal.Dispatch, now), each => each.To <= now),
            _ => throw new ArgumentOutOfRangeException(nameof(command), command, "No rule for this command."),
        };

    private static RowState Settle(Terminal terminal, RowState before, RowState row, DateTimeOffset now)
    {
        var settings = terminal.Dispatch;
        var stopped = YardStop.Apply(terminal, WithoutEndedLifts(Horizon.BringIn(row, settings, now)), now);
        var moved = Transfers.Advance(terminal, stopped, now);
        var zoned = RowZones.Mend(moved, terminal.FindRow(row.Id)!);
        var rail = new Rail(terminal, zoned, now);
        RowState Shared(RowState state) =>
            Deferrals.Mark(Horizon.Shelve(Ownership.Assign(terminal, state, rail, now), settings, now), terminal, now);
        var shared = Shared(zoned);

        // In shadow mode the drivers work as they always have.
        if (settings.Shadow)
            return shared.With([.. shared.Cranes.Select(each => each with { Instruction = null, LeavingFor = null })]);
        var dug = Rehandles.Plan(terminal, before, shared, now);
        var owned = ReferenceEquals(dug, shared) ? shared : Shared(dug);
        return Invariants.Enforce(terminal, owned, Instructing.Instruct(terminal, owned, rail, now), rail, now);
    }

    // A lift may be ended by an operator or under another crane's name, and may never have begun if its job refused it.
    private static RowState WithoutEndedLifts(RowState row) => row.Cranes
        .Where(crane => crane.Lifting is not null
            && (row.Jobs.Find(crane.Lifting) is not { State: JobState.Lifting } job || job.Crane != crane.Id))
        .Aggregate(row, (next, crane) => next.With(crane with { Lifting = null }));
}
