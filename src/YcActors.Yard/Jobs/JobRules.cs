using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

/// <summary>What each command does to one job, apart from the row round it. Repeating a command changes nothing.</summary>
internal static class JobRules
{
    public static Decision<YardJob> Decide(Terminal terminal, YardJob? job, JobCommand command, DateTimeOffset now) =>
        Apply(terminal, job, command, now).Then<YardJob>(after =>
            after.IsOpen && job is { IsOpen: false } && terminal.FindRow(after.Row)?.Contains(after.Place) != true
                ? Refusal.Conflict(
                    "jobId",
                    $"job '{job.Id}' was at {terminal.NameOf(job.Place)}, which has since left row '{job.Row}'")
                : Shifts.Readied(job, after, command));

    /// <summary>Whether the job had been finished for so long by that time that its id must mean a new one.</summary>
    public static bool IsSpent(this YardJob job, Terminal terminal, DateTimeOffset at) =>
        job is { IsOpen: false, Expired: false } && at - job.ClosedAt >= terminal.Dispatch.JobIdReuse;

    public static Refusal TooLate(YardJob job) => Refusal.Conflict("jobId", job.State switch
    {
        JobState.Lifting => $"job '{job.Id}' is being lifted by crane '{job.Crane}'",
        JobState.Done => $"job '{job.Id}' is already done",
        _ => $"job '{job.Id}' was cancelled",
    });

    private static Decision<YardJob> Apply(Terminal terminal, YardJob? job, JobCommand command, DateTimeOffset now) =>
        (job, command) switch
        {
            ({ FormerEnd: { } end }, { By: null }) when command.At < job.AnnouncedAt - TimedCommand.Tolerance
                && command.At < end + ((job.AnnouncedAt - end) / 2) =>
                job.WithWarning($"this is about an earlier job with the id '{job.Id}', which has finished"),
            (_, AnnounceJob announce) =>
                terminal.Locate(announce.Place).Then(row => Announcements.Decide(terminal, job, announce, row.Id)),
            (null, _) => Refusal.UnknownJob(command.JobId),
            (_, CancelJob cancel) => Cancel(job, cancel),
            (_, CloseJob close) => Close(job, close),
            (_, ReopenJob reopen) => Reopen(job, reopen),
            (_, ReweighJob reweigh) => Reweigh(job, reweigh),
            (_, PredictArrival predict) => Predict(job, predict),
            (_, MarkArrived arrived) => Arrivals.Observe(job, arrived),
            (_, MarkLeft left) => Arrivals.Leave(job, left),
            (_, MoveAtQuay move) => HandOver(job, move),
            (_, StartLift start) => Lifts.Start(job, start),
            (_, CompleteLift complete) => Lifts.Complete(job, complete),
            (_, AbortLift abort) => Lifts.Abort(job, abort, heldUntil: now + terminal.Dispatch.AbortHoldOff),
            _ => throw new ArgumentOutOfRangeException(nameof(command), command, "No rule for this command."),
        };

    private static Decision<YardJob> Cancel(YardJob job, CancelJob cancel) => job switch
    {
        // An operator cancels what they see now, whatever the announcer's clock said.
        { IsOpen: true } when cancel.At < job.DetailsAsOf && cancel.By is null =>
            job.WithWarning($"job '{job.Id}' stays open, because it was announced again after this"),
        { State: JobState.Done } or { IsUnderSpreader: true } => TooLate(job),
        _ => job with
        {
            State = JobState.Cancelled,
            Expired = false,
            StartedAt = null,
            ClosedAt = job.ClosedAt ?? cancel.At,
            DetailsAsOf = Times.Later(job.DetailsAsOf, cancel.AsOf),
            Crane = null,
        },
    };

    // The earliest report stands. Another quay crane than the planned one has its own numbers, so the place is void.
    private static Decision<YardJob> HandOver(YardJob job, MoveAtQuay move) => job switch
    {
        { State: JobState.Cancelled } => job.WithWarning(TooLate(job).Reason),
        _ when (job with { QuayCrane = move.QuayCrane }).Queue is null =>
            job.WithWarning($"job '{job.Id}' is neither a discharge nor a load"),
        _ when job.HandedOverAt <= move.At => job,
        _ => job.WithNewerDetails(new(job.Id, move.At, job.Place) { VehicleId = move.VehicleId }) with
        {
            HandedOverAt = move.At,
            QuayCrane = move.QuayCrane,
            Sequence = (job.QuayCrane ?? move.QuayCrane) == move.QuayCrane ? job.Sequence : null,
        },
    };

    private static YardJob Close(YardJob job, CloseJob close) =>
        job.State == JobState.Done ? job : job with { State = JobState.Done, ClosedAt = close.At, Expired = false };

    private static YardJob Reopen(YardJob job, ReopenJob reopen) => job.IsPending ? job : job with
    {
        State = job.ArrivalSource == ArrivalSource.Observed ? JobState.Waiting : JobState.Expected,
        Arrival = job.Arrival ?? reopen.At,
        ArrivalAsOf = reopen.At,
        StartedAt = null,
        ClosedAt = null,
        LiftAsOf = reopen.At,
        Expired = false,
        Deferral = null,
    };

    private static Decision<YardJob> Predict(YardJob job, PredictArrival predict) =>
        Arrivals.Predict(job, predict).WithWarning(job.State switch
        {
            JobState.Expected when !Arrivals.IsNews(job, predict) => $"job '{job.Id}' has a newer prediction",
            JobState.Expected => null,
            JobState.Waiting => $"the vehicle of job '{job.Id}' has already arrived",
            _ => TooLate(job).Reason,
        });

    private static Decision<YardJob> Reweigh(YardJob job, ReweighJob reweigh) =>
        job.IsPending ? job with { Weight = reweigh.Weight, WeightAsOf = Times.Later(job.WeightAsOf, reweigh.At) } : TooLate(job);
}
