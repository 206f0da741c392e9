using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>Marks the reachable jobs that are in no plan and under no spreader, each with its reason.</summary>
internal static class Deferrals
{
    private static readonly Deferral HeldOff = new(DeferralKind.HeldOff, "its lift was aborted a moment ago");
    private static readonly Deferral NoShow = new(DeferralKind.NoShow, "its vehicle is long overdue and has not been heard from");
    private static readonly Deferral NoArrival = new(DeferralKind.NoArrival, "nothing says yet when its vehicle will come");
    private static readonly Deferral NotYet = new(DeferralKind.NotYet, "it is not to be done yet");

    private static readonly Deferral NotAhead = new(DeferralKind.NotYet, "its box needs care, so is not moved early");

    /// <summary>Other machines carry their boxes far. One that takes longer has not reported the end.</summary>
    private static readonly TimeSpan LongestOtherLift = TimeSpan.FromMinutes(20);

    public static RowState Mark(RowState row, Terminal terminal, DateTimeOffset now)
    {
        var behind = BehindOthers(row, job => OwnReason(job, row, terminal, now) is not null);
        return row with
        {
            Jobs = row.Jobs.Map(job =>
            {
                var deferral = OwnReason(job, row, terminal, now)
                    ?? (behind?.Contains(job.Id) == true ? new Deferral(DeferralKind.Predecessor, $"it comes after job '{job.After}'") : null);
                return deferral == job.Deferral ? job : job with { Deferral = deferral };
            }),
        };
    }

    private static Deferral? OwnReason(YardJob job, RowState row, Terminal terminal, DateTimeOffset now) => job switch
    {
        { State: JobState.Lifting } when terminal.IsOtherMachine(job.Crane) => now - job.LiftAsOf < LongestOtherLift
            ? null
            : new Deferral(DeferralKind.Unfinished, $"machine '{job.Crane}' reported its start long ago, but no end"),
        { State: JobState.Lifting } when row.FindCrane(job.Crane)?.Lifting != job.Id => new Deferral(
            DeferralKind.Unfinished, $"crane '{job.Crane}' reported its start, but is not known to be lifting it now"),
        { IsPending: false } => null,
        { Deferral.Kind: DeferralKind.Blocked } => job.Deferral,
        _ when job.HeldUntil > now => UnlessPinned(HeldOff, job, row),
        { For: not null, Stowage.Cargo.NeedsCare: true } when IsAhead(row.Jobs.Find(job.For), row, now) =>
            UnlessPinned(NotAhead, job, row),
        { HasTruck: false } when job.Arrival > now => UnlessPinned(NotYet, job, row),
        { Arrival: null } => UnlessPinned(NoArrival, job, row),
        _ when Arrivals.IsNoShow(job, terminal.Dispatch.NoShow, now) => UnlessPinned(NoShow, job, row),
        _ => null,
    };

    // Some terminals never report an arrival, so a truck that is due counts as there.
    private static bool IsAhead(YardJob? pick, RowState row, DateTimeOffset now) =>
        pick is { State: JobState.Expected } && !(pick.Arrival <= now) && row.FindCrane(pick.Crane)?.Pin != pick.Id;

    private static Deferral? UnlessPinned(Deferral deferral, YardJob job, RowState row) => row.FindCrane(job.Crane)?.Pin == job.Id ? null : deferral;

    // A crane can plan a job behind its predecessor only when that is in the same plan, or under its own spreader.
    private static HashSet<string>? BehindOthers(RowState row, Func<YardJob, bool> isDeferred)
    {
        var successors = row.Jobs.Where(job => job is { IsPending: true, AwaitsPredecessor: true }).ToList();
        if (successors.Count == 0)
            return null;

        var behind = successors
            .Where(job => row.Jobs.Find(job.After) is not { } predecessor || predecessor.Crane != job.Crane || isDeferred(predecessor))
            .Select(job => job.Id)
            .ToHashSet();
        LoadOrder.HoldSuccessors(behind, successors.Select(job => (job.Id, job.After!)));
        behind.UnionWith(InOrBehindACycle(successors));
        return behind;
    }

    // Two updates in different rows can close a cycle unseen. Its jobs are shown as waiting for each other.
    private static IEnumerable<string> InOrBehindACycle(List<YardJob> successors)
    {
        var ids = successors.Select(job => job.Id).ToHashSet();
        var rooted = successors.Select(job => job.After!).Where(after => !ids.Contains(after)).ToHashSet();
        LoadOrder.HoldSuccessors(rooted, successors.Select(job => (job.Id, job.After!)));
        return ids.Except(rooted);
    }
}
