using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.Yard.Vehicles;

/// <summary>An arrival, and the moment of the sighting that it was reckoned from.</summary>
/// <param name="Nominal">The uncorrected drive in seconds. Null if more than a drive lies between, so that the outcome teaches nothing.</param>
internal sealed record Forecast(VehicleJob Job, DateTimeOffset From, DateTimeOffset Arrival, ArrivalSource Source, double? Nominal)
{
    public double LeadSeconds => (Arrival - From).TotalSeconds;

    /// <summary>A gate pass outranks the arrival that its job was first announced with, whichever came first.</summary>
    public PredictArrival Command => new(Job.Id, Times.Later(From, Job.Since), Arrival, Source);
}

/// <summary>Reckons a vehicle's arrivals from where it was last seen, job after job.</summary>
internal sealed record Predictor(Terminal Terminal, RoadMap Map, Correction Correction)
{
    /// <summary>A sighting this long before a job was announced belongs to an earlier visit.</summary>
    private static readonly TimeSpan Visit = TimeSpan.FromHours(1);

    /// <summary>A halt up to this long is traffic. Past it, the longer a vehicle has stood, the longer it is taken to stay.</summary>
    private static readonly TimeSpan Traffic = TimeSpan.FromMinutes(3);

    public IEnumerable<Forecast> Forecasts(Itinerary itinerary, Track track)
    {
        if (LastSeen(itinerary, track) is not { } seen)
            yield break;

        var (point, time, first) = (seen.Point, seen.At + seen.Stay, seen.Direct);
        foreach (var job in itinerary.Ahead())
        {
            if (Map.Slot(job.Place) is not { } stop || job.Since - seen.At > Visit)
                continue;

            var service = job.Service ?? Terminal.Service;
            if (job.State == JobState.Expected)
            {
                var metres = first && seen.Source == ArrivalSource.Gate ? Map.Metres(point, stop) : Map.MetresFromFix(point, stop);
                var nominal = metres * 3.6 / Terminal.VehicleSpeedKmh;
                time += TimeSpan.FromSeconds(Math.Round(Correction.For(first ? seen.Source : ArrivalSource.Gps).Seconds(nominal)));
                yield return new Forecast(job, seen.At, time, seen.Source, first && seen.At >= job.Since - Traffic ? nominal : null);
            }

            time = job is { State: JobState.Lifting, ThereAt: { } started } ? Times.Later(time, started + service) : time + service;
            (point, first) = (stop.Point, false);
        }
    }

    private Sighting? LastSeen(Itinerary itinerary, Track track)
    {
        var seen = itinerary.Pass is { } pass && pass.At > itinerary.FinishedAt && Map.Gate(pass.Gate) is { } gate
            ? new Sighting(gate.Point, pass.At, ArrivalSource.Gate)
            : null;
        if (track.Last is { } fix && !(track.At < seen?.At))
        {
            seen = track.Halt is { Certain: true } halt
                ? new Sighting(halt.Centre, track.At, ArrivalSource.Gps, Direct: halt.Lasted <= Traffic, Stay: StayAfter(halt, itinerary))
                : new Sighting(Map.Projection.ToMetres(fix.Point), track.At, ArrivalSource.Gps);
        }

        // Being served at a slot is a sighting too, and the only later one of a truck without a tracker.
        foreach (var job in itinerary.Jobs)
        {
            if (job.ThereAt > seen?.At && Map.Slot(job.Place) is { } stop)
                seen = new Sighting(stop.Point, job.ThereAt.Value, seen.Source, Direct: false);
        }

        return seen;
    }

    private static TimeSpan StayAfter(Halt halt, Itinerary itinerary) =>
        halt.Lasted <= Traffic || itinerary.Jobs.Any(job => job.ThereAt >= halt.Since - Traffic) ? TimeSpan.Zero : (halt.Lasted - Traffic) / 2;

    private sealed record Sighting(Point Point, DateTimeOffset At, ArrivalSource Source, bool Direct = true, TimeSpan Stay = default);
}
