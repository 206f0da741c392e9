using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>Doubt widens the claim. These are the only ways in which a crane's <see cref="Doubt"/> changes.</summary>
internal static class Doubts
{
    /// <summary>
    /// Asks for the crane's position. A hold is dropped, so that the driver is given a new one to answer.
    /// </summary>
    public static YardCrane Doubted(this YardCrane crane, DoubtCause cause, DateTimeOffset now) =>
        crane.Doubt?.Cause >= cause ? crane : crane.Widened(cause, now, doubt => doubt);

    /// <summary>The crane may also be at this place, in whatever row that is.</summary>
    public static YardCrane MayAlsoBeAt(
        this YardCrane crane, Terminal terminal, Place place, DoubtCause cause, DateTimeOffset now)
    {
        var row = terminal.RowOfBlock(place.Block)!;
        var slot = row.SlotOf(place);
        if (row.Id == crane.Row)
            return crane.MayAlsoBeAt(slot, cause, now);

        var known = crane.Doubt?.In(row);
        if (known?.Contains(slot) == true)
            return crane;
        var ends = (known ?? new Stretch(slot, slot)).Including(slot);
        return crane.Widened(cause, now, doubt => doubt with
        {
            Elsewhere = [.. doubt.Elsewhere.RemoveAll(row.Contains), row.PlaceOf(ends.From), row.PlaceOf(ends.To)],
        });
    }

    public static YardCrane MayAlsoBeAt(this YardCrane crane, int slot, DoubtCause cause, DateTimeOffset now) =>
        crane.Claim.Contains(slot) ? crane : crane.WidenedTo(slot, cause, now);

    /// <summary>
    /// The crane has been given a new place on weak evidence. That is a doubt even where an instruction claims the old
    /// place anyway, since the interlock must not work out from the new one which way leads apart.
    /// </summary>
    public static YardCrane MayStillBeAt(this YardCrane crane, int slot, DoubtCause cause, DateTimeOffset now) =>
        slot == crane.Slot || (crane.Doubt is not null && crane.Claim.Contains(slot))
            ? crane
            : crane.WidenedTo(slot, cause, now);

    /// <summary>The report may be true all the same, so no older one may end the doubt that it leaves.</summary>
    public static YardCrane NotBelieving(this YardCrane crane, CraneCommand report) => crane with
    {
        SlotAsOf = crane.SlotAsOf == default ? default : Times.Later(crane.SlotAsOf, report.AsOf),
        Doubt = crane.Doubt is { } doubt && report is ReportPosition
            ? doubt with { Dated = Times.Later(doubt.Dated, report.Dated) }
            : crane.Doubt,
    };

    public static YardCrane WithoutDoubt(this YardCrane crane) =>
        crane.Doubt is null ? crane : crane with { Doubt = null, DoubtVersion = crane.DoubtVersion + 1 };

    private static YardCrane WidenedTo(this YardCrane crane, int slot, DoubtCause cause, DateTimeOffset now) =>
        crane.Widened(
            cause, now, doubt => doubt with { Slots = (doubt.Slots ?? new Stretch(slot, slot)).Including(slot) });

    private static YardCrane Widened(
        this YardCrane crane, DoubtCause cause, DateTimeOffset now, Func<Doubt, Doubt> widen)
    {
        var doubt = crane.Doubt ?? new Doubt(cause, now);
        return crane with
        {
            Doubt = widen(doubt with { Cause = cause > doubt.Cause ? cause : doubt.Cause, Since = now }),
            DoubtVersion = crane.DoubtVersion + 1,
            Instruction = crane is { Doubt: null, Instruction.Kind: InstructionKind.Hold } ? null : crane.Instruction,
        };
    }
}
