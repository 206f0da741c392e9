using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Quay;

/// <summary>What a quay crane's queue knows of one job.</summary>
/// <param name="State">Cancelled also for one that has gone to another queue.</param>
internal sealed record QueuedJob(string Id, long Version, string Row, Place Place, JobState State, bool IsLoad)
{
    public string? Vessel { get; init; }

    public double? Sequence { get; init; }

    public DateTimeOffset AnnouncedAt { get; init; }

    /// <summary>When it got its present place in the queue. No earlier hand-over can have passed it over.</summary>
    public DateTimeOffset PlacedAt { get; init; }

    public TimeSpan Service { get; init; }

    /// <summary>When its tractor was seen at the slot.</summary>
    public DateTimeOffset? ArrivedAt { get; init; }

    /// <summary>When its lift in the yard ended, or will end if it has begun.</summary>
    public DateTimeOffset? LiftEnd { get; init; }

    public DateTimeOffset? HandedOverAt { get; init; }

    public bool IsPending => State is JobState.Expected or JobState.Waiting;

    /// <summary>Those with no sequence come last, in the order of their announcement.</summary>
    public double Rank => Sequence ?? double.MaxValue;

    public static QueuedJob Of(Terminal terminal, string quayCrane, YardJob job, QueuedJob? known) => new(
        job.Id, job.Version, job.Row, job.Place,
        job.Queue == quayCrane ? job.State : JobState.Cancelled, IsLoad: job.Purpose == Work.Load)
    {
        Vessel = job.Vessel,
        Sequence = job.Sequence,
        AnnouncedAt = job.AnnouncedAt ?? job.DetailsAsOf,
        PlacedAt = known is not null && (known.Vessel, known.Sequence) == (job.Vessel, job.Sequence)
            ? known.PlacedAt
            : job.DetailsAsOf,
        Service = terminal.ServiceOf(job),
        ArrivedAt = job.ArrivalSource == ArrivalSource.Observed ? job.Arrival : null,
        LiftEnd = job.State == JobState.Done ? job.ClosedAt : job.StartedAt + terminal.ServiceOf(job),
        HandedOverAt = job.HandedOverAt,
    };

    /// <summary>An id that is used again after its first job was forgotten counts its versions anew.</summary>
    public bool IsNewerThan(QueuedJob? other) =>
        other is null || Version > other.Version || AnnouncedAt > other.AnnouncedAt;
}
