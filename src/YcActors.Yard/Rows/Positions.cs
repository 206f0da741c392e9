using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>What a position means, as a crane reports it or as an operator gives it.</summary>
internal static class Positions
{
    /// <summary>How much longer than a move to the next slot a crane must stay put, to count as standing.</summary>
    private static readonly TimeSpan Stillness = TimeSpan.FromSeconds(5);

    public static Decision<RowState> Hear(
        Terminal terminal, RowState row, YardCrane crane, ReportPosition report, DateTimeOffset now)
    {
        if (report.Following > crane.LastInstructionNumber)
        {
            // Only a database that has gone back in time can have forgotten an instruction.
            var lost = Restores.Suspect(terminal, row, crane.Id, report.Following.Value, now);
            var (heard, _) = Hear(terminal, lost, lost.FindCrane(crane.Id)!, report with { Following = 0 }, now);

            // Or the report has the wrong name, and the crane is where it was.
            if (crane is { IsOnRail: true, AwaitsFirstPosition: false } && heard!.FindCrane(crane.Id) is { } named)
            {
                var widened = named.MayStillBeAt(crane.Slot, DoubtCause.Crossing, now);
                heard = heard.With(widened with { Instruction = named.Instruction });
            }

            return heard!.WithWarning(
                $"crane '{crane.Id}' has had no instruction {report.Following}, so the database may have been "
                + "restored; its row waits for fresh positions");
        }

        // Whatever its clock says, a crane cannot have named an instruction before it was given.
        var answered = report.Following == crane.Instruction?.Number ? crane.Instruction?.IssuedAt : null;
        var timed = answered > report.At ? report with { At = answered.Value, Ahead = TimeSpan.Zero } : report;
        var isRepeat = report.Dated == crane.PositionDated;
        if (isRepeat && report.Place == crane.LeftFrom)
            return row;

        var isAfterAFastClock = report.Dated < crane.PositionDated;
        var seen = new Sighting(timed, report.Place)
        {
            Objection = timed.At < crane.SlotAsOf || report.IsOvertaken(default, crane.PositionDated, now)
                || IsOldByItsNumber(report, crane)
                ? DoubtCause.Mistimed
                : Contradiction(terminal, row, crane, report.Place),
            Confirms = !isRepeat && !isAfterAFastClock && !MayPredateACrossing(report, crane),
            MaySurprise = report.IsTimely(now) && !isAfterAFastClock,
            MayBeOvertaken = MayPredateTheLastLift(report, crane),
        };

        // All that we know of a report that hides its age is that it was made after the one before.
        var seenAt = timed.HidesItsAge ? crane.SlotAsOf : timed.At;
        return Sightings.Hear(terminal, row, crane, seen, now, believed => Standing(
            terminal,
            believed with
            {
                PositionDated = report.Dated,
                NamesInstructions = crane.NamesInstructions || report.Following is not null,
                Lifting = believed.Slot == crane.Slot || !crane.AwaitsFirstPosition ? believed.Lifting : null,
            },
            timed,
            seenAt,
            seen.Confirms,
            now));
    }

    /// <summary>An operator has looked, so their word ends every doubt and overrules every report.</summary>
    public static RowState Set(Terminal terminal, RowState row, YardCrane crane, PlaceCrane set, DateTimeOffset now)
    {
        var sure = crane.WithoutDoubt() with { SlotAsOf = now, PositionDated = default, StandsSince = now };
        if (set.Place is not { } place)
            return row.With(sure.Parked(now));

        var layout = terminal.RowOfBlock(place.Block)!;
        var slot = layout.SlotOf(place);
        if (layout.Id != row.Id)
            return row.With(sure.In(terminal, layout, slot, stillClaimed: null, now));

        // It is then a neighbour's place that must be wrong.
        return Sightings.InTheWay(row, crane, slot)
            .Aggregate(row, (next, other) => next.With(other.Doubted(DoubtCause.Crossing, now)))
            .With(sure with
            {
                Slot = slot,
                ArrivesAt = null,
                LeftFrom = null,
                Passage = crane.AwaitsEntry ? null : crane.Passage,

                // The operator cannot have seen the driver take up an instruction that came after they looked.
                Withdrawn = crane.Instruction?.IssuedAt > set.At ? crane.Withdrawn : [],
                Lifting = row.Jobs.Find(crane.Lifting)?.Place == place ? crane.Lifting : null,
            });
    }

    // A fast clock hides a report's age, but the instruction that it names may give that away.
    private static bool IsOldByItsNumber(ReportPosition report, YardCrane crane) =>
        report is { HidesItsAge: true, Following: > 0 } && report.Following < crane.OldestOpenNumber() - 1;

    private static bool MayPredateTheLastLift(ReportPosition report, YardCrane crane) =>
        report.HidesItsAge && crane.LiftAsOf != default && crane.LiftAsOf >= crane.SlotAsOf
        && !(report.Following >= crane.OldestOpenNumber());

    // Two cranes hold for this doubt. To end it, a report that its clock cannot date must answer that hold.
    private static bool MayPredateACrossing(ReportPosition report, YardCrane crane) =>
        report.HidesItsAge && crane.Doubt?.Cause == DoubtCause.Crossing && report.Following < crane.Instruction?.Number;

    private static DoubtCause? Contradiction(Terminal terminal, RowState row, YardCrane crane, Place place)
    {
        if (crane.LeftFrom is { } left && terminal.RowOfBlock(left.Block)?.Contains(place) == true)
            return DoubtCause.OtherRow;

        // A shift to another bay takes the crane along.
        var layout = terminal.FindRow(row.Id)!;
        var isOnItsWay = layout.Contains(place) && crane.Way.Contains(layout.SlotOf(place));
        if (isOnItsWay && crane.Instruction?.FarSlot is not null)
            return null;

        // A lift fixes its crane's place, unless the job has moved and the crane never came to its new place.
        return row.Jobs.Find(crane.Lifting) is { } lifted && lifted.Place != place && !crane.AwaitsFirstPosition
            && (!lifted.HasMoved || layout.SlotOf(lifted.Place) == crane.Slot)
                ? DoubtCause.AwayFromLift
                : null;
    }

    private static YardCrane Standing(
        Terminal terminal, YardCrane crane, ReportPosition report, DateTimeOffset seenAt, bool isNew,
        DateTimeOffset now)
    {
        if (crane is { LeavingFor: not null, Lifting: null, Instruction.Kind: InstructionKind.Transfer }
            && report.Following == crane.Instruction.Number)
        {
            return crane.OnItsWay(terminal, report.At, now);
        }

        var obeys = isNew && !crane.NamesInstructions && HasComeToRest(crane, terminal.FindRow(crane.Row)!, seenAt);
        return crane.Following(obeys ? long.MaxValue : report.Following ?? 0).AtRest(seenAt);
    }

    // A crane that never names an instruction shows that it follows the latest by standing where that one says.
    private static bool HasComeToRest(YardCrane crane, Row row, DateTimeOffset seenAt)
    {
        if (crane is not { Withdrawn: [_, ..], Instruction: { } told } || (told.Slot ?? crane.Slot) != crane.Slot)
            return false;
        var toNextSlot = Math.Max(
            row.Gantry.Between(crane.Slot, Math.Max(1, crane.Slot - 1)).Ticks,
            row.Gantry.Between(crane.Slot, Math.Min(row.Slots, crane.Slot + 1)).Ticks);
        return seenAt - Times.Later(crane.StandsSince, told.IssuedAt) >= Stillness + TimeSpan.FromTicks(toNextSlot);
    }
}
