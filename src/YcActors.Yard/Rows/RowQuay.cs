using YcActors.Yard.Jobs;
using YcActors.Yard.Quay;

namespace YcActors.Yard.Rows;

/// <summary>What a queue's word does to a row's jobs.</summary>
internal static class RowQuay
{
    public static RowState Time(RowState row, TimeJobs told) => told.Jobs.Aggregate(row, (next, timing) =>
        Find(next, told, timing) is { IsPending: true } job && Timed(job, told, timing) is { } timed
            ? next.With(timed with { Version = job.Version + 1 })
            : next);

    /// <summary>The jobs that the queue takes for its own and this row's, but that are not.</summary>
    public static IEnumerable<string> Lacking(RowState row, TimeJobs told) =>
        told.Jobs.Where(timing => Find(row, told, timing) is null).Select(timing => timing.JobId);

    /// <summary>Whether the job's queue may not have heard of it.</summary>
    public static bool IsUntimed(this YardJob job) => job is { Arrival: null, IsPending: true, Queue: not null };

    private static YardJob? Find(RowState row, TimeJobs told, Timing timing) =>
        row.OpenJob(timing.JobId) is { } job && job.Queue == told.QuayCrane ? job : null;

    private static YardJob? Timed(YardJob job, TimeJobs told, Timing timing)
    {
        var isAnnounced = job.ArrivalSource is ArrivalSource.Announced or ArrivalSource.Predicted;
        if (told.AsOf < job.Quay?.AsOf || (isAnnounced && !(told.Heard > job.ArrivalAsOf)))
            return null;

        // A sighting of the tractor outranks the queue.
        var takesArrival =
            job is { State: JobState.Expected, ArrivalSource: not (ArrivalSource.Gate or ArrivalSource.Gps) };
        var isNews = job.Quay is not var (due, twin, _) || (takesArrival && job.ArrivalSource != ArrivalSource.Quay)
            || timing.DiffersFrom(takesArrival ? job.Arrival : null, due, twin);
        var timed = job with { Quay = new(timing.Due, timing.Twin, told.AsOf) };
        return !isNews ? null
            : !takesArrival ? timed
            : timed with { Arrival = timing.Arrival, ArrivalSource = ArrivalSource.Quay, ArrivalAsOf = told.AsOf };
    }
}
