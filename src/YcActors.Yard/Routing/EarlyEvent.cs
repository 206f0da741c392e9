using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Routing;

internal enum EarlyKind { Cancelled, Predicted, Arrived, Left, Started, Completed, Aborted, Moved }

/// <summary>An event about a job that has not been announced, in a shape that can be stored.</summary>
internal sealed record EarlyEvent(EarlyKind Kind, string JobId, DateTimeOffset At, DateTimeOffset HeardAt)
{
    public string? CraneId { get; init; }

    public DateTimeOffset? Arrival { get; init; }

    public Spot? To { get; init; }

    public string? VehicleId { get; init; }

    public Command Command => Kind switch
    {
        EarlyKind.Cancelled => new CancelJob(JobId, At),
        EarlyKind.Predicted => new PredictArrival(JobId, At, Arrival!.Value),
        EarlyKind.Arrived => new MarkArrived(JobId, At),
        EarlyKind.Left => new MarkLeft(JobId, At),
        EarlyKind.Started => new StartLift(JobId, At, CraneId!),
        EarlyKind.Completed => new CompleteLift(JobId, At, CraneId!) { To = To },
        EarlyKind.Moved => new MoveAtQuay(JobId, At, CraneId!) { VehicleId = VehicleId },
        _ => new AbortLift(JobId, At, CraneId!),
    };

    public static EarlyEvent Of(JobCommand command, DateTimeOffset now)
    {
        var kind = command switch
        {
            CancelJob => EarlyKind.Cancelled,
            PredictArrival => EarlyKind.Predicted,
            MarkArrived => EarlyKind.Arrived,
            MarkLeft => EarlyKind.Left,
            StartLift => EarlyKind.Started,
            CompleteLift => EarlyKind.Completed,
            AbortLift => EarlyKind.Aborted,
            MoveAtQuay => EarlyKind.Moved,
            _ => throw new ArgumentOutOfRangeException(nameof(command), command, "No event makes this command."),
        };
        return new(kind, command.JobId, command.HeardAt(now).At, now)
        {
            CraneId = (command as LiftCommand)?.CraneId ?? (command as MoveAtQuay)?.QuayCrane,
            VehicleId = (command as MoveAtQuay)?.VehicleId,
            Arrival = (command as PredictArrival)?.Arrival,
            To = (command as CompleteLift)?.To,
        };
    }
}
