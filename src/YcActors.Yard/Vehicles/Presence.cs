using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.Yard.Vehicles;

/// <summary>Sees when a vehicle has come to a job's slot, and when it has gone again without being served.</summary>
internal sealed class Presence(Terminal terminal, RoadMap map)
{
    // A vehicle arrives by standing within the first distance, and has left only beyond the second.
    private const double ArrivedMetres = 20;
    private const double LeftMetres = 60;

    // A terminal system may report an arrival at the head of the lane, so it takes more to overrule that.
    private const double FarMetres = 150;

    /// <summary>A phone that has said nothing for longer may have been taken anywhere.</summary>
    private static readonly TimeSpan Remembered = TimeSpan.FromMinutes(15);

    public VehicleStep AfterFix(VehicleStep step) => Pending(step).Aggregate(step, (next, job) =>
        Departing(Arriving(next, job, silent: false), job));

    /// <summary>
    /// Phones report by distance, and fall silent once they stop. So a last fix that nothing has contradicted counts
    /// as a whole run of them does from a tracker that never pauses.
    /// </summary>
    public VehicleStep AfterSilence(VehicleStep step) => Pending(step).Aggregate(step, (next, job) =>
        next.Vehicle.ApproachTo(job).Away && MetresAway(next.Vehicle, job) > FarMetres
            ? Leaving(next, job, next.Vehicle.Track.At)
            : IsStillThere(next.Vehicle, job) ? Arriving(next, job, silent: true) : next);

    /// <summary>News may show that the vehicle stands at a job's slot already, or is being served elsewhere.</summary>
    public VehicleStep AfterNews(VehicleStep step, YardJob? heard = null)
    {
        var lifts = step.Vehicle.Itinerary.Jobs.Where(job => job.State == JobState.Lifting)
            .Select(job => (job.Place, Start: job.ThereAt))
            .ToList();
        if (heard is { State: JobState.Done } && heard.VehicleId == step.Vehicle.Id)
            lifts.Add((heard.Place, heard.StartedAt ?? heard.ClosedAt - terminal.ServiceOf(heard)));

        foreach (var job in Pending(step))
        {
            var elsewhere = lifts.Where(lift => AreApart(lift.Place, job.Place)).Max(lift => lift.Start);
            if (job.State == JobState.Waiting && elsewhere >= job.ThereAt)
                step = step.Vehicle.ApproachTo(job).LeftAt >= elsewhere ? step : Leaving(step, job, elsewhere.Value);
            else if (IsStillThere(step.Vehicle, job))
                step = Arriving(step, job, silent: false);
        }

        return step;
    }

    private static IEnumerable<VehicleJob> Pending(VehicleStep step) =>
        step.Vehicle.Itinerary.Jobs.Where(job => job.State is JobState.Expected or JobState.Waiting);

    /// <summary>Whether the last fix is recent, and the vehicle has not been seen anywhere since.</summary>
    private static bool IsStillThere(Vehicle vehicle, VehicleJob job) =>
        job.Since - vehicle.Track.At <= Remembered
        && !(vehicle.Itinerary.Pass?.At > vehicle.Track.At)
        && !vehicle.Itinerary.Jobs.Any(other => other.Id != job.Id && other.ThereAt > vehicle.Track.At);

    private static VehicleStep Leaving(VehicleStep step, VehicleJob job, DateTimeOffset at) =>
        step.With(job.Id, new Approach { LeftAt = at }).Telling(new MarkLeft(job.Id, at));

    private VehicleStep Arriving(VehicleStep step, VehicleJob job, bool silent)
    {
        var (track, approach) = (step.Vehicle.Track, step.Vehicle.ApproachTo(job));
        if (approach.There || approach.LeftAt >= track.At || track.Halt is not { } halt
            || !(map.Slot(job.Place)?.Point.MetresTo(halt.Centre) <= ArrivedMetres))
        {
            return step;
        }

        if (!halt.Certain && !silent)
            return step with { AwaitsSilence = track.TellingSilence };

        var earliest = Times.Later(job.Since, approach.LeftAt ?? default);
        var since = Times.Earlier(Times.Later(halt.Since, earliest), track.At);
        step = step.With(job.Id, new Approach { There = true });
        step = step with { Outcomes = step.Outcomes.AddRange(approach.OutcomesAt(since)) };
        return job.State == JobState.Expected ? step.Telling(new MarkArrived(job.Id, since)) : step;
    }

    private VehicleStep Departing(VehicleStep step, VehicleJob job)
    {
        var (track, approach) = (step.Vehicle.Track, step.Vehicle.ApproachTo(job));
        if (!approach.There && !(job.State == JobState.Waiting && track.At >= job.ThereAt))
            return step;

        // One fix far off may be a reflection from the stacks.
        var away = MetresAway(step.Vehicle, job) > (approach.There ? LeftMetres : FarMetres);
        if (away && approach.Away)
            return Leaving(step, job, track.At);
        step = step.With(job.Id, approach with { Away = away });
        return away ? step with { AwaitsSilence = track.TellingSilence } : step;
    }

    /// <summary>The least that the vehicle can be from the slot. Null where the slot is not on the map.</summary>
    private double? MetresAway(Vehicle vehicle, VehicleJob job) => vehicle.Track.Last is { } fix
        ? map.Slot(job.Place)?.Point.MetresTo(map.Projection.ToMetres(fix.Point)) - (fix.AccuracyMetres ?? 0)
        : null;

    private bool AreApart(Place one, Place other) =>
        terminal.Locate(one).State is { } row
        && (!row.Contains(other)
            || Math.Abs(row.MetresAt(row.SlotOf(one)) - row.MetresAt(row.SlotOf(other))) > LeftMetres);
}
