using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

/// <summary>What a job is for.</summary>
internal enum Work
{
    /// <summary>From a vessel into the yard.</summary>
    Discharge,

    /// <summary>From the yard onto a vessel.</summary>
    Load,

    /// <summary>From a road truck into the yard.</summary>
    Receive,

    /// <summary>From the yard onto a road truck.</summary>
    Deliver,

    Housekeeping,
}

internal static class Works
{
    public const string InWords = "discharge, load, receive, deliver or housekeeping";

    /// <summary>The kind of lift that the work implies. Housekeeping may be any.</summary>
    public static LiftKind? Kind(this Work work) => work switch
    {
        Work.Discharge or Work.Receive => LiftKind.Drop,
        Work.Load or Work.Deliver => LiftKind.Pick,
        _ => null,
    };

    /// <summary>
    /// A list's jobs, queue by queue and each in its order. Where vessels have the same numbers, they go one after
    /// another, as they first appear.
    /// </summary>
    public static IEnumerable<T> InQueues<T>(
        this IEnumerable<T> jobs, Func<T, (string? QuayCrane, string? Vessel, double? Sequence)> placeOf) =>
        from queue in jobs.GroupBy(job => placeOf(job).QuayCrane)
        let places = queue.Select(placeOf).Distinct().ToList()
        let runsThrough = places.DistinctBy(place => place.Sequence).Count() == places.Count
        from part in queue.GroupBy(job => runsThrough ? null : placeOf(job).Vessel)
        from job in part.OrderBy(job => placeOf(job).Sequence ?? double.MaxValue)
        select job;

    /// <summary>A job that names a quay crane and no work is a load if it is a pick, and else a discharge.</summary>
    public static Work? Of(Work? work, string? quayCrane, LiftKind? kind) =>
        work ?? (quayCrane is null || kind == LiftKind.Shift ? null
            : kind == LiftKind.Pick ? Work.Load
            : Work.Discharge);
}
