using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

/// <summary>When a job's vehicle comes: as predicted, and as observed.</summary>
internal static class Arrivals
{
    /// <summary>
    /// A second box is predicted for the end of the first one's lift. No round trip is as short as this.
    /// </summary>
    private static readonly TimeSpan SameStop = TimeSpan.FromMinutes(3);

    /// <summary>A prediction never outranks an observed arrival, or a newer prediction.</summary>
    public static YardJob Predict(YardJob job, PredictArrival predict) =>
        job.State == JobState.Expected && IsNews(job, predict)
            ? job with { Arrival = predict.Arrival, ArrivalSource = predict.Source, ArrivalAsOf = predict.AsOf }
            : job;

    /// <summary>A queue reckons all the time, so the age of its word proves nothing against a sighting.</summary>
    public static bool IsNews(YardJob job, PredictArrival predict) => predict.At >= job.ArrivalAsOf
        || (job.ArrivalSource == ArrivalSource.Quay && predict.Source is ArrivalSource.Gate or ArrivalSource.Gps);

    /// <summary>The first observation stands. A lift also shows that the vehicle is there, but not since when.</summary>
    public static Decision<YardJob> Observe(YardJob job, MarkArrived arrived) => job switch
    {
        { Expired: true } => Observe(job with { State = JobState.Expected, ClosedAt = null, Expired = false }, arrived),
        { ArrivalSource: ArrivalSource.Observed } => job,
        { IsOpen: false } => job.WithWarning(JobRules.TooLate(job).Reason),
        _ when arrived.At < job.LeftAt => job.WithWarning($"the vehicle of job '{job.Id}' has left again since then"),
        _ => job with
        {
            State = job.State == JobState.Expected ? JobState.Waiting : job.State,
            Arrival = Times.Earlier(arrived.At, job.StartedAt ?? arrived.At),
            ArrivalSource = ArrivalSource.Observed,
            ArrivalAsOf = arrived.AsOf,
        },
    };

    /// <summary>No crane is to wait for a vehicle that has driven off. It is overdue until a prediction follows.</summary>
    public static Decision<YardJob> Leave(YardJob job, MarkLeft left) => job switch
    {
        { State: JobState.Done or JobState.Cancelled } => job,
        { State: JobState.Lifting } => job.WithWarning(JobRules.TooLate(job).Reason),
        { State: JobState.Expected } => job with { LeftAt = Times.Later(job.LeftAt ?? left.AsOf, left.AsOf) },
        _ when left.At < job.ArrivalAsOf => job.WithWarning($"the vehicle of job '{job.Id}' has arrived since then"),
        _ => job with
        {
            State = JobState.Expected,
            Arrival = left.At,
            ArrivalSource = ArrivalSource.Gps,
            ArrivalAsOf = left.AsOf,
            LeftAt = left.AsOf,
        },
    };

    /// <summary>
    /// What the news of one box means for another on its truck. The truck has come for both if they are in one bay,
    /// and leaves with both. Once one is lifted, the other goes next. A job that is due later is the next trip.
    /// </summary>
    public static YardJob Beside(YardJob job, YardJob other)
    {
        var isSameTruck = (job.VehicleId is not null && job.VehicleId == other.VehicleId)
            || job.Quay?.Twin == other.Id;
        if (!job.IsPending || !isSameTruck || job.Id == other.Id)
            return job;

        var isSameStop = job.Place.IsBeside(other.Place);
        var isThisTrip = job.Quay?.Twin == other.Id || !(job.Arrival - (other.StartedAt ?? other.Arrival) > SameStop);
        var next = (other.State, job.State) switch
        {
            (JobState.Expected, JobState.Waiting) when isSameStop && other.LeftAt is { } left =>
                Leave(job, new(job.Id, left)).State!,
            (not JobState.Expected, JobState.Expected) when isSameStop && isThisTrip && other.Arrival is { } came =>
                Observe(job, new(job.Id, came)).State!,
            _ => job,
        };
        next = next == job ? job : next with { Version = job.Version + 1 };
        return next.State == JobState.Waiting && !other.IsPending ? next with { IsNextOnTruck = true } : next;
    }

    public static YardJob Expired(YardJob job, TimeSpan expiry) => job with
    {
        State = JobState.Cancelled,
        Expired = true,
        ClosedAt = Times.Later(job.Arrival!.Value, job.ArrivalAsOf) + expiry,
        Crane = null,
    };

    public static bool IsNoShow(YardJob job, TimeSpan patience, DateTimeOffset now) =>
        job is { State: JobState.Expected, Arrival: { } arrival } && now - Times.Later(arrival, job.ArrivalAsOf) > patience;
}
