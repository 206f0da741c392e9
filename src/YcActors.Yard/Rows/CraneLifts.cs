using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>What a lift says about where its crane is, and about which instruction the driver follows.</summary>
internal static class CraneLifts
{
    public static Decision<RowState> Hear(
        Terminal terminal, RowState row, YardCrane crane, ReportLift lift, DateTimeOffset now)
    {
        // The driver has moved on to another lift, and only now closes the one before.
        var isLateTap = lift is { Ended: true, WasStarted: true } && crane.Lifting != lift.JobId;
        if (isLateTap && crane.Lifting is not null)
            return row;

        var layout = terminal.RowOfBlock(lift.Place.Block)!;
        var slot = layout.Id == row.Id ? layout.SlotOf(lift.Place) : (int?)null;
        var present = crane.Instruction?.JobId == lift.JobId ? crane.Instruction : null;
        var orders = crane.Withdrawn.Append(present).Where(order => order?.JobId == lift.JobId).ToList();

        // A driver who was sent to the job's old place may have lifted it there, which is within the claim already.
        if (orders.Exists(order => order!.Slot != slot))
            return row.With(Recorded(crane, lift));

        var isOvertaken = lift.At < crane.SlotAsOf && slot != crane.Slot;
        var mayBeAtAnOldPlace = lift.JobHasMoved && slot != crane.Slot && (present is null || lift.Ended);

        // A driver may tap on the move, and a tap may be heard twice. So neither an end nor a second start shows that
        // the crane has come back from where else it was reported.
        var isOldNews = lift.Ended
            ? crane.Doubt?.Cause is DoubtCause.AwayFromLift or DoubtCause.Crossing
            : crane.Lifting == lift.JobId;
        var seen = new Sighting(lift, lift.Place)
        {
            Objection = isOvertaken ? DoubtCause.Mistimed
                : isLateTap || mayBeAtAnOldPlace ? DoubtCause.UnclearLift
                : null,
            Confirms = !isOldNews
                && (present is not null || (slot == crane.Slot && crane.Doubt?.Cause == DoubtCause.OtherRow)),
            MaySurprise = !lift.Ended && lift.IsTimely(now),
            MayBeOvertaken = lift.HidesItsAge && orders is [],
        };

        // A lift may have begun under an earlier order that a report in mid-lift has since put aside, so its end proves
        // less than its start. So may one that is dated before the last position, well before the present order, or by
        // a fast clock.
        var mayBeOld = lift.At < crane.SlotAsOf || present?.IssuedAt - lift.At > TimedCommand.Tolerance
            || lift.HidesItsAge;
        var provesLittle = crane.NamesInstructions ? lift.Ended || mayBeOld : lift.Ended && mayBeOld;
        var provesOrder = orders.Count == 1 && !provesLittle;
        var followed = provesOrder ? present?.Number ?? 0 : 0;
        var wasBelieved = false;
        var heard = Sightings.Hear(terminal, row, crane, seen, now, believed =>
        {
            wasBelieved = true;
            var onlyThisLift = lift.At < crane.LiftAsOf ? believed : believed with { Lifting = null };
            return Recorded(onlyThisLift.Following(followed), lift);
        });

        // A lift that lies past a neighbour or in another row may be another crane's, and must not tie this one down.
        var doubted = heard.State!.LastKnownCrane(crane.Id)!;
        var isItsOwn = slot is not null && doubted.Doubt?.Cause != DoubtCause.Crossing;
        return wasBelieved || !isItsOwn ? heard : heard with { State = heard.State.With(Recorded(doubted, lift)) };

        YardCrane Recorded(YardCrane lifter, ReportLift report) => report switch
        {
            { Ended: true } => Finished(lifter, report.JobId, report, served: true),
            _ when report.At < lifter.LiftAsOf => lifter,
            _ => lifter with
            {
                Lifting = report.JobId,
                LiftAsOf = report.AsOf,
                LiftHeardAt = crane.Lifting == report.JobId ? crane.LiftHeardAt : now,
                Switches = 0,
            },
        };
    }

    /// <summary>The crane once it has completed a lift, or given it up.</summary>
    public static YardCrane Finished(YardCrane crane, string jobId, TimedCommand end, bool served)
    {
        // A driver who lifted under an older instruction may yet follow the present one, and one who gave up may try
        // again under it.
        var free = crane switch
        {
            _ when (crane.Instruction?.JobId, crane.Instruction?.Slot) != (jobId, crane.Slot) => crane,
            { Withdrawn: [], Doubt: null, Instruction.FarSlot: null } when served => crane with { Instruction = null },
            _ => crane.WithInstructionWithdrawn(),
        };
        return free with
        {
            Lifting = crane.Lifting == jobId ? null : crane.Lifting,
            LiftAsOf = Times.Later(crane.LiftAsOf, end.AsOf),
            Switches = 0,
        };
    }
}
