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
        job.State == JobState.Expected && predict.At >= job.ArrivalAsOf
            ? job with { Arrival = predict.Arrival, ArrivalSource = predict.Source, ArrivalAsOf = predict.AsOf }
            : job;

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
    /// A truck that is being served has come for its other box in that bay too, and that box goes next. A job that is
    /// due later is the truck's next trip.
    /// </summary>
    public static YardJob BesideLifted(YardJob job, YardJob lifted)
    {
        if (!job.IsPending || job.VehicleId != lifted.VehicleId)
            return job;
        if (job.State == JobState.Waiting)
            return job with { IsNextOnTruck = true };

        var isSameStop = job.Place.Block == lifted.Place.Block && Math.Abs(job.Place.Slot - lifted.Place.Slot) <= 1
            && job.Arrival - lifted.StartedAt <= SameStop;
        return isSameStop && Observe(job, new(job.Id, lifted.Arrival!.Value)).State is { State: JobState.Waiting } there
            ? there with { IsNextOnTruck = true, Version = job.Version + 1 }
            : job;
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
