using YcActors.Yard.Jobs;

namespace YcActors.Server.Api.Jobs;

internal enum JobViewState { Expected, Waiting, Blocked, Lifting, Done, Cancelled }

/// <summary>A job as the API shows it.</summary>
internal sealed class JobView(YardJob job)
{
    public string Id => job.Id;

    public JobViewState State => job switch
    {
        { Deferral.Kind: DeferralKind.Blocked } => JobViewState.Blocked,
        { State: JobState.Expected } => JobViewState.Expected,
        { State: JobState.Waiting } => JobViewState.Waiting,
        { State: JobState.Lifting } => JobViewState.Lifting,
        { State: JobState.Done } => JobViewState.Done,
        _ => JobViewState.Cancelled,
    };

    public string? Crane => job.Crane;

    public string Block => job.Place.Block;

    public int Slot => job.Place.Slot;

    public DateTimeOffset? Arrival => job.Arrival;

    public ArrivalSource? ArrivalSource => job.ArrivalSource;

    /// <summary>What keeps an open job out of the plan, and <see cref="Reason"/> says it in words.</summary>
    public DeferralKind? Deferred => job.Deferral?.Kind;

    public string? Reason => job.Deferral?.Reason;

    public string? VehicleId => job.VehicleId;

    public string? ContainerId => job.ContainerId;

    public double? ServiceSeconds => job.Service?.TotalSeconds;

    public double Weight => job.Weight;

    public DateTimeOffset? Due => job.Due;

    public string? After => job.After;

    public DateTimeOffset? StartedAt => job.StartedAt;

    public DateTimeOffset? ClosedAt => job.ClosedAt;
}
