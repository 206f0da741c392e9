using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tracking;

/// <summary>
/// Takes reports that name no instruction for acknowledgements, by their clocks and their order. The guarantee of
/// <see cref="Grant"/> does not cover this, and <c>requireAcknowledgement</c> turns it off.
/// </summary>
internal static class Guesses
{
    /// <summary>How much longer than a move to the next slot a crane must stay put, to count as standing.</summary>
    private static readonly TimeSpan Stillness = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan PickingUp = TimeSpan.FromMinutes(2);

    /// <summary>For so long after a restore, a lift may be one that the terminal system is sending again.</summary>
    private static readonly TimeSpan Replay = TimeSpan.FromHours(1);

    /// <summary>Whether this crane's place is guessed. In shadow mode there is nothing to acknowledge.</summary>
    public static bool GuessesFor(this Terminal terminal, YardCrane crane) =>
        terminal.Dispatch.Shadow || !(crane.NamesInstructions || terminal.Dispatch.RequireAcknowledgement);

    /// <summary>A crane follows its instruction once it stands where that says, or has broken down.</summary>
    public static Sighting OfPosition(Sighting seen, YardCrane crane, DateTimeOffset now)
    {
        // All that we know of a report that hides its age is that it was made after the one before.
        var report = seen.Report;
        var seenAt = report.HidesItsAge ? crane.SlotAsOf : report.At;
        var isNew = report.Dated > crane.PositionDated;
        var followsLift = crane.LiftAsOf != default && crane.LiftAsOf >= crane.SlotAsOf;
        var hasBrokenDown = crane is { Stopped: true, StoppedBy: null, StopDisputed: false }
            && seenAt >= crane.StoppedAsOf && crane.Instruction?.IssuedAt - crane.StoppedAsOf <= TimedCommand.Tolerance
            && crane.StopDated - crane.StoppedAsOf <= TimedCommand.Tolerance;
        return seen with
        {
            Number = hasBrokenDown || (isNew && Stands(seen, crane, seenAt)) ? crane.Grant.Last : null,
            Confirms = isNew,

            // A position from the way to a lift may come after it, so it takes two to show that the crane has left.
            MaySurprise = report.IsTimely(now) && report.Dated >= crane.PositionDated
                && (!followsLift || crane.Grant.Courses.IsEmpty),
            MayBeOvertaken = report.HidesItsAge && followsLift,
        };
    }

    /// <summary>The instruction that a lift shows its crane to follow, at least.</summary>
    public static long? InstructionOf(Terminal terminal, Sighting seen, YardCrane crane, DateTimeOffset now)
    {
        var lift = (ReportLift)seen.Report;
        if (terminal.Dispatch.RequireAcknowledgement || seen.Row.Id != crane.Row)
            return null;

        // The driver may have lifted the job before we asked for it, and may then be following anything.
        var told = crane.Instruction?.JobId == lift.JobId ? crane.Instruction : null;
        var mayBeOld =
            lift.At < crane.SlotAsOf || lift.HidesItsAge || told?.IssuedAt - lift.At > TimedCommand.Tolerance;
        if (mayBeOld && (lift.Ended || crane.NamesInstructions))
            return null;

        // However late the news is, a job was not lifted under an instruction before its first.
        var isFirstOpen = !lift.JobHasMoved && !(now - crane.RestoreSeen < Replay)
            && crane.Grant.Courses.Any(course =>
                course.Number == lift.FirstInstruction && course.Targets.Contains(seen.Slot));
        return isFirstOpen ? lift.FirstInstruction : crane.NamesInstructions ? null : told?.Number;
    }

    /// <summary>A resumption that names no hold ends the stop, unless its clock puts it before that.</summary>
    public static bool EndsStop(Terminal terminal, ResumeCrane resume, YardCrane crane, DateTimeOffset now) =>
        terminal.Dispatch is not { RequireAcknowledgement: true, Shadow: false }
        && !IsRepeat(resume, crane) && !resume.IsOvertaken(crane.StoppedAsOf, crane.StopDated, now);

    /// <summary>A late copy of a resumption that we have heard, or of an older one.</summary>
    public static bool IsRepeat(ResumeCrane resume, YardCrane crane) => resume.Dated != crane.StopDated
        && (resume.Dated == crane.ResumeDated || (resume.HidesItsAge && resume.Dated < crane.ResumeDated));

    /// <summary>
    /// The crane after a sighting that nothing contradicts. Unless it fits, the old place stays held.
    /// </summary>
    public static YardCrane Believe(Terminal terminal, YardCrane crane, Sighting seen, DateTimeOffset now)
    {
        var (grant, row, slot, report) = (crane.Grant, seen.Row, seen.Slot, seen.Report);
        var following = seen.Number ?? (crane.Instruction is null ? grant.Last + 1 : grant.Confirmed);
        var found = crane.Found(grant.Vouch(row.Id, slot, following), crane.Slot);
        if (terminal.Dispatch.Shadow || row.Id == grant.ToRow)
            return found;
        if (row.Id != crane.Row)
        {
            var moved = grant.Replace(row, slot);
            moved = grant.Slots.To < 1 ? moved : moved.Widen(terminal.FindRow(crane.Row)!, grant.Slots);
            return crane.Holding(moved).Doubted(DoubtCause.OtherRow, now);
        }

        var (isKnown, isWithin) = (crane.SlotAsOf != default || !grant.Courses.IsEmpty, grant.Slots.Contains(slot));
        var fits =
            !isKnown || !crane.IsOnRail || slot == crane.Slot || (isWithin ? !seen.MayBeOvertaken : seen.MaySurprise);
        if (fits && (crane.Doubt is not { } doubt
            || (seen.Confirms && report.At >= Times.Earlier(doubt.Since, now - TimedCommand.Tolerance))))
        {
            return found;
        }

        return (isWithin ? crane : crane.Holding(grant.Widen(row, Stretch.At(slot))))
            .Doubted(report is ReportLift ? DoubtCause.UnclearLift : DoubtCause.Mistimed, now);
    }

    private static bool Stands(Sighting seen, YardCrane crane, DateTimeOffset seenAt)
    {
        // A crane that seems to stand may be picking up a box that it has yet to carry to another bay.
        var (row, slot) = (seen.Row, seen.Slot);
        var mayRestack = crane.Grant.Courses.Any(course => course.Targets.From < course.Targets.To);
        if (crane.Instruction is not { ToRow: null } told || (crane.Slot, told.Slot ?? slot) != (slot, slot)
            || (mayRestack && crane.Lifting is not null))
        {
            return false;
        }

        var toNextSlot = Math.Max(
            row.Gantry.Between(slot, Math.Max(1, slot - 1)).Ticks,
            row.Gantry.Between(slot, Math.Min(row.Slots, slot + 1)).Ticks);
        return seenAt - Times.Later(crane.StandsSince, told.IssuedAt)
            >= (mayRestack ? PickingUp : Stillness + TimeSpan.FromTicks(toNextSlot));
    }
}
