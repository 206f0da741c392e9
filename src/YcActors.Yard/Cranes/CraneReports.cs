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
            { LeavingFor: not null, Lifting: null } when row.Id == crane.LeavingFor
                || (crane.Instruction is { Kind: InstructionKind.Transfer } transfer && report.Following == transfer.Number) => LeftTheRail(crane, report.At, terminal.RowTransfer),
            _ when row.Id == crane.Row => Standing(crane, row.SlotOf(report.Place), report),

            // A place in another row shows that it has not entered this one yet.
            { IsOnRail: false } => Standing(crane, crane.Slot, report) with { ArrivesAt = crane.ArrivesAt },
            _ => Refusal.Conflict("block", $"crane '{crane.Id}' works in row '{crane.Row}', and has not been sent to row '{row.Id}'"),
        });

    public static YardCrane Service(YardCrane crane, CraneCommand command, bool stopped)
    {
        if (command.At < crane.StoppedAsOf && command.By is null)
            return crane;

        // A breakdown voids the driver's instruction. The stop may not have been heard yet, so a resumption always brings a new one.
        var known = !stopped && command.By is null && command.At > crane.StoppedAsOf ? crane.WithInstructionWithdrawn() : crane;
        return known with { Stopped = stopped, StoppedBy = stopped ? command.By : null, StoppedAsOf = Times.Later(crane.StoppedAsOf, command.At) };
    }

    /// <summary>Brings the crane into step with a lift that has been recorded on its job, which lies at <paramref name="slot"/>.</summary>
    public static YardCrane Lift(YardCrane crane, LiftCommand lift, int slot, bool jobHasMoved) => lift switch
    {
        StartLift when lift.At < crane.LiftAsOf => crane,
        StartLift => AtJob(crane, lift, slot, jobHasMoved) with { Lifting = lift.JobId, LiftAsOf = lift.At, Switches = 0 },
        CompleteLift => Finished(AtJob(crane, lift, slot, jobHasMoved), lift),
        _ => crane.Lifting == lift.JobId ? Finished(crane, lift) : crane,
    };

    private static YardCrane Standing(YardCrane crane, int slot, ReportPosition report)
    {
        var standing = crane.Following(report.Following ?? 0) with
        {
            Slot = slot,
            SlotAsOf = report.At,
            ArrivesAt = null,
            NamesInstructions = crane.NamesInstructions || report.Following is not null,
        };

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

    private static YardCrane AtJob(YardCrane crane, LiftCommand lift, int slot, bool jobHasMoved)
    {
        var earlierOrders = crane.Withdrawn.Where(withdrawn => withdrawn.JobId == lift.JobId).ToList();
        var present = crane.Instruction?.JobId == lift.JobId ? crane.Instruction : null;

        // A job that has moved may have been lifted at any of its places, unless this driver was sent to its last one alone.
        if (lift.At < crane.SlotAsOf || earlierOrders.Exists(withdrawn => withdrawn.Slot != slot) || (jobHasMoved && present is null))
            return crane;

        // A lift may have begun under an earlier order that a report in mid-lift has since put aside, so its end proves less than its start.
        var followed = earlierOrders.Count == 0 && (lift is StartLift || !crane.NamesInstructions) ? present?.Number ?? 0 : 0;
        return crane.Following(followed) with { Slot = slot, SlotAsOf = lift.At, ArrivesAt = null };
    }

    private static YardCrane Finished(YardCrane crane, LiftCommand lift) => WithoutServed(crane, lift) with
    {
        Lifting = crane.Lifting == lift.JobId ? null : crane.Lifting,
        LiftAsOf = Times.Later(crane.LiftAsOf, lift.At),
        Switches = 0,
    };

    // A driver who lifted under an older instruction may yet follow the present one, and one who gave up may try again under it.
    private static YardCrane WithoutServed(YardCrane crane, LiftCommand lift) => crane switch
    {
        _ when (crane.Instruction?.JobId, crane.Instruction?.Slot) != (lift.JobId, crane.Slot) => crane,
        { Withdrawn: [] } when lift is CompleteLift => crane with { Instruction = null },
        _ => crane.WithInstructionWithdrawn(),
    };
}
