using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tracking;

/// <summary>What a lift says about where its crane is, and about what is under its spreader.</summary>
internal static class CraneLifts
{
    /// <summary>The cranes that a lift changes.</summary>
    public static Decision<YardCrane[]> Hear(
        Terminal terminal, ImmutableArray<YardCrane> cranes, YardCrane crane, ReportLift lift, DateTimeOffset now)
    {
        // The driver has moved on, and only now closes a lift whose start has already shown us its place.
        if (lift is { Ended: true, WasStarted: true } && crane.Lifting != lift.JobId)
            return Array.Empty<YardCrane>();

        var row = terminal.RowOfBlock(lift.Place.Block)!;
        var seen = new Sighting(lift, row, row.SlotOf(lift.Place));
        var (isHome, isTold) = (row.Id == crane.Row, crane.Instruction?.JobId == lift.JobId);
        var isElsewhere = !isHome || seen.Slot != crane.Slot;

        // A driver who was sent to the job's old place may have lifted it there, and a restack ends in another bay
        // than it began. Both are within the grant already.
        var mayBeAtOldPlace = lift is { JobHasMoved: true, FirstInstruction: not null }
            && crane.Grant.Courses.Any(course => !isHome || !course.Targets.Contains(seen.Slot));
        if (mayBeAtOldPlace || (lift is { Ended: true, WasStarted: true } && crane.Instruction?.FarSlot is not null))
            return new[] { Recorded(crane) };

        // A driver may tap on the move, and a tap may be heard twice. So neither an end nor a second start shows that
        // the crane has come back from where else it was reported.
        var isOldNews = lift.Ended ? crane.Doubt?.Cause >= DoubtCause.AwayFromLift : crane.Lifting == lift.JobId;
        seen = seen with
        {
            Number = Guesses.InstructionOf(terminal, seen, crane, now),
            Objection = isElsewhere && lift.At < crane.SlotAsOf ? DoubtCause.Mistimed
                : isElsewhere && lift.JobHasMoved && (!isTold || lift.Ended) ? DoubtCause.UnclearLift
                : null,
            Confirms = !isOldNews && (isTold || (!isElsewhere && crane.Doubt?.Cause == DoubtCause.OtherRow)),
            MaySurprise = !lift.Ended && lift.IsTimely(now),
            MayBeOvertaken = lift.HidesItsAge && !isTold,
        };
        var wasBelieved = false;
        var heard = Sightings.Weigh(terminal, cranes, crane, seen, now, believed =>
        {
            wasBelieved = true;
            return Recorded(lift.At < crane.LiftAsOf ? believed : believed with { Lifting = null });
        });

        // A lift that lies past a neighbour or in another row may be another crane's, and must not tie this one down.
        return !wasBelieved && isHome && heard.State is [var alone] ? heard with { State = [Recorded(alone)] } : heard;

        YardCrane Recorded(YardCrane lifter) =>
            lift.Ended ? Finished(lifter, lift.JobId, lift, served: true)
            : lift.At < lifter.LiftAsOf ? lifter
            : lifter with
            {
                Lifting = lift.JobId,
                LiftAsOf = lift.AsOf,
                LiftHeardAt = crane.Lifting == lift.JobId ? crane.LiftHeardAt : now,
                Switches = 0,
            };
    }

    /// <summary>The crane once it has completed a lift, or given it up. One who gave up is told to hold.</summary>
    public static YardCrane Finished(YardCrane crane, string jobId, TimedCommand end, bool served) => crane with
    {
        Instruction = served && crane.Instruction?.JobId == jobId ? null : crane.Instruction,
        Lifting = crane.Lifting == jobId ? null : crane.Lifting,
        LiftAsOf = Times.Later(crane.LiftAsOf, end.AsOf),
        Switches = 0,
    };
}
