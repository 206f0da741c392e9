using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

/// <summary>What each command does to one job, apart from the row round it. Repeating a command changes nothing.</summary>
internal static class JobRules
{
    public static Decision<YardJob> Decide(Terminal terminal, YardJob? job, JobCommand command) => (job, command) switch
    {
        (_, AnnounceJob announce) => terminal.Locate(announce.Place).Then(row => Announcements.Decide(job, announce, row.Id)),
        (null, _) => Refusal.UnknownJob(command.JobId),
        (_, CancelJob cancel) => Cancel(job, cancel),
        (_, ReweighJob reweigh) => Reweigh(job, reweigh),
        (_, PredictArrival predict) => Arrivals.Predict(job, predict),
        (_, MarkArrived arrived) => Arrivals.Observe(job, arrived.At),
        (_, MarkLeft left) => Arrivals.Leave(job, left.At),
        (_, StartLift start) => Lifts.Start(job, start),
        (_, CompleteLift complete) => Lifts.Complete(job, complete),
        (_, AbortLift abort) => Lifts.Abort(job, abort, terminal.Dispatch.AbortHoldOff),
        _ => throw new ArgumentOutOfRangeException(nameof(command), command, "No rule for this command."),
    };

    public static Refusal TooLate(YardJob job) => Refusal.Conflict("jobId", job.State switch
    {
        JobState.Lifting => $"job '{job.Id}' is being lifted by crane '{job.Crane}'",
        JobState.Done => $"job '{job.Id}' is already done",
        _ => $"job '{job.Id}' was cancelled",
    });

    private static Decision<YardJob> Cancel(YardJob job, CancelJob cancel) => job switch
    {
        // An operator cancels what they see now, whatever the announcer's clock said.
        _ when cancel.At < job.DetailsAsOf && cancel.By is null => job,
        { State: JobState.Lifting or JobState.Done } => TooLate(job),
        _ => job with
        {
            State = JobState.Cancelled,
            ClosedAt = job.ClosedAt ?? cancel.At,
            DetailsAsOf = Times.Later(job.DetailsAsOf, cancel.At),
            Crane = null,
        },
    };

    private static Decision<YardJob> Reweigh(YardJob job, ReweighJob reweigh) =>
        job.IsPending ? job with { Weight = reweigh.Weight, WeightAsOf = Times.Later(job.WeightAsOf, reweigh.At) } : TooLate(job);
}
