using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>What a crane's own reports say about where it is and what it does.</summary>
internal static class CraneReports
{
    public static Decision<YardCrane> Position(Terminal terminal, YardCrane crane, ReportPosition report) =>
        terminal.Locate(report.Place).Then<YardCrane>(row => crane switch
        {
            _ when report.Following > crane.LastInstructionNumber =>
                Refusal.Invalid("instruction", $"crane '{crane.Id}' has had no instruction {report.Following}"),
            _ when report.At < crane.SlotAsOf => crane,
            { Instruction: { Kind: InstructionKind.Transfer } transfer, LeavingFor: not null, Lifting: null }
                when report.Following == transfer.Number || row.Id == crane.LeavingFor => LeftTheRail(crane, report.At, terminal.RowTransfer),
            _ when row.Id == crane.Row => Standing(crane, row.SlotOf(report.Place), report),
            { IsOnRail: false } => crane,
            _ => Refusal.Conflict("block", $"crane '{crane.Id}' works in row '{crane.Row}', and has not been sent to row '{row.Id}'"),
        });

    public static YardCrane Service(YardCrane crane, CraneCommand command, bool stopped) =>
        command.At < crane.StoppedAsOf && command.By is null
            ? crane
            : crane with { Stopped = stopped, StoppedBy = stopped ? command.By : null, StoppedAsOf = Times.Later(crane.StoppedAsOf, command.At) };

    /// <summary>Brings the crane into step with a lift that has been recorded on its job, which lies at <paramref name="slot"/>.</summary>
    public static YardCrane Lift(YardCrane crane, LiftCommand lift, int slot) => lift switch
    {
        StartLift when lift.At < crane.LiftAsOf => crane,
        StartLift => AtJob(crane, lift, slot) with { Lifting = lift.JobId, LiftAsOf = lift.At },
        CompleteLift => Finished(AtJob(crane, lift, slot), lift),
        _ => crane.Lifting == lift.JobId ? Finished(crane, lift) : crane,
    };

    private static YardCrane Standing(YardCrane crane, int slot, ReportPosition report)
    {
        var standing = crane.Following(report.Following ?? 0) with { Slot = slot, SlotAsOf = report.At, ArrivesAt = null };

        // A crane that broke down has dropped what it was told before, and now we know where it came to rest.
        return crane is { Stopped: true, StoppedBy: null } && report.At >= crane.StoppedAsOf
            ? standing with { Withdrawn = standing.Withdrawn.RemoveAll(withdrawn => withdrawn.IssuedAt <= crane.StoppedAsOf) }
            : standing;
    }

    private static YardCrane LeftTheRail(YardCrane crane, DateTimeOffset at, TimeSpan journey) => crane with
    {
        Row = crane.LeavingFor!,
        LeavingFor = null,
        Transfers = crane.Transfers + 1,
        Slot = 0,
        SlotAsOf = at,
        ArrivesAt = at + journey,
        Zone = Stretch.None,
        Withdrawn = [],
        Pin = null,
    };

    private static YardCrane AtJob(YardCrane crane, LiftCommand lift, int slot)
    {
        var earlierOrders = crane.Withdrawn.Where(withdrawn => withdrawn.JobId == lift.JobId).ToList();

        // If the job has moved since the driver was sent to it, the lift may have been at either slot.
        if (lift.At < crane.SlotAsOf || earlierOrders.Exists(withdrawn => withdrawn.Slot != slot))
            return crane;

        var followed = earlierOrders.Count == 0 && crane.Instruction?.JobId == lift.JobId ? crane.Instruction.Number : 0;
        return crane.Following(followed) with { Slot = slot, SlotAsOf = lift.At, ArrivesAt = null };
    }

    private static YardCrane Finished(YardCrane crane, LiftCommand lift) => crane with
    {
        Lifting = crane.Lifting == lift.JobId ? null : crane.Lifting,
        LiftAsOf = Times.Later(crane.LiftAsOf, lift.At),
        Instruction = (crane.Instruction?.JobId, crane.Instruction?.Slot) == (lift.JobId, crane.Slot) ? null : crane.Instruction,
    };
}
