using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.Yard.Vehicles;

/// <summary>An arrival, and the moment of the sighting that it was reckoned from.</summary>
/// <param name="Nominal">The uncorrected drive in seconds. Null if more than a drive lies between, so that the outcome teaches nothing.</param>
internal sealed record Forecast(VehicleJob Job, DateTimeOffset From, DateTimeOffset Arrival, ArrivalSource Source, double? Nominal)
{
    public double LeadSeconds => (Arrival - From).TotalSeconds;

    /// <summary>The vehicle is not on its way to this job yet, so the arrival is the booked one.</summary>
    public bool IsBooking { get; init; }

    /// <summary>The gate whose plain drive time this was reckoned with.</summary>
    public string? PlainGate { get; init; }

    /// <summary>A gate pass outranks the arrival that its job was first announced with, whichever came first.</summary>
    public PredictArrival Command => new(Job.Id, Times.Later(From, Job.Since), Arrival, Source);
}

/// <summary>Reckons a vehicle's arrivals from where it was last seen, job after job.</summary>
internal sealed record Predictor(Terminal Terminal, RoadMap Map, Correction Correction)
{
    public Presence Presence => new(Terminal, Map);

    public IEnumerable<Forecast> Forecasts(Itinerary itinerary, Track track)
    {
        if (LastSeen(itinerary, track) is not { } seen)
            yield break;

        var (point, time, first) = (seen.Point, seen.At + seen.Stay, seen.Direct);
        var (isNext, place) = (true, seen.Place);
        var gate = seen.Source == ArrivalSource.Gate ? Terminal.FindGate(itinerary.Pass?.Gate) : null;
        foreach (var job in itinerary.Ahead(seen.At))
        {
            // A sighting long before a job was announced belongs to an earlier visit, and so does a missed booking.
            var stop = Map.Slot(job.Place);
            if ((stop is null && gate?.Drive is null) || job.Since - seen.At > Bookings.Visit
                || (job.Booked is not null && Bookings.IsMissed(job, itinerary.Jobs, seen.At)))
            {
                continue;
            }

            var service = Terminal.ServiceOf(job);
            if (job.State == JobState.Expected)
            {
                var fromGate = first && seen.Source == ArrivalSource.Gate;
                double? metres = point is not { } from || stop is null ? null
                    : fromGate ? Map.Metres(from, stop)
                    : Map.MetresFromFix(from, stop);

                // With no map, the drive on to another bay is taken to be like the one from the gate.
                var (nominal, by) = metres * 3.6 / Terminal.VehicleSpeedKmh is { } seconds
                    ? (seconds, null)
                    : (gate!.Drive!.Value.TotalSeconds, gate.Id);
                var drive = Correction.For(first ? seen.Source : ArrivalSource.Gps, by).Seconds(nominal);
                var staysPut = by is not null && place?.IsBeside(job.Place) == true;
                time += TimeSpan.FromSeconds(staysPut ? 0 : Math.Round(drive));

                var keepsBooking = isNext && seen.At == track.At && seen.Source == ArrivalSource.Gps
                    ? Bookings.IsWaitingFor(job, time, track, UnspentPass(itinerary))
                    : !fromGate && job.Booked - time > Bookings.Visit;
                time = keepsBooking ? job.Booked!.Value : time;
                var teaches = first && !keepsBooking && seen.At >= job.Since - Halt.Traffic;
                yield return new Forecast(job, seen.At, time, seen.Source, teaches ? nominal : null)
                {
                    IsBooking = keepsBooking,
                    PlainGate = by,
                };
            }

            time = job is { State: JobState.Lifting, ThereAt: { } started }
                ? Times.Later(time, started + service)
                : time + service;
            (point, place, first, isNext) = (stop?.Point, job.Place, false, false);
        }
    }

    private static GatePass? PassOfThisVisit(Itinerary itinerary) =>
        itinerary.Pass?.At > itinerary.FinishedAt ? itinerary.Pass : null;

    // Once a job has been served, the gate pass was for that one, and says nothing of a booking for another day.
    private static DateTimeOffset? UnspentPass(Itinerary itinerary) =>
        PassOfThisVisit(itinerary)?.At is { } at && !itinerary.Jobs.Any(job => job.ThereAt > at) ? at : null;

    private Sighting? LastSeen(Itinerary itinerary, Track track)
    {
        var seen = PassOfThisVisit(itinerary) is { } pass && Terminal.FindGate(pass.Gate) is { } gate
            ? new Sighting(gate.Drive is null ? Map.Gate(gate.Id)!.Point : null, pass.At, ArrivalSource.Gate)
            : null;

        // A fix says nothing of the way to a slot that is not on the map.
        var isOffMap = seen is { Point: null } && !itinerary.Jobs.Any(job => Map.Slot(job.Place) is not null);
        if (track.Last is { } fix && !(track.At < seen?.At) && !isOffMap)
        {
            seen = track.Halt is { Certain: true } halt
                ? new(halt.Centre, track.At, ArrivalSource.Gps, halt.Lasted <= Halt.Traffic, StayAfter(halt, itinerary))
                : new Sighting(Map.Projection.ToMetres(fix.Point), track.At, ArrivalSource.Gps);
        }

        // Being served at a slot is a sighting too, and the only later one of a truck without a tracker.
        foreach (var job in itinerary.Jobs)
        {
            if (job.ThereAt > seen?.At && Map.Slot(job.Place) is var stop && (stop is not null || seen.Point is null))
                seen = new Sighting(stop?.Point, job.ThereAt.Value, seen.Source, Direct: false) { Place = job.Place };
        }

        return seen;
    }

    /// <summary>The longer a vehicle has been parked, the longer it will stay, unless it stood for a job.</summary>
    private static TimeSpan StayAfter(Halt halt, Itinerary itinerary) =>
        halt.Lasted <= Halt.Traffic || itinerary.Jobs.Any(job => job.ThereAt >= halt.Since - Halt.Traffic)
            ? TimeSpan.Zero
            : (halt.Lasted - Halt.Traffic) / 2;

    /// <param name="Point">Null at a gate with a plain drive time, and at a slot that is not on the map.</param>
    private sealed record Sighting(
        Point? Point, DateTimeOffset At, ArrivalSource Source, bool Direct = true, TimeSpan Stay = default)
    {
        public Place? Place { get; init; }
    }
}
