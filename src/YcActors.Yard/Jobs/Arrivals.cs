namespace YcActors.Yard.Jobs;

/// <summary>When a job's vehicle comes: as predicted, and as observed.</summary>
internal static class Arrivals
{
    /// <summary>A prediction never outranks an observed arrival, or a newer prediction.</summary>
    public static YardJob Predict(YardJob job, PredictArrival predict) =>
        job.State == JobState.Expected && predict.At >= job.ArrivalAsOf
            ? job with { Arrival = predict.Arrival, ArrivalSource = predict.Source, ArrivalAsOf = predict.At }
            : job;

    /// <summary>The first observation stands. A lift also shows that the vehicle is there, but not since when.</summary>
    public static YardJob Observe(YardJob job, DateTimeOffset at) => job.ArrivalSource == ArrivalSource.Observed || !job.IsOpen
        ? job
        : job with
        {
            State = job.State == JobState.Expected ? JobState.Waiting : job.State,
            Arrival = Times.Earlier(at, job.StartedAt ?? at),
            ArrivalSource = ArrivalSource.Observed,
            ArrivalAsOf = at,
        };

    /// <summary>No crane is to wait for a vehicle that has driven off. It is overdue until a prediction follows.</summary>
    public static YardJob Leave(YardJob job, DateTimeOffset at) => job.State == JobState.Waiting && at >= job.ArrivalAsOf
        ? job with { State = JobState.Expected, Arrival = at, ArrivalSource = ArrivalSource.Gps, ArrivalAsOf = at }
        : job;

    public static bool IsNoShow(YardJob job, TimeSpan patience, DateTimeOffset now) =>
        job is { State: JobState.Expected, Arrival: { } arrival } && now - Times.Later(arrival, job.ArrivalAsOf) > patience;
}
