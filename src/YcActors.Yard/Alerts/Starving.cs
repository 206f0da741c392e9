using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Alerts;

/// <summary>The yard is about to keep a quay crane waiting.</summary>
/// <param name="Crane">The yard crane that is the cause. Null where the job's row has none.</param>
/// <param name="Late">By how much, as planned. Null while the job is in no plan.</param>
internal sealed record Starving(string JobId, string? Crane, DateTimeOffset Due, TimeSpan? Late, string Message)
{
    /// <summary>Plans further ahead change too much to warn of.</summary>
    private static readonly TimeSpan Notice = TimeSpan.FromMinutes(30);

    /// <summary>Less is within the spread of cycles and drives. Other tractors stand in for a discharge's.</summary>
    private static readonly TimeSpan LeastForLoad = TimeSpan.FromMinutes(1), LeastForDischarge = 4 * LeastForLoad;

    /// <summary>New zones and plans often make up this share of the time that is left.</summary>
    private const double MadeUp = 0.25;

    /// <summary>For each quay crane, the first job that the yard will make late.</summary>
    public static Dictionary<string, Starving> In(
        Terminal terminal, IEnumerable<RowState> rows, Func<string, CranePlan?> planOf, DateTimeOffset now) => (
        from row in rows
        from job in row.Jobs
        where job is { Queue: not null, IsPending: true } && job.Deadline <= now + Notice
        let starving = Of(terminal, row, job, job.Crane is null ? null : planOf(job.Crane), now)
        where starving is not null
        group starving by job.Queue!).ToDictionary(queue => queue.Key, queue => queue.MinBy(each => each.Due)!);

    private static Starving? Of(Terminal terminal, RowState row, YardJob job, CranePlan? plan, DateTimeOffset now)
    {
        var (due, service) = (job.Deadline!.Value, terminal.ServiceOf(job));
        var what = job.Purpose == Work.Load ? $"load '{job.Id}'" : $"the tractor of discharge '{job.Id}'";
        var wait = $"Quay crane '{job.Queue}' will wait for {what} at {terminal.NameOf(job.Place)}";
        if (WaitReasons.WhyBlocked(row, job) is { } blocked)
            return new(job.Id, job.Crane, due, null, $"{wait}: {blocked}.");

        if (plan?.Sequence.FirstOrDefault(planned => planned.JobId == job.Id) is not { } lift)
            return null;

        // The overtake limit has a plan dig for later loads before this, but as this nears it will go first.
        var before = plan.Sequence.TakeWhile(planned => planned != lift).ToLookup(planned =>
            row.Jobs.Find(row.Jobs.Find(planned.JobId)?.For)?.Arrival > job.Arrival && lift.Arrival > now);
        var digging = before[true].Aggregate(TimeSpan.Zero, (sum, dig) => sum + (dig.Finish - dig.Start));

        // A tractor that comes late is not the yard's doing. A crane that is behind its plan is.
        var behind = Times.Later(plan.Sequence[0].Start, now) - plan.Sequence[0].Start;
        var late = lift.Finish - digging + behind - Times.Later(due, lift.Arrival + service);
        var lifts = before[false].Count() + (row.FindCrane(job.Crane)?.Lifting is null ? 0 : 1);
        var why = lifts == 0 ? "is not ready for it" : $"has {lifts} {(lifts == 1 ? "lift" : "lifts")} before it";
        var least = (job.Purpose == Work.Load ? LeastForLoad : LeastForDischarge)
            + (MadeUp * (Times.Later(due, now) - now));
        return late < least ? null : new(job.Id, job.Crane, due, late, $"{wait}: crane '{job.Crane}' {why}.");
    }
}
