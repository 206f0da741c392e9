using Akka.Event;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Rows;

/// <summary>The lines of the log from which a job's or a crane's story can be followed.</summary>
internal static class RowLog
{
    public static void Describe(ILoggingAdapter log, Terminal terminal, RowState before, RowChange change)
    {
        foreach (var job in change.Jobs ?? [])
        {
            if (job.State != before.LastKnownJob(job.Id)?.State)
                log.Info(
                    "Job {JobId} at {Place} is {State} (crane {CraneId})",
                    job.Id, terminal.NameOf(job.Place), job.State, job.Crane);
        }

        foreach (var crane in change.Cranes ?? [])
        {
            var old = before.FindCrane(crane.Id);
            if (crane.Stopped != (old?.Stopped ?? false))
                log.Info("Crane {CraneId} has {Change}", crane.Id, crane.Stopped ? "stopped" : "resumed");
            if (crane.BrokenRule is { } rule && old?.BrokenRule is null)
                log.Error(
                    "Crane {CraneId} is stopped, because its row was about to break a rule: {Rule}", crane.Id, rule);
            if (crane.Instruction is { } told && told != old?.Instruction)
                log.Debug("Crane {CraneId} has instruction {Number}: {Kind} {JobId}", crane.Id, told.Number, told.Kind, told.JobId);
        }
    }
}
