using System.Collections.Immutable;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Vehicles;

/// <summary>A vehicle after some news: what its jobs are to be told, and what its arrivals teach.</summary>
internal sealed record VehicleStep(Vehicle Vehicle, ImmutableList<JobCommand> Commands, ImmutableList<Outcome> Outcomes, FixFault? Fault = null);

/// <summary>Turns gate passes and fixes into predicted and observed arrivals. Only the itinerary needs to be stored.</summary>
internal sealed record Vehicle(string Id, Itinerary Itinerary)
{
    // A vehicle arrives by standing within the first distance, and has left only beyond the second.
    private const double ArrivedMetres = 20;
    private const double LeftMetres = 60;

    // A new prediction restarts a crane's search, so it must differ by both of these.
    private const double LeastChangeSeconds = 10;
    private const double LeastChangeOfLead = 0.1;

    // A standing vehicle's prediction slips with every fix, and says little. A queue of them must not keep every crane replanning.
    private const double LeastChangeOfLeadStanding = 0.25;

    public Track Track { get; private init; } = new();

    private ImmutableDictionary<string, Approach> Approaches { get; init; } = ImmutableDictionary<string, Approach>.Empty;

    public VehicleStep Locate(Fix fix, Predictor predictor, DateTimeOffset now)
    {
        var (track, fault) = Track.Add(fix, predictor.Map, now);
        var step = new VehicleStep(this with { Track = track }, [], [], fault);
        if (fault is not null || !Itinerary.Jobs.Any(job => job.IsOpen))
            return step;

        foreach (var job in Itinerary.Jobs.Where(job => job.State is JobState.Expected or JobState.Waiting))
            step = Detect(step, job, predictor);
        return Predict(step, predictor);
    }

    public VehicleStep Follow(Itinerary itinerary, Predictor predictor) => Predict(new VehicleStep(this with { Itinerary = itinerary }, [], []), predictor);

    /// <summary>Takes in news of a job that is or was this vehicle's.</summary>
    public VehicleStep Hear(YardJob job, Predictor predictor)
    {
        var itinerary = Itinerary.With(job, Id);
        var step = new VehicleStep(this with { Itinerary = itinerary }, [], []);
        if (!ReferenceEquals(itinerary, Itinerary) && Approaches.TryGetValue(job.Id, out var approach))
        {
            var (before, after) = (Itinerary.Find(job.Id), itinerary.Find(job.Id));
            var same = before?.Place == job.Place && job.VehicleId == Id;
            if (same && job is { ArrivalSource: ArrivalSource.Observed, Arrival: { } arrival })
                (step, approach) = (step with { Outcomes = approach.OutcomesAt(arrival) }, approach with { Samples = [] });

            // An announcement may have put its own arrival in the place of ours, or asked the vehicle to arrive again.
            if (job.ArrivalSource is not (ArrivalSource.Gate or ArrivalSource.Gps))
                approach = approach with { Told = null, There = approach.There && job.State != JobState.Expected };
            step = With(step, job.Id, same && after is { IsOpen: true } ? approach : null);
        }

        return Predict(step, predictor);
    }

    public PredictArrival? PredictionFor(string job) => Approaches.GetValueOrDefault(job)?.Told?.Command;

    /// <summary>The jobs may not have heard what they were told, so the next news tells them again.</summary>
    public Vehicle Untold() => this with
    {
        Approaches = Approaches.ToImmutableDictionary(
            entry => entry.Key,
            entry => entry.Value with { Told = null, There = entry.Value.There && Itinerary.Find(entry.Key)?.State != JobState.Expected }),
    };

    private static VehicleStep Detect(VehicleStep step, VehicleJob job, Predictor predictor)
    {
        var (track, approach) = (step.Vehicle.Track, step.Vehicle.ApproachTo(job));
        if (predictor.Map.Slot(job.Place) is not { } stop)
            return step;

        if (!approach.There && track.Halt is { Certain: true } halt && halt.Centre.MetresTo(stop.Point) <= ArrivedMetres)
        {
            var since = Times.Earlier(Times.Later(halt.Since, job.Since), track.At);
            step = With(step, job.Id, new Approach { There = true }) with { Outcomes = step.Outcomes.AddRange(approach.OutcomesAt(since)) };
            return job.State == JobState.Expected ? Tell(step, new MarkArrived(job.Id, since)) : step;
        }

        if (!approach.There)
            return step;

        // One fix far off may be a reflection from the stacks.
        var away = predictor.Map.Projection.ToMetres(track.Last!.Point).MetresTo(stop.Point) > LeftMetres;
        return away && approach.Away
            ? Tell(With(step, job.Id, null), new MarkLeft(job.Id, track.At))
            : With(step, job.Id, approach with { Away = away });
    }

    private static VehicleStep Predict(VehicleStep step, Predictor predictor)
    {
        foreach (var forecast in predictor.Forecasts(step.Vehicle.Itinerary, step.Vehicle.Track))
        {
            var (job, approach) = (forecast.Job, step.Vehicle.ApproachTo(forecast.Job));
            if (approach.There)
                continue;

            approach = approach.Sampling(forecast);
            if (Matters(approach.Told, forecast, step.Vehicle.Track) && forecast.Command.At >= job.BookedAt)
                (step, approach) = (Tell(step, forecast.Command), approach with { Told = forecast });
            step = With(step, job.Id, approach);
        }

        return step;
    }

    private static bool Matters(Forecast? told, Forecast forecast, Track track) =>
        told?.Source != forecast.Source
        || (forecast.Arrival - told.Arrival).Duration().TotalSeconds >= Math.Max(
            LeastChangeSeconds, forecast.LeadSeconds * (track.Halt is { Certain: true } ? LeastChangeOfLeadStanding : LeastChangeOfLead));

    private static VehicleStep Tell(VehicleStep step, JobCommand command) => step with { Commands = step.Commands.Add(command) };

    private static VehicleStep With(VehicleStep step, string job, Approach? approach) => step with
    {
        Vehicle = step.Vehicle with { Approaches = approach is null ? step.Vehicle.Approaches.Remove(job) : step.Vehicle.Approaches.SetItem(job, approach) },
    };

    private Approach ApproachTo(VehicleJob job) => Approaches.GetValueOrDefault(job.Id) ?? new Approach();
}
