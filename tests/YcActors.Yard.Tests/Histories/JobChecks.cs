using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>Every open job has exactly one owner, and a lift in progress keeps its crane.</summary>
internal static class JobChecks
{
    public static void Check(History history, RowState before, Command command, RowState after)
    {
        foreach (var job in before.Jobs)
        {
            if (after.LastKnownJob(job.Id) is not { } now)
                throw new Violation("one owner", $"{job.Id} has vanished from row {after.Id}");
            var ended = (command as JobCommand)?.JobId == job.Id && (command is not StartLift || !job.IsUnderSpreader);
            if (job.State == JobState.Lifting && !ended && (now.State, now.Crane) != (JobState.Lifting, job.Crane))
                throw new Violation("lift kept", $"{job.Id} was being lifted by {job.Crane}, and is now {now.State} with {now.Crane}");
        }

        var briefs = after.Cranes.Select(crane => CraneBrief.Of(history.Terminal, after, crane)).ToList();
        foreach (var job in after.Jobs)
        {
            if (WhyNotOneOwner(history, after, briefs, job) is { } fault)
                throw new Violation("one owner", $"{job.Id} {fault}");
            if (!history.Has(Faults.Clocks | Faults.WrongNames | Faults.Restore)
                && history.Trucks.GetValueOrDefault(job.Id) is { LiftAcknowledged: true, LiftedBy.Id: var lifter }
                && (job.State, job.Crane) != (JobState.Lifting, lifter))
                throw new Violation("lift kept", $"{lifter} is lifting {job.Id} and has said so, but the job is {job.State} with {job.Crane}");
        }
    }

    private static string? WhyNotOneOwner(History history, RowState row, List<CraneBrief> briefs, YardJob job)
    {
        var planners = briefs.Count(brief => brief.Jobs.Any(planned => planned.Id == job.Id));
        return job switch
        {
            _ when history.Office.All.Count(other => other.Jobs.Find(job.Id) is not null) > 1 => "is open in two rows",
            { Crane: null, Deferral.Kind: not DeferralKind.Blocked } or { Crane: null, Deferral: null } => "has no crane, and no reason is shown",

            // A crane plans only a few of its housekeeping shifts at a time.
            { HasTruck: false, For: null } when planners == 0 => null,
            { IsPending: true, Deferral: null } when planners != 1 => $"is planned by {planners} cranes",
            _ when row.Cranes.FirstOrDefault(crane => crane.Id != job.Crane && crane.Instruction is { Kind: InstructionKind.Serve } told && told.JobId == job.Id) is { } other =>
                $"belongs to {job.Crane}, but {other.Id} is told to serve it",
            _ => null,
        };
    }
}
