namespace YcActors.Yard.Jobs;

/// <summary>When a job's vehicle comes: as predicted, as observed, and as planned for once it is overdue.</summary>
internal static class Arrivals
{
    /// <summary>An overdue vehicle is taken to need this many times its delay so far. In simulation, more gains little and changes more instructions.</summary>
    private const int SlideFactor = 2;

    private static readonly TimeSpan LeastSlide = TimeSpan.FromSeconds(10);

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

    /// <summary>
    /// The arrival to plan for. The longer a vehicle is overdue, the further off it is taken to be,
    /// so a crane soon turns to the vehicles that are there.
    /// </summary>
    public static DateTimeOffset ToPlanFor(DateTimeOffset arrival, bool arrived, DateTimeOffset now) =>
        arrived || arrival > now ? arrival : now + LeastSlide + ((now - arrival) * SlideFactor);

    public static bool IsNoShow(YardJob job, TimeSpan patience, DateTimeOffset now) =>
        job is { State: JobState.Expected, Arrival: { } arrival } && now - Times.Later(arrival, job.ArrivalAsOf) > patience;
}
