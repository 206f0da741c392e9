using System.Collections.Immutable;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Vehicles;

/// <summary>Turns gate passes and fixes into predicted and observed arrivals. Only the itinerary is stored.</summary>
internal sealed record Vehicle(string Id, Itinerary Itinerary)
{
    // A new prediction restarts a crane's search, so it must differ by both of these.
    private const double LeastChangeSeconds = 10;
    private const double LeastChangeOfLead = 0.1;

    // A standing vehicle's prediction slips with every fix, and says little.
    // A queue of them must not keep every crane replanning.
    private const double LeastChangeOfLeadStanding = 0.25;

    public Track Track { get; private init; } = new();

    private ImmutableDictionary<string, Approach> Approaches { get; init; } = [];

    /// <summary>The open jobs in the order in which the vehicle is expected to drive to them.</summary>
    public List<VehicleJob> Ahead() => Itinerary.Ahead(Times.Later(Track.At, Itinerary.Pass?.At ?? default));

    public VehicleStep Locate(Fix fix, Predictor predictor, DateTimeOffset now)
    {
        var (track, fault) = Track.Add(fix, predictor.Map, now);
        var step = new VehicleStep(this with { Track = track }, fault);
        return fault is not null || !Itinerary.Jobs.Any(job => job.IsOpen)
            ? step
            : Predict(predictor.Presence.AfterFix(step), predictor);
    }

    /// <summary>No fix has come for as long as the last step's <see cref="VehicleStep.AwaitsSilence"/>.</summary>
    public VehicleStep AfterSilence(Predictor predictor) => predictor.Presence.AfterSilence(new VehicleStep(this));

    public VehicleStep Follow(Itinerary itinerary, Predictor predictor) =>
        Predict(predictor.Presence.AfterNews(new VehicleStep(this with { Itinerary = itinerary })), predictor);

    /// <summary>Takes in news of a job that is or was this vehicle's.</summary>
    public VehicleStep Hear(YardJob job, Predictor predictor)
    {
        var itinerary = Itinerary.With(job, Id);
        var step = new VehicleStep(this with { Itinerary = itinerary });
        if (!ReferenceEquals(itinerary, Itinerary) && Approaches.TryGetValue(job.Id, out var approach))
        {
            var (before, after) = (Itinerary.Find(job.Id), itinerary.Find(job.Id));
            var same = before?.Place == job.Place && job.VehicleId == Id;
            if (same && job is { ArrivalSource: ArrivalSource.Observed, Arrival: { } arrival })
                (step, approach) = (step with { Outcomes = approach.OutcomesAt(arrival) }, approach with { Samples = [] });

            // An announcement may have put its own arrival in the place of ours.
            if (job.ArrivalSource is not (ArrivalSource.Gate or ArrivalSource.Gps))
                approach = approach with { Told = null, There = approach.There && job.State != JobState.Expected };
            if (before?.State == JobState.Waiting && job.State == JobState.Expected)
                approach = new Approach { LeftAt = job.ArrivalAsOf };
            step = step.With(job.Id, same && after is { IsOpen: true } ? approach : null);
        }

        return Predict(predictor.Presence.AfterNews(step, job), predictor);
    }

    public PredictArrival? PredictionFor(string job) => Approaches.GetValueOrDefault(job)?.Told?.Command;

    /// <summary>The jobs may not have heard what they were told, so the next news tells them again.</summary>
    public Vehicle Untold() => this with
    {
        Approaches = Approaches.ToImmutableDictionary(
            entry => entry.Key,
            entry => Itinerary.Find(entry.Key)?.State == JobState.Expected
                ? entry.Value with { Told = null, There = false }
                : entry.Value with { Told = null, LeftAt = null }),
    };

    public Approach ApproachTo(VehicleJob job) => Approaches.GetValueOrDefault(job.Id) ?? Approach.None;

    public Vehicle With(string job, Approach? approach) =>
        this with { Approaches = approach is null ? Approaches.Remove(job) : Approaches.SetItem(job, approach) };

    private static VehicleStep Predict(VehicleStep step, Predictor predictor)
    {
        // An arrival changes the order of the other jobs. They are predicted when its job has answered.
        if (step.Commands.Exists(command => command is MarkArrived))
            return step;

        foreach (var forecast in predictor.Forecasts(step.Vehicle.Itinerary, step.Vehicle.Track))
        {
            // A booking need not be told to its own job, unless a prediction has replaced it there.
            var (job, known) = (forecast.Job, step.Vehicle.ApproachTo(forecast.Job));
            if (known.There || (forecast.IsBooking && known.Told is null))
                continue;

            var approach = known.Sampling(forecast);
            if (Matters(approach.Told, forecast, step.Vehicle.Track) && forecast.Command.At >= job.BookedAt)
                (step, approach) = (step.Telling(forecast.Command), approach with { Told = forecast });
            if (!ReferenceEquals(approach, known))
                step = step.With(job.Id, approach);
        }

        return step;
    }

    private static bool Matters(Forecast? told, Forecast forecast, Track track)
    {
        var share = track.Halt is { Certain: true } ? LeastChangeOfLeadStanding : LeastChangeOfLead;
        return told?.Source != forecast.Source
            || (forecast.Arrival - told.Arrival).Duration().TotalSeconds
                >= Math.Max(LeastChangeSeconds, forecast.LeadSeconds * share);
    }
}
