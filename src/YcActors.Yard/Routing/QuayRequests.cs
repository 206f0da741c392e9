using YcActors.Yard.Jobs;
using YcActors.Yard.Quay;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Routing;

internal abstract record QuayRequest : Request;

/// <summary>Notes that a quay crane is in use, and reads a vessel's start. With no crane, it lists them all.</summary>
internal sealed record AskQuayside(string? QuayCrane = null, string? Vessel = null) : QuayRequest
{
    /// <summary>A new start for the vessel.</summary>
    public Command? Expect { get; init; }

    /// <summary>The quay crane has no jobs, and may be forgotten in time.</summary>
    public bool IsIdle { get; init; }

    /// <summary>What its queue is to hear next.</summary>
    public AskQueue? Then { get; init; }
}

/// <summary>News for a quay crane's queue.</summary>
/// <param name="Command">A stop or a resumption. An announcement only asks whether there is room for it.</param>
internal sealed record AskQueue(string QuayCrane, Command? Command = null) : QuayRequest
{
    /// <summary>A job that is in the queue, or was.</summary>
    public YardJob? Job { get; init; }

    public VesselStart? Vessel { get; init; }
}

/// <summary>The part of a command's <see cref="Trip"/> that leads by the quay.</summary>
internal static class QuayRequests
{
    /// <summary>What comes first, as it may refuse the command. For news of the quay alone, it is all.</summary>
    public static IEnumerable<Request> Before(Command? command) => command switch
    {
        AnnounceJob { QuayCrane: { } id } => [new AskQuayside(id) { Then = new(id, command) }],
        QueueCommand { QuayCrane: var id } => [new AskQuayside(id) { Then = new(id, command) }],
        MoveAtQuay move => [new AskQuayside(move.QuayCrane)],
        ExpectVessel expect => [new AskQuayside(Vessel: expect.Vessel) { Expect = expect }],
        _ => [],
    };

    /// <summary>
    /// Tells the job's queue, and the one that it has left. A row has a job read when that may have been missed: it has
    /// no arrival, or the row itself has closed it.
    /// </summary>
    public static IEnumerable<Request> After(Command? command, Answer heard)
    {
        if (heard.Job is not { } job || command is PredictArrival
            || (command is null && job.IsOpen && !job.IsUntimed()))
            yield break;
        if (heard.FormerQueue is { } former && former != job.Queue)
            yield return new AskQueue(former) { Job = job };
        if (job.Queue is { } id)
        {
            var tell = new AskQueue(id) { Job = job };
            yield return job.IsPending ? new AskQuayside(id, job.Vessel) { Then = tell } : tell;
        }
    }

    public static IEnumerable<Request> Following(QuayRequest asked, Answer heard) => asked switch
    {
        AskQuayside { Then: { } then } => [then with { Vessel = heard.Vessel }],
        AskQuayside { Expect: not null } => heard.QuayCranes.Select(id => new AskQueue(id) { Vessel = heard.Vessel }),
        _ => [],
    };
}
