using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Server.Api.Jobs;

internal enum JobViewState { Expected, Waiting, Blocked, Lifting, Done, Cancelled }

/// <summary>A job as the API shows it.</summary>
internal sealed class JobView(YardJob job, Terminal terminal, string? waitsBecause)
{
    public string Id => job.Id;

    public JobViewState State => StateOf(job);

    public string? Crane => job.Crane;

    public string Block => job.Place.Block;

    public int Slot => job.Place.Slot;

    public LiftKind? Kind => job.Kind;

    public int? Stack => job.Where.Stack;

    public int? Tier => job.Where.Tier;

    /// <summary>The box's length in feet. It is 20 unless the box is known to be longer.</summary>
    public int Size => job.Where.Size;

    /// <summary>The place as the terminal writes it, where its file says how.</summary>
    public string? Position => job.Where.PositionIn(terminal);

    /// <summary>Where a shift takes its box.</summary>
    public SpotView? To => SpotView.Of(job.Destination, terminal);

    /// <summary>For a rehandle, the job whose box it digs out.</summary>
    public string? For => job.For;

    /// <summary>The job that must be done first, because its box is in the way.</summary>
    public string? Behind => job.Stowage?.Behind;

    public DateTimeOffset? Arrival => job.Arrival;

    public ArrivalSource? ArrivalSource => job.ArrivalSource;

    /// <summary>What keeps an open job out of the plan, and <see cref="Reason"/> says it in words.</summary>
    public DeferralKind? Deferred => job.Deferral?.Kind;

    public string? Reason => job.Deferral?.Reason;

    /// <summary>Why its truck, which has come, is not being served, whether or not the job is in a plan.</summary>
    public string? WaitsBecause => waitsBecause;

    public string? VehicleId => job.VehicleId;

    public string? ContainerId => job.ContainerId;

    public CargoView? Cargo => CargoView.Of(job.Load);

    public double? ServiceSeconds => job.Service?.TotalSeconds;

    public double Weight => Costs.WeightOf(terminal, job);

    public DateTimeOffset? Due => job.ShownDue;

    public string? After => job.After;

    public Work? Work => job.Purpose;

    public string? Vessel => job.Vessel;

    public string? QuayCrane => job.QuayCrane;

    public double? Sequence => job.Sequence;

    /// <summary>When the quay crane put its box on a tractor, or took it off one.</summary>
    public DateTimeOffset? HandedOverAt => job.HandedOverAt;

    public DateTimeOffset? StartedAt => job.StartedAt;

    public DateTimeOffset? ClosedAt => job.ClosedAt;

    public static JobView Of(Terminal terminal, RowState? row, YardJob job, DateTimeOffset now) =>
        new(job, terminal, row is null ? null : WaitReasons.Of(terminal, row, job, now));

    public static JobViewState StateOf(YardJob job) => job switch
    {
        { Deferral.Kind: DeferralKind.Blocked } => JobViewState.Blocked,
        { State: JobState.Expected } => JobViewState.Expected,
        { State: JobState.Waiting } => JobViewState.Waiting,
        { State: JobState.Lifting } => JobViewState.Lifting,
        { State: JobState.Done } => JobViewState.Done,
        _ => JobViewState.Cancelled,
    };
}
