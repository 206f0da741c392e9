using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

/// <summary>The optional values that an announcement may give or clear. A job keeps the newest of each.</summary>
[Flags]
internal enum JobDetails
{
    None = 0, Vehicle = 1, Container = 2, Service = 4, Due = 8, After = 16,
    Kind = 32, Spot = 64, To = 128, Size = 256, Leaves = 512, Cargo = 1024,
    Work = 2048, Vessel = 4096, QuayCrane = 8192, Sequence = 16384,
}

internal sealed partial record AnnounceJob
{
    public string? VehicleId { get; init; }
    public string? ContainerId { get; init; }
    public TimeSpan? Service { get; init; }
    public DateTimeOffset? Due { get; init; }
    public string? After { get; init; }
    public LiftKind? Kind { get; init; }

    /// <summary>The place again, where a stack or tier was given with it.</summary>
    public Spot? Spot { get; init; }
    public Spot? To { get; init; }
    public int? Size { get; init; }
    public Leaving? Leaves { get; init; }
    public Cargo? Cargo { get; init; }
    public Work? Work { get; init; }
    public string? Vessel { get; init; }
    public string? QuayCrane { get; init; }
    public double? Sequence { get; init; }
}

internal sealed partial record YardJob
{
    public string? VehicleId { get; init; }
    public string? ContainerId { get; init; }
    public TimeSpan? Service { get; init; }
    public DateTimeOffset? Due { get; init; }
    public string? After { get; init; }
    public LiftKind? Kind { get; init; }

    /// <summary>The stack and tier that were announced. They count only while the job is at their place.</summary>
    public Spot? Spot { get; init; }

    /// <summary>The destination that was announced for a shift.</summary>
    public Spot? To { get; init; }
    public int? Size { get; init; }
    public Leaving? Leaves { get; init; }
    public Cargo? Cargo { get; init; }
    public Work? Work { get; init; }
    public string? Vessel { get; init; }
    public string? QuayCrane { get; init; }
    public double? Sequence { get; init; }

    public YardJob WithNewerDetails(AnnounceJob told) => this
        .Newer(told, JobDetails.Vehicle, VehicleId, told.VehicleId, (job, id) => job with { VehicleId = id })
        .Newer(told, JobDetails.Container, ContainerId, told.ContainerId, (job, id) => job with { ContainerId = id })
        .Newer(told, JobDetails.Service, Service, told.Service, (job, takes) => job with { Service = takes })
        .Newer(told, JobDetails.Due, Due, told.Due, (job, time) => job with { Due = time })
        .Newer(told, JobDetails.After, After, told.After, (job, id) => job with { After = id })
        .Newer(told, JobDetails.Kind, Kind, told.Kind, (job, kind) => job with { Kind = kind })
        .Newer(told, JobDetails.Spot, Spot, told.Spot, (job, spot) => job with { Spot = spot })
        .Newer(told, JobDetails.To, To, told.To, (job, spot) => job with { To = spot })
        .Newer(told, JobDetails.Size, Size, told.Size, (job, feet) => job with { Size = feet })
        .Newer(told, JobDetails.Leaves, Leaves, told.Leaves, (job, when) => job with { Leaves = when })
        .Newer(told, JobDetails.Cargo, Cargo, told.Cargo, (job, said) => job with { Cargo = Cargo.Updated(said) })
        .Newer(told, JobDetails.Work, Work, told.Work, (job, work) => job with { Work = work })
        .Newer(told, JobDetails.Vessel, Vessel, told.Vessel, (job, id) => job with { Vessel = id })

        // Once the box has changed hands, the plan for that no longer counts.
        .Newer(told, JobDetails.QuayCrane, QuayCrane, told.QuayCrane, (job, id) =>
            HandedOverAt is null ? job with { QuayCrane = id } : job)
        .Newer(told, JobDetails.Sequence, Sequence, told.Sequence, (job, place) =>
            HandedOverAt is null ? job with { Sequence = place } : job);

    private YardJob Newer<T>(AnnounceJob told, JobDetails detail, T? known, T? given, Func<YardJob, T?, YardJob> set)
    {
        // Stored format 1 kept one time for all details.
        var asOf = DetailTimes.Of(detail) ?? (known is null ? null : DetailsAsOf);
        var isNews = (given is not null || told.Cleared.HasFlag(detail)) && !(told.At < asOf);
        var (job, stamp) = isNews ? (set(this, given), told.AsOf) : (this, asOf);
        return stamp is null ? job : job with { DetailTimes = new(DetailTimes.Stamps.SetItem(detail, stamp.Value)) };
    }
}
