namespace YcActors.Yard.Jobs;

/// <summary>An announcement makes a job, updates or moves an open one, or brings back a cancelled one.</summary>
internal static class Announcements
{
    public static Decision<YardJob> Decide(YardJob? job, AnnounceJob announce, string row) => job switch
    {
        _ when announce.After == announce.JobId => Refusal.Invalid("after", $"job '{announce.JobId}' cannot come after itself"),
        null => Update(new YardJob(announce.JobId, row, announce.Place), announce, row),
        _ when announce.At < job.DetailsAsOf => WithArrival(job, announce),
        { IsOpen: false } when announce.At <= job.ClosedAt => job,
        { State: JobState.Done } => JobRules.TooLate(job),
        { State: JobState.Cancelled } => Update(new YardJob(job.Id, row, job.Place) { Version = job.Version, HasMoved = job.HasMoved }, announce, row),
        { State: JobState.Lifting } when announce.Place != job.Place => announce.At < job.LiftAsOf ? job : JobRules.TooLate(job),
        _ => Update(job, announce, row),
    };

    private static YardJob Update(YardJob job, AnnounceJob announce, string row)
    {
        T? Kept<T>(T? value, JobDetails detail) => announce.Cleared.HasFlag(detail) ? default : value;

        var after = announce.After ?? Kept(job.After, JobDetails.After);
        var updated = job with
        {
            Row = row,
            HasMoved = job.HasMoved || announce.Place != job.Place,
            ClosedAt = null,
            Place = announce.Place,
            DetailsAsOf = announce.At,
            VehicleId = announce.VehicleId ?? Kept(job.VehicleId, JobDetails.Vehicle),
            ContainerId = announce.ContainerId ?? Kept(job.ContainerId, JobDetails.Container),
            Service = announce.Service ?? Kept(job.Service, JobDetails.Service),
            Due = announce.Due ?? Kept(job.Due, JobDetails.Due),
            After = after,
            AwaitsPredecessor = after == job.After ? job.AwaitsPredecessor : after is not null,
        };
        if (announce.Weight is { } weight && announce.At >= job.WeightAsOf)
            updated = updated with { Weight = weight, WeightAsOf = announce.At };
        if (MustArriveAgain(job, updated, announce))
            updated = updated with { State = JobState.Expected, ArrivalSource = ArrivalSource.Announced };
        return WithArrival(updated, announce);
    }

    // The vehicle that waited is not the one, or not in the place, that the job now needs.
    private static bool MustArriveAgain(YardJob before, YardJob after, AnnounceJob announce) =>
        before.State == JobState.Waiting && announce.At >= before.ArrivalAsOf
        && ((before.VehicleId is not null && before.VehicleId != after.VehicleId)
            || (before.Place != after.Place && announce.Arrival > announce.At));

    private static YardJob WithArrival(YardJob job, AnnounceJob announce) => announce.Arrival is { } arrival
        ? Arrivals.Predict(job, new PredictArrival(job.Id, announce.At, arrival, ArrivalSource.Announced))
        : job;
}
