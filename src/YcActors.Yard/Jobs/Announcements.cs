using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

/// <summary>
/// An announcement makes a job, updates or moves an open one, or brings back a cancelled one. Each detail keeps the
/// newest value that it was given, in whatever order the announcements come.
/// </summary>
internal static class Announcements
{
    public static Decision<YardJob> Decide(Terminal terminal, YardJob? job, AnnounceJob announce, string row) =>
        job switch
        {
            _ when announce.After == announce.JobId =>
                Refusal.Invalid("after", $"job '{announce.JobId}' cannot come after itself"),
            _ when Shifts.RowOfRehandle(announce.JobId) is not null =>
                Refusal.Invalid("jobId", $"ids like '{announce.JobId}' are kept for the dispatcher's own rehandles"),
            null => Update(new YardJob(announce.JobId, row, announce.Place), announce, row),
            _ when job.IsSpent(terminal, announce.At) =>
                Update(Anew(job, row, announce.Place) with { FormerEnd = job.ClosedAt }, announce, row),
            { IsOpen: false } when announce.At <= (job.State == JobState.Done ? job.ClosedAt : job.DetailsAsOf) =>
                WithDetails(job, announce).WithWarning(JobRules.TooLate(job).Reason),
            { State: JobState.Done } => JobRules.TooLate(job),
            { State: JobState.Cancelled } =>
                Update(Anew(job, row, job.Place) with { HasMoved = job.HasMoved }, announce, row),
            _ when announce.At < job.DetailsAsOf => WithArrival(WithDetails(job, announce), announce).WithWarning(
                announce.Place == job.Place
                    ? null
                    : $"job '{job.Id}' stays at {terminal.NameOf(job.Place)}, which is newer"),
            { State: JobState.Lifting } when announce.Place != job.Place => announce.At < job.LiftAsOf
                ? WithDetails(job, announce).WithWarning(JobRules.TooLate(job).Reason)
                : JobRules.TooLate(job),
            _ => Update(job, announce, row),
        };

    private static YardJob Anew(YardJob old, string row, Place place) =>
        new(old.Id, row, place) { Version = old.Version, FormerEnd = old.FormerEnd };

    private static YardJob Update(YardJob job, AnnounceJob announce, string row)
    {
        var updated = WithDetails(job, announce) with
        {
            Row = row,
            AnnouncedAt = job.DetailsAsOf == default ? announce.At : job.AnnouncedAt,
            HasMoved = job.HasMoved || announce.Place != job.Place,
            ClosedAt = null,
            Stowage = announce.Place == job.Place ? job.Stowage : null,
            Place = announce.Place,
            DetailsAsOf = Times.Later(job.DetailsAsOf, announce.AsOf),
        };
        if (MustArriveAgain(job, updated, announce))
            updated = updated with { State = JobState.Expected, ArrivalSource = ArrivalSource.Announced };
        return WithArrival(updated, announce);
    }

    private static YardJob WithDetails(YardJob job, AnnounceJob announce)
    {
        var updated = job.WithNewerDetails(announce);
        if (updated.After != job.After)
            updated = updated with { AwaitsPredecessor = updated.After is not null };
        return announce.Weight is { } weight && announce.At >= job.WeightAsOf
            ? updated with { Weight = weight, WeightAsOf = announce.AsOf }
            : updated;
    }

    // The vehicle that waited is not the one, or not in the place, that the job now needs.
    private static bool MustArriveAgain(YardJob before, YardJob after, AnnounceJob announce) =>
        before.State == JobState.Waiting
        && announce.At >= before.ArrivalAsOf
        && ((before.VehicleId is not null && before.VehicleId != after.VehicleId)
            || before.Row != after.Row
            || (before.Place != after.Place && announce.Arrival > announce.At));

    private static YardJob WithArrival(YardJob job, AnnounceJob announce) => announce.Arrival is { } arrival
        ? Arrivals.Predict(job, new(job.Id, announce.At, arrival, ArrivalSource.Announced) { Ahead = announce.Ahead })
        : job;
}
