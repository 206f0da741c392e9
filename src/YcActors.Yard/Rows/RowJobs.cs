using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Tracking;

namespace YcActors.Yard.Rows;

/// <summary>What a command about one job means for the row: its cranes, its pins and the jobs that come after.</summary>
internal static class RowJobs
{
    public static Decision<RowState> Decide(Terminal terminal, RowState row, JobCommand command, DateTimeOffset now)
    {
        var before = row.LastKnownJob(command.JobId);

        // The job's route finds this copy in the answer, and takes the command on to the job's new row.
        if (before is not null && before.Row != row.Id)
            return row;
        if (command is LiftCommand stranger && !terminal.HasMachine(stranger.CraneId))
            return Refusal.UnknownMachine(stranger.CraneId);

        var decided = JobRules.Decide(terminal, before, command, now).Then<RowState>(after =>
            Objection(terminal, row, before, after, command, now) switch
            {
                { } refusal => refusal,
                _ when after == before => row,
                _ when command is StartLift or CompleteLift && before is { State: JobState.Cancelled, Expired: false }
                    && after.State != JobState.Cancelled => LiftedAnyway(row, Unplanned(terminal, before, after), now),
                _ => Keep(row, Unplanned(terminal, before, after)),
            });
        if (command is not LiftCommand lift || row.FindCrane(lift.CraneId) is not { } crane)
            return decided;

        // Even a lift that its job refuses says where a crane may be.
        return (decided with { State = decided.State ?? row }).Then<RowState>(next => SightingOf(before, lift) switch
        {
            { } seen => RowCranes.Decide(terminal, next, seen, now),
            _ when crane.Lifting == lift.JobId && next.Jobs.Find(lift.JobId)?.State != JobState.Lifting =>
                next.With(CraneLifts.Finished(crane, lift.JobId, lift, served: false)),
            _ => next,
        });
    }

    /// <summary>
    /// What a lift of this job says about its crane. An abort says nothing: it may come from anywhere.
    /// </summary>
    public static ReportLift? SightingOf(YardJob? job, LiftCommand lift)
    {
        var isItsCrane = job?.Crane == lift.CraneId;

        // Whatever its date, a start that comes after its own end may be old news, just as a late end is.
        var isOver = job?.State == JobState.Done && isItsCrane;
        return job is null || lift is AbortLift || (isOver && lift.At <= job.ClosedAt)
            ? null
            : new ReportLift(lift.CraneId, lift.At, job.Id, job.Place, Ended: lift is CompleteLift || isOver)
            {
                Ahead = lift.Ahead,
                JobHasMoved = job.HasMoved,
                FirstInstruction = job.FirstInstruction,
                WasStarted = isItsCrane && job.State is JobState.Lifting or JobState.Done,
            };
    }

    public static RowState Adopt(RowState row, YardJob job) =>
        job.Version > (row.LastKnownJob(job.Id)?.Version ?? 0) ? row.With(job.Unshelved()) : row;

    public static RowState Release(RowState row, ReleaseSuccessors release) =>
        WithSuccessors(row, release.Predecessor, awaiting: true, job => release.NowAfter is { } next && next != job.Id
            ? job with { After = next }
            : job with { AwaitsPredecessor = false });

    /// <summary>Cancels the jobs whose vehicles are so long overdue that they must not be taken for today's.</summary>
    public static RowState Expire(RowState row, DispatchSettings settings, DateTimeOffset now) => row.Jobs
        .Where(job => Arrivals.IsNoShow(job, settings.NoShowExpiry, now))
        .Aggregate(row, (next, job) => Keep(next, Arrivals.Expired(next.Jobs.Find(job.Id)!, settings.NoShowExpiry)));

    private static Refusal? Objection(
        Terminal terminal, RowState row, YardJob? before, YardJob after, JobCommand command, DateTimeOffset now)
    {
        if (command is not AnnounceJob)
            return null;
        var isNew = before is not { IsOpen: true } && after.IsOpen;
        return (isNew ? Horizon.WhyNoRoom(row, after, terminal.Dispatch, now) : null)
            ?? (after.After is { } first && first != before?.After ? ObjectionToOrder(row, after.Id, first) : null);
    }

    private static Refusal? ObjectionToOrder(RowState row, string job, string predecessor)
    {
        if (row.Cranes.FirstOrDefault(crane => crane.Pin == job) is { } pinned)
            return Refusal.Conflict("after", $"job '{job}' is pinned as next for crane '{pinned.Id}'; remove the pin first");

        HashSet<string> later = [job];
        LoadOrder.HoldSuccessors(later, row.Jobs.Where(other => other.AwaitsPredecessor).Select(other => (other.Id, other.After!)));
        return later.Contains(predecessor) ? LoadOrder.Cycle(job, predecessor) : null;
    }

    // No other machine hears which stack we chose, so its box goes only where the job said.
    private static YardJob Unplanned(Terminal terminal, YardJob? before, YardJob job)
    {
        if (job.Crane == before?.Crane || job.Stowage is not { } planned || !terminal.IsOtherMachine(job.Crane))
            return job;
        var at = job.Kind == LiftKind.Drop ? job.Announced : planned.At;
        return job with { Stowage = planned with { At = at, To = null, Behind = null } };
    }

    // The box has moved, whatever the job says, so the lift stands and a person must hear of it.
    private static Decision<RowState> LiftedAnyway(RowState row, YardJob job, DateTimeOffset now)
    {
        if (row.FindCrane(job.Crane) is { } crane)
            row = row.With(crane with { CancelledLift = new(job.Id, job.Place, now) });
        return Keep(row, job).WithWarning($"job '{job.Id}' had been cancelled; its lift counts all the same");
    }

    private static RowState Keep(RowState row, YardJob job)
    {
        var before = row.LastKnownJob(job.Id);
        var kept = row.With(job with
        {
            Version = job.Version + 1,
            FirstInstruction = before?.State == JobState.Cancelled ? before.FirstInstruction : job.FirstInstruction,
            Deferral = job.IsOpen && !job.IsShelved ? job.Deferral : null,
        });
        var hasMovedOn = job.State != (before?.State ?? JobState.Expected) && job.State != JobState.Cancelled;
        if (hasMovedOn && job.HasTruck && (job.VehicleId ?? job.Quay?.Twin) is not null)
        {
            // A tractor may come hours before its queue said, while the twin still lies on the shelf.
            kept = kept.LaterJobs.Find(job.Quay?.Twin) is { } twin ? kept.With(twin.Unshelved()) : kept;
            kept = kept with { Jobs = kept.Jobs.Map(other => Arrivals.Beside(other, job)) };
        }

        if (!job.IsOpen)
            return Release(kept, ReleaseSuccessors.Of(job));

        // A job that was closed by mistake comes before its successors again.
        return before is { State: JobState.Done } && before.DetailsAsOf == job.DetailsAsOf
            ? WithSuccessors(kept, job.Id, awaiting: false, successor => successor with { AwaitsPredecessor = true })
            : kept;
    }

    private static RowState WithSuccessors(RowState row, string id, bool awaiting, Func<YardJob, YardJob> change) =>
        row.Jobs.Where(job => job.After == id).Concat(row.LaterJobs.SuccessorsOf(id))
            .Where(job => job.AwaitsPredecessor == awaiting)
            .Aggregate(row, (next, job) => next.With(change(job) with { Version = job.Version + 1 }));
}
