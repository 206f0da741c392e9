namespace YcActors.Yard.Jobs;

/// <summary>What a lift does to its job. A lift is never refused for differing from the plan, only for serving a job twice.</summary>
internal static class Lifts
{
    public static Decision<YardJob> Start(YardJob job, StartLift start) => job switch
    {
        { State: JobState.Done } when job.Crane == start.CraneId && start.At <= job.ClosedAt =>
            job with { StartedAt = job.StartedAt ?? start.At },
        _ when start.At < job.LiftAsOf => Overtaken(job),

        // This may be a second try whose abort is still on its way, and that abort must not end it.
        { State: JobState.Lifting } when job.Crane == start.CraneId => job with { LiftAsOf = start.AsOf },
        { IsUnderSpreader: true } or { State: JobState.Done } => JobRules.TooLate(job),
        _ => Touched(job, start) with { State = JobState.Lifting, StartedAt = start.At },
    };

    public static Decision<YardJob> Complete(YardJob job, CompleteLift complete) => job switch
    {
        { IsUnderSpreader: true } or { State: JobState.Done } when job.Crane != complete.CraneId =>
            JobRules.TooLate(job),
        { State: JobState.Done } => job,
        _ => Touched(job, complete) with { State = JobState.Done, ClosedAt = complete.At },
    };

    /// <summary>A driver may also give up a job before starting it.</summary>
    public static Decision<YardJob> Abort(YardJob job, AbortLift abort, DateTimeOffset heldUntil) => job switch
    {
        { State: JobState.Done } => job.WithWarning(JobRules.TooLate(job).Reason),
        _ when abort.At < job.LiftAsOf => Overtaken(job),
        { IsUnderSpreader: true } when job.Crane != abort.CraneId => JobRules.TooLate(job),
        { IsPending: true, HeldUntil: not null } when abort.At == job.LiftAsOf => job,

        // The driver had missed the job's cancellation, which now stands again.
        { ClosedAt: not null } =>
            job with { State = JobState.Cancelled, Crane = null, StartedAt = null, LiftAsOf = abort.AsOf },
        _ => job with
        {
            State = job.State == JobState.Lifting ? JobState.Waiting : job.State,
            StartedAt = null,
            LiftAsOf = abort.AsOf,
            HeldUntil = heldUntil,
        },
    };

    private static Decision<YardJob> Overtaken(YardJob job) =>
        job.WithWarning($"job '{job.Id}' is unchanged, because a newer report of its lift is known");

    private static YardJob Touched(YardJob job, LiftCommand lift) => job with
    {
        Crane = lift.CraneId,
        LiftAsOf = Times.Later(job.LiftAsOf, lift.AsOf),
        HeldUntil = null,
        Expired = false,
        Arrival = Times.Earlier(job.Arrival ?? lift.At, lift.At),
    };
}
