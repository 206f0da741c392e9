using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>What a command about one job means for the row: its cranes, its pins and the jobs that come after.</summary>
internal static class RowJobs
{
    public const int MostOpenJobs = 5000;

    public static Decision<RowState> Decide(Terminal terminal, RowState row, JobCommand command)
    {
        var before = row.LastKnownJob(command.JobId);

        // The job's route finds this copy in the answer, and takes the command on to the job's new row.
        if (before is not null && before.Row != row.Id)
            return row;

        return JobRules.Decide(terminal, before, command).Then<RowState>(after => Objection(terminal, row, before, after, command) switch
        {
            { } refusal => refusal,
            _ when after == before => row,
            _ => WithLift(terminal, Keep(row, after with { Version = after.Version + 1 }), before, after, command),
        });
    }

    public static RowState Adopt(RowState row, YardJob job) =>
        job.Version > (row.LastKnownJob(job.Id)?.Version ?? 0) ? row.With(job) : row;

    public static RowState Release(RowState row, string predecessor) => row with
    {
        Jobs = row.Jobs.Map(job => job.AwaitsPredecessor && job.After == predecessor ? job with { AwaitsPredecessor = false, Version = job.Version + 1 } : job),
    };

    private static Refusal? Objection(Terminal terminal, RowState row, YardJob? before, YardJob after, JobCommand command) => command switch
    {
        LiftCommand lift when terminal.FindCrane(lift.CraneId) is null => Refusal.UnknownCrane(lift.CraneId),
        LiftCommand lift when after != before && row.LastKnownCrane(lift.CraneId) is null && !after.HasMoved =>
            Refusal.Conflict("craneId", $"crane '{lift.CraneId}' does not work in row '{row.Id}', where job '{after.Id}' is"),
        AnnounceJob when before is not { IsOpen: true } && after.IsOpen && row.Jobs.Count >= MostOpenJobs =>
            Refusal.Conflict("block", $"row '{row.Id}' already has {MostOpenJobs} open jobs, which is the limit"),
        AnnounceJob when after.After is { } predecessor && predecessor != before?.After => ObjectionToOrder(row, after.Id, predecessor),
        _ => null,
    };

    private static Refusal? ObjectionToOrder(RowState row, string job, string predecessor)
    {
        if (row.Cranes.FirstOrDefault(crane => crane.Pin == job) is { } pinned)
            return Refusal.Conflict("after", $"job '{job}' is pinned as next for crane '{pinned.Id}'; remove the pin first");

        HashSet<string> later = [job];
        LoadOrder.HoldSuccessors(later, row.Jobs.Where(other => other.AwaitsPredecessor).Select(other => (other.Id, other.After!)));
        return later.Contains(predecessor) ? LoadOrder.Cycle(job, predecessor) : null;
    }

    private static RowState Keep(RowState row, YardJob job)
    {
        var kept = row.With(job.IsPending ? job : job with { Deferral = null });
        return job.IsOpen ? kept : Release(kept, job.Id);
    }

    private static RowState WithLift(Terminal terminal, RowState row, YardJob? before, YardJob job, JobCommand command)
    {
        var layout = terminal.FindRow(row.Id)!;
        if (command is not LiftCommand lift || before?.State == JobState.Done || row.FindCrane(lift.CraneId) is not { } crane)
            return row;

        var lifted = CraneReports.Lift(crane, lift, layout.Contains(job.Place) ? layout.SlotOf(job.Place) : crane.Slot, job.HasMoved);
        return row.With(lifted.Pin == job.Id ? lifted with { Pin = null } : lifted);
    }
}
