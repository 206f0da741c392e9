using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Alerts;

/// <summary>The alerts about where a box is, or is going.</summary>
internal static class BoxAlerts
{
    /// <summary>How long a lift that should not have been made is shown after it has ended.</summary>
    private static readonly TimeSpan TimeToNotice = TimeSpan.FromMinutes(15);

    public static Alert OfDoubt(Terminal terminal, BoxDoubt doubt)
    {
        var where = doubt.Spot.NameIn(terminal);
        var what = doubt.Kind switch
        {
            BoxDoubtKind.Unsupported => $"is at {where}, where nothing that is known holds it up",
            BoxDoubtKind.Astray => $"was last known at {where}, but nobody has said in which stack it is now",
            BoxDoubtKind.Lowered => $"stood on a box that has gone, and is now taken to be at {where}",
            BoxDoubtKind.Outside => $"was put at a place that the terminal lacks, and is taken to be at {where}",
            BoxDoubtKind.Relisted => $"is at {where} according to a list, which may be older than its last lift",
            BoxDoubtKind.Respelt => $"was known in two places, under two spellings, and is taken to be at {where}",
            _ => $"is at {where} according to its job, which is not where the inventory had it",
        };
        var message = $"Container '{doubt.ContainerId}' {what}. Check the stack, and say where the container is.";
        return new(AlertKind.UnsureStack, doubt.Since, message, [new(RemedyKind.PlaceContainer, doubt.ContainerId)])
        {
            Container = doubt.ContainerId,
        };
    }

    public static Alert? OfCancelledLift(Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now)
    {
        if (crane.CancelledLift is not var (id, place, heardAt))
            return null;
        var job = row.LastKnownJob(id);
        var isOver = job is { State: JobState.Cancelled } or { IsPending: true }
            || (crane.Lifting != id && now - heardAt > TimeToNotice);
        return isOver ? null : new Alert(
            AlertKind.CancelledLift,
            heardAt,
            $"Crane '{crane.Id}' {(crane.Lifting == id ? "is lifting" : "has lifted")} job '{id}' at "
                + $"{terminal.NameOf(place)}, which had been cancelled. Call the driver, and check where its box goes.",
            [])
        { Job = id };
    }

    public static Alert? OfCare(Terminal terminal, RowState row, YardCrane crane) =>
        row.Jobs.Find(crane.Lifting ?? crane.Instruction?.JobId) is { Stowage: not null, Load.Care: { } care } job
        && job.Kind is LiftKind.Drop or LiftKind.Shift
        && (job.Kind == LiftKind.Drop ? job.Where : job.Destination)?.Stack is null
            ? new(
                AlertKind.StackNeeded,
                crane.Instruction?.IssuedAt ?? crane.LiftHeardAt,
                $"Crane '{crane.Id}' needs a stack for container '{job.BoxId()}' ({care}) at "
                    + $"{job.Where.NameIn(terminal)}. Look one up in the terminal system, and tell the driver.",
                [])
            { Job = job.Id }
            : null;
}
