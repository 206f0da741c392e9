using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>Nothing happened but time, which ends hold-offs and transfers and makes no-shows.</summary>
internal sealed record PassTime : Command;

/// <summary>A job's route brings its copy. The row takes it only if it is newer than its own.</summary>
internal sealed record AdoptJob(YardJob Job) : Command;

/// <summary>
/// The copy of a crane that comes to this row, or may be in it. The row takes only a newer one than its own.
/// </summary>
internal sealed record AdoptCrane(YardCrane Crane) : Command;

/// <summary>These departed jobs are safe with their routes, and no message about them is still under way.</summary>
internal sealed record ForgetJobs(ImmutableArray<string> JobIds) : Command;

/// <summary>A job is done or cancelled, so those that come after it may go ahead.</summary>
/// <param name="NowAfter">The job that a cancelled one was still waiting for, which its successors now follow.</param>
internal sealed record ReleaseSuccessors(string Predecessor, string? NowAfter = null) : Command
{
    public static ReleaseSuccessors Of(YardJob closed) =>
        new(closed.Id, closed is { State: JobState.Cancelled, AwaitsPredecessor: true } ? closed.After : null);
}

/// <summary>One zone for each of the row's cranes, in their order along the rail.</summary>
internal sealed record DrawZones(ImmutableArray<CraneZone> Zones) : Command;

internal sealed record CraneZone(string CraneId, Stretch Zone);

/// <summary>Replaces the row's closure with this id, if it has one.</summary>
internal sealed record SetClosure(Closure Closure) : Command;

/// <summary>Leaves one alone that was set after this time.</summary>
internal sealed record RemoveClosure(string Id, DateTimeOffset SetBy) : Command;

/// <summary>Stops all of the row's cranes. With no stop, it ends that.</summary>
internal sealed record StopYard(YardStop? Stop) : Command;
