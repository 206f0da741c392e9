using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>Evidence that a crane was at a place: a position report, or a lift's start or end.</summary>
internal sealed record Sighting(CraneCommand Report, Place Place)
{
    /// <summary>What the report's own rules have against believing it.</summary>
    public DoubtCause? Objection { get; init; }

    /// <summary>Whether it is good enough evidence to end a doubt.</summary>
    public bool Confirms { get; init; }

    /// <summary>Whether it may be believed even where it puts the crane outside its claim.</summary>
    public bool MaySurprise { get; init; }

    /// <summary>Whether it may be older than what gave the crane its place, which then stays claimed.</summary>
    public bool MayBeOvertaken { get; init; }

    /// <summary>
    /// Whether it proves anything about the present, or at least about the time since the doubt arose.
    /// </summary>
    public bool IsFreshFor(Doubt doubt, DateTimeOffset now) =>
        Report.At >= Times.Earlier(doubt.Since, now - TimedCommand.Tolerance)
        && !(Report is ReportPosition { HidesItsAge: true } && Report.Dated < doubt.Dated);
}

/// <summary>
/// The one rule for where a crane is. A sighting that fits what is known becomes its place. One that does not fit
/// widens its claim instead, so no report can lead to an unsafe instruction, whether it was true or not.
/// </summary>
internal static class Sightings
{
    /// <param name="believed">What else follows for the crane if the sighting is believed.</param>
    public static Decision<RowState> Hear(
        Terminal terminal, RowState row, YardCrane crane, Sighting seen, DateTimeOffset now,
        Func<YardCrane, YardCrane> believed)
    {
        var layout = terminal.RowOfBlock(seen.Place.Block)!;
        var slot = layout.SlotOf(seen.Place);
        var crossed = layout.Id == row.Id && seen.Objection is not (DoubtCause.Mistimed or DoubtCause.UnclearLift)
            ? InTheWay(row, crane, slot)
            : [];
        if ((crossed.Count > 0 ? DoubtCause.Crossing : seen.Objection) is not { } cause)
        {
            return row.With(believed(Believe(terminal, crane, seen, now))).WithWarning(
                layout.Id == row.Id || layout.Id == crane.LeavingFor
                    ? null
                    : $"crane '{crane.Id}' was in row '{row.Id}', and is now taken to be in row '{layout.Id}'");
        }

        var widened = crane.MayAlsoBeAt(terminal, seen.Place, cause, now);
        if (crossed.MinBy(other => other.Claim.DistanceTo(slot)) is not { } nearest)
            return row.With(widened.NotBelieving(seen.Report)).WithWarning(WhyNotBelieved(crane, seen.Place, cause));

        // The report may be the neighbour's, sent under the wrong name.
        return row
            .With(widened.Doubted(cause, now).NotBelieving(seen.Report))
            .With(nearest.MayAlsoBeAt(slot, cause, now).Doubted(cause, now))
            .WithWarning($"crane '{crane.Id}' cannot get to {seen.Place} past crane '{nearest.Id}'; "
                + "both hold until they report where they are");
    }

    /// <summary>The cranes that this one would have to pass, or to stand among, to be at the slot.</summary>
    public static List<YardCrane> InTheWay(RowState row, YardCrane crane, int slot)
    {
        var keepsOrder = crane.IsOnRail && !crane.AwaitsFirstPosition;
        return
        [
            .. from other in row.Cranes
               where other.Id != crane.Id && !other.AwaitsFirstPosition
               let passes = keepsOrder && other.IsOnRail && (long)(other.Slot - crane.Slot) * (other.Slot - slot) < 0
               let intrudes = other.Way.Contains(slot) && !crane.Way.Contains(slot)
               where passes || intrudes || other.Slot == slot
               select other,
        ];
    }

    private static YardCrane Believe(Terminal terminal, YardCrane crane, Sighting seen, DateTimeOffset now)
    {
        var layout = terminal.RowOfBlock(seen.Place.Block)!;
        var slot = layout.SlotOf(seen.Place);
        var there = crane with
        {
            SlotAsOf = Times.Later(crane.SlotAsOf, seen.Report.AsOf),
            StandsSince = (layout.Id, slot) == (crane.Row, crane.Slot) ? crane.StandsSince : seen.Report.At,
        };

        // Unless it was sent to that row, its old claim stands until another report agrees with this one.
        if (layout.Id != crane.Row)
        {
            var wasSent = layout.Id == crane.Instruction?.ToRow;
            var moved = there.In(terminal, layout, slot, wasSent ? null : crane.Claim, now);
            return seen.Report is ReportPosition || moved.Doubt is null
                ? moved
                : moved with { Doubt = moved.Doubt with { Cause = DoubtCause.UnclearLift } };
        }

        there = there with { Slot = slot, ArrivesAt = null, LeftFrom = null };
        there = crane.AwaitsEntry ? there with { Passage = null } : there;
        var isKnown = crane.IsOnRail && (crane.SlotAsOf != default || crane.LastInstructionNumber > 0);
        var fits = !isKnown || slot == crane.Slot
            || (!seen.MayBeOvertaken && (seen.MaySurprise || crane.Claim.Contains(slot)));
        if (fits && (crane.Doubt is null || (seen.Confirms && seen.IsFreshFor(crane.Doubt, now))))
            return there.WithoutDoubt();

        var cause = seen.Report is ReportPosition ? DoubtCause.Mistimed : DoubtCause.UnclearLift;
        return crane.IsOnRail ? there.MayStillBeAt(crane.Slot, cause, now) : there;
    }

    private static string WhyNotBelieved(YardCrane crane, Place place, DoubtCause cause) => cause switch
    {
        DoubtCause.Mistimed => $"a newer report of crane '{crane.Id}' is known",
        DoubtCause.AwayFromLift => $"crane '{crane.Id}' has not finished lifting job '{crane.Lifting}'",
        DoubtCause.OtherRow => $"crane '{crane.Id}' had left that row",
        _ => $"this does not show where crane '{crane.Id}' is now",
    } + $", so {place} is only kept clear for it";
}
