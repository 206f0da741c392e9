using System.Collections.Immutable;
using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tracking;

/// <summary>
/// Passes each report to the crane's grant, and keeps the estimate of its place. A sender's clock may keep a report
/// from counting as an acknowledgement, but never makes it one.
/// </summary>
internal static class Sightings
{
    /// <summary>The cranes that a position changes.</summary>
    /// <param name="lifted">The job under the crane's spreader.</param>
    public static Decision<YardCrane[]> Hear(
        Terminal terminal, ImmutableArray<YardCrane> cranes, YardCrane crane, YardJob? lifted, ReportPosition report,
        DateTimeOffset now)
    {
        var (grant, row) = (crane.Grant, terminal.RowOfBlock(report.Place.Block)!);
        var number = terminal.Dispatch.Shadow ? null : report.Following;
        if (grant.IsStale(number))
            return Array.Empty<YardCrane>().WithWarning($"crane '{crane.Id}' has since named a later instruction");
        if (report.Place == crane.LeftFrom && (report.Dated == crane.PositionDated || number == grant.Confirmed))
            return Array.Empty<YardCrane>();

        var seen = new Sighting(report, row, row.SlotOf(report.Place)) { Number = number };
        var isSameInstruction = number == grant.Confirmed;
        var isProof = grant.IsProof(number) && (seen.IsWithinGrantOf(crane) || !isSameInstruction);
        var isOld = isProof
            ? isSameInstruction && seen.Slot != crane.Slot && report.IsOvertaken(default, crane.PositionDated, now)
            : report.IsOvertaken(crane.SlotAsOf, crane.PositionDated, now);
        seen = seen with
        {
            Objection = number > 0 && !grant.Owns(number) ? DoubtCause.WrongName
                : isOld ? DoubtCause.Mistimed
                : crane.LeftFrom is { } left && row.FindBlock(left.Block) is not null ? DoubtCause.OtherRow
                : !isProof && IsAwayFrom(lifted, crane, seen) ? DoubtCause.AwayFromLift
                : null,
        };

        // A new number lets the crane prove its place, whatever its clock says.
        crane = crane with
        {
            Grant = isProof && isOld ? grant.Renewed() : grant,
            NamesInstructions = crane.NamesInstructions || grant.Owns(number),
        };
        seen = terminal.GuessesFor(crane) ? Guesses.OfPosition(seen, crane, now) : seen;
        return Weigh(terminal, cranes, crane, seen, now, believed => believed with
        {
            PositionDated = report.Dated,
            Lifting = crane.IsLost && seen.Slot != crane.Slot ? null : believed.Lifting,
        });
    }

    /// <summary>The crane after a sighting, and then a neighbour that the sighting puts in doubt.</summary>
    /// <param name="believed">What else follows for the crane if the sighting is believed.</param>
    public static Decision<YardCrane[]> Weigh(
        Terminal terminal, ImmutableArray<YardCrane> cranes, YardCrane crane, Sighting seen, DateTimeOffset now,
        Func<YardCrane, YardCrane> believed)
    {
        var guesses = terminal.GuessesFor(crane);
        var number = seen.Objection is null && !guesses ? seen.Number : null;
        var grant = crane.Grant.Hear(seen.Row, seen.Slot, number);
        if (crane.Grant.IsProof(number) && grant.IsProof(number))
        {
            return new[]
            {
                grant.Slots.To < 1
                    ? crane.OnItsWay(terminal, grant, seen.Report.At) with { PositionDated = seen.Report.Dated }
                    : believed(Seen(crane.Found(grant, crane.Slot), seen)),
            };
        }

        var isSurprise = !seen.IsWithinGrantOf(crane);
        var crossed = seen.Row.Id == crane.Row && !(seen.Objection <= DoubtCause.UnclearLift)
            && (isSurprise || guesses) && !terminal.Dispatch.Shadow
                ? InTheWay(cranes, crane, seen.Slot).MinBy(other => other.Claim.DistanceTo(seen.Slot))
                : null;
        if (guesses && crossed is null && (seen.Objection is null || terminal.Dispatch.Shadow))
        {
            var next = seen.Objection == DoubtCause.Mistimed ? crane
                : believed(Seen(Guesses.Believe(terminal, crane, seen, now), seen));
            return new[] { next }.WithWarning(next.Row == crane.Row || next.Row == crane.LeavingFor
                ? null
                : $"crane '{crane.Id}' was in row '{crane.Row}', and is now taken to be in row '{next.Row}'");
        }

        // A slot's difference, as from a long box or a rough fix, is not worth stopping a driver for.
        var cause = crossed is not null ? DoubtCause.Crossing
            : seen.Objection ?? (seen.Row.Id != crane.Row ? DoubtCause.OtherRow : DoubtCause.Unbidden);
        var isSlight = cause == DoubtCause.Unbidden && crane.Claim.DistanceTo(seen.Slot) <= 1;
        var heard = crane.Holding(grant);
        heard = crossed is not null || (isSurprise && !isSlight) ? heard.Doubted(cause, now) : heard;
        heard = cause == DoubtCause.Unbidden ? believed(Seen(heard, seen)) : NotBelieving(heard, seen);
        var place = terminal.NameOf(seen.Row.PlaceOf(seen.Slot));
        if (crossed is null)
        {
            var isQuiet = isSlight || (seen.Objection is null && !isSurprise);
            return new[] { heard }.WithWarning(
                isQuiet ? null : $"{Why(crane, cause)}, so {place} is only kept clear for it");
        }

        // The report may be the neighbour's, sent under the wrong name.
        var neighbour = crossed.Holding(crossed.Grant.Widen(seen.Row, Stretch.At(seen.Slot))).Doubted(cause, now);
        return new[] { heard, neighbour }.WithWarning(
            $"crane '{crane.Id}' cannot get to {place} past crane '{crossed.Id}'; "
            + "both hold until they report where they are");
    }

    /// <summary>The cranes that this one would have to pass, or to stand among, to be at the slot.</summary>
    public static IEnumerable<YardCrane> InTheWay(ImmutableArray<YardCrane> cranes, YardCrane crane, int slot) =>
        from other in cranes
        where other.Id != crane.Id && !other.IsLost
        let passes = crane is { IsOnRail: true, IsLost: false } && other.IsOnRail
            && (long)(other.Slot - crane.Slot) * (other.Slot - slot) < 0
        where passes || other.Slot == slot || (other.Claim.Contains(slot) && !crane.Claim.Contains(slot))
        select other;

    // A lift fixes its crane's place, unless it is a restack to another bay, or the job has moved and the crane never
    // came to its new place.
    private static bool IsAwayFrom(YardJob? lifted, YardCrane crane, Sighting seen) =>
        lifted is not null && !crane.IsLost && lifted.Place != seen.Row.PlaceOf(seen.Slot)
        && !(crane.Instruction?.FarSlot is not null && seen.IsWithinGrantOf(crane))
        && !(lifted.HasMoved && seen.Row.Contains(lifted.Place) && seen.Row.SlotOf(lifted.Place) != crane.Slot);

    private static YardCrane Seen(YardCrane crane, Sighting seen) => crane with
    {
        Slot = seen.Slot,
        SlotAsOf = Times.Later(crane.SlotAsOf, seen.Report.AsOf),
        StandsSince = seen.Slot == crane.Slot ? crane.StandsSince : seen.Report.At,
        ArrivesAt = null,
        LeftFrom = null,
        Passage = crane.AwaitsEntry ? null : crane.Passage,
    };

    // The report may be true all the same, so no older one may end the doubt that it leaves.
    private static YardCrane NotBelieving(YardCrane crane, Sighting seen) =>
        crane.Doubt is null || seen.Objection == DoubtCause.WrongName ? crane : crane with
        {
            SlotAsOf = crane.SlotAsOf == default ? default : Times.Later(crane.SlotAsOf, seen.Report.AsOf),
            PositionDated = Times.Later(crane.PositionDated, (seen.Report as ReportPosition)?.Dated ?? default),
        };

    private static string Why(YardCrane crane, DoubtCause cause) => cause switch
    {
        DoubtCause.Mistimed => $"a newer report of crane '{crane.Id}' is known",
        DoubtCause.WrongName => $"crane '{crane.Id}' has had no such instruction, and may have been named by mistake",
        DoubtCause.AwayFromLift => $"crane '{crane.Id}' has not finished lifting job '{crane.Lifting}'",
        DoubtCause.OtherRow => $"crane '{crane.Id}' is not expected in that row",
        DoubtCause.Unbidden => $"crane '{crane.Id}' was not sent there",
        _ => $"this does not show where crane '{crane.Id}' is now",
    };
}
