using System.Collections.Immutable;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Vehicles;

internal abstract record VehicleCommand(string VehicleId) : Command;

internal sealed record PassGate(string VehicleId, DateTimeOffset At, string Gate) : VehicleCommand(VehicleId);

internal sealed record LocateVehicle(string VehicleId, Fix Fix) : VehicleCommand(VehicleId);

internal sealed record GatePass(string Gate, DateTimeOffset At);

/// <summary>What a vehicle knows of one of its jobs.</summary>
/// <param name="Since">When the job came to need this vehicle at this place.</param>
internal sealed record VehicleJob(string Id, long Version, Place Place, JobState State, DateTimeOffset Since) : ILift
{
    /// <summary>The arrival that the terminal system gave, which orders the vehicle's jobs.</summary>
    public DateTimeOffset? Booked { get; init; }

    /// <summary>An older sighting cannot overrule <see cref="Booked"/>.</summary>
    public DateTimeOffset BookedAt { get; init; }

    public LiftKind? Kind { get; init; }

    public TimeSpan? Service { get; init; }

    public string? After { get; init; }

    /// <summary>When the lift ended or began, or else when the vehicle arrived.</summary>
    public DateTimeOffset? ThereAt { get; init; }

    public bool IsOpen => State is not (JobState.Done or JobState.Cancelled);
}

/// <summary>The durable facts of a vehicle: its jobs, and the gate by which it came in.</summary>
internal sealed record Itinerary(ImmutableArray<VehicleJob> Jobs, GatePass? Pass = null)
{
    public static readonly Itinerary Empty = new([]);

    /// <summary>Closed jobs are kept a while, so that a delayed older version cannot reopen one.</summary>
    private const int ClosedKept = 4;

    /// <summary>When the vehicle last finished all of its jobs. An earlier gate pass belongs to that visit.</summary>
    public DateTimeOffset FinishedAt { get; init; }

    public VehicleJob? Find(string id) => Jobs.FirstOrDefault(job => job.Id == id);

    /// <summary>Each prediction raises its job's version, which alone is not worth a write.</summary>
    public bool SaysTheSameAs(Itinerary other) =>
        Pass == other.Pass && Jobs.Length == other.Jobs.Length && Jobs.Zip(other.Jobs).All(pair => pair.First with { Version = pair.Second.Version } == pair.Second);

    /// <summary>The open jobs in the order in which a vehicle seen at that time is expected to drive to them.</summary>
    public List<VehicleJob> Ahead(DateTimeOffset seen)
    {
        // Every fix asks, and most vehicles have one job.
        if (Jobs is [{ IsOpen: true } only])
            return [only];

        var left = Jobs.Where(job => job.IsOpen)
            .OrderBy(job => (Bookings.IsMissed(job, Jobs, seen), job.Booked ?? DateTimeOffset.MaxValue))
            .ToList();
        var ahead = new List<VehicleJob>(left.Count);
        while (left.Count > 0)
        {
            var next = left.Find(job => job.State != JobState.Expected) ?? left.Find(job => !left.Exists(other => other.Id == job.After)) ?? left[0];
            ahead.Add(next);
            left.Remove(next);
        }

        return ahead;
    }

    /// <summary>A gate's clock that runs ahead must not outrank the fixes that follow, so no pass is later than now.</summary>
    public Decision<Itinerary> Passing(PassGate pass, Terminal terminal, DateTimeOffset now)
    {
        if (terminal.FindGate(pass.Gate) is null)
        {
            var gates = terminal.Gates.IsEmpty
                ? """the terminal file lists no gates, so add one like {"id": "main", "driveSeconds": 180}"""
                : $"its gates are {string.Join(", ", terminal.Gates.Select(gate => gate.Id))}";
            return Refusal.Unknown("gate", $"the terminal has no gate '{pass.Gate}'; {gates}");
        }

        var past = new GatePass(pass.Gate, Times.Earlier(pass.At, now));
        return past.At < Pass?.At || past == Pass ? this : this with { Pass = past };
    }

    /// <summary>Takes in a job that is or was this vehicle's. A version that is not newer changes nothing.</summary>
    public Itinerary With(YardJob job, string vehicleId)
    {
        var known = Find(job.Id);
        if (job.Version <= known?.Version)
            return this;

        var state = job.VehicleId == vehicleId ? job.State : JobState.Cancelled;

        // The id of a closed job may be used again, for a new job that inherits nothing.
        var open = known is { IsOpen: true } ? known : null;
        var since = open?.Place == job.Place ? open.Since : job.DetailsAsOf;
        var booking = job.ArrivalSource is ArrivalSource.Announced or ArrivalSource.Predicted;
        var taken = new VehicleJob(job.Id, job.Version, job.Place, state, since)
        {
            Booked = booking ? job.Arrival : open?.Booked,
            BookedAt = booking ? job.ArrivalAsOf : open?.BookedAt ?? default,
            Kind = job.Kind,
            Service = job.Service,
            After = job.After,
            ThereAt = state is JobState.Expected or JobState.Cancelled ? null : job.ClosedAt ?? job.StartedAt ?? job.Arrival,
        };

        var jobs = open is not null && taken.IsOpen
            ? Jobs.Replace(open, taken)
            : Jobs.RemoveAll(other => other.Id == job.Id).Add(taken);
        var finished = state == JobState.Done && known?.State != JobState.Done && !jobs.Any(other => other.IsOpen);
        return this with
        {
            Jobs = jobs.RemoveRange(jobs.Where(other => !other.IsOpen).SkipLast(ClosedKept)),
            FinishedAt = finished ? Times.Later(FinishedAt, job.ClosedAt ?? FinishedAt) : FinishedAt,
        };
    }
}
