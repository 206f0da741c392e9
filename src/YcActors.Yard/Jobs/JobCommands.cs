using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

/// <summary>A command about one job.</summary>
internal abstract record JobCommand(string JobId, DateTimeOffset At) : TimedCommand(At);

/// <summary>For a known job this is an update: a detail that it neither gives nor clears stays as it was.</summary>
internal sealed partial record AnnounceJob(string JobId, DateTimeOffset At, Place Place) : JobCommand(JobId, At)
{
    public DateTimeOffset? Arrival { get; init; }

    public double? Weight { get; init; }

    public JobDetails Cleared { get; init; }

    /// <summary>It leaves the place to the inventory.</summary>
    public bool LacksPlace => Place.Block is null;
}

internal sealed record CancelJob(string JobId, DateTimeOffset At) : JobCommand(JobId, At);

/// <summary>An operator closes a job whose lift was done, but not reported.</summary>
internal sealed record CloseJob(string JobId, DateTimeOffset At) : JobCommand(JobId, At);

/// <summary>An operator undoes a start, completion or cancellation that was a mistake.</summary>
internal sealed record ReopenJob(string JobId, DateTimeOffset At) : JobCommand(JobId, At);

internal sealed record ReweighJob(string JobId, DateTimeOffset At, double Weight) : JobCommand(JobId, At);

internal sealed record PredictArrival(string JobId, DateTimeOffset At, DateTimeOffset Arrival, ArrivalSource Source = ArrivalSource.Predicted)
    : JobCommand(JobId, At);

internal sealed record MarkArrived(string JobId, DateTimeOffset At) : JobCommand(JobId, At);

/// <summary>The vehicle drove off again before it was served.</summary>
internal sealed record MarkLeft(string JobId, DateTimeOffset At) : JobCommand(JobId, At);

/// <summary>A quay crane has put the job's box on a tractor, or taken it off one.</summary>
internal sealed record MoveAtQuay(string JobId, DateTimeOffset At, string QuayCrane) : JobCommand(JobId, At)
{
    public string? VehicleId { get; init; }
}

internal abstract record LiftCommand(string JobId, DateTimeOffset At, string CraneId) : JobCommand(JobId, At);

internal sealed record StartLift(string JobId, DateTimeOffset At, string CraneId) : LiftCommand(JobId, At, CraneId);

internal sealed record CompleteLift(string JobId, DateTimeOffset At, string CraneId) : LiftCommand(JobId, At, CraneId)
{
    /// <summary>
    /// Where the box went, if the driver says. A block or a slot that is left out is the planned one.
    /// </summary>
    public Spot? To { get; init; }
}

internal sealed record AbortLift(string JobId, DateTimeOffset At, string CraneId) : LiftCommand(JobId, At, CraneId);
