using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>How a crane comes to be in another row, or off the rails.</summary>
internal static class Departures
{
    /// <summary>The slot of a parked crane: so far before the rail that it is in no newcomer's way.</summary>
    public const int ParkedSlot = -1_000_000;

    /// <summary>Cranes that wait at a crossing queue before this slot, where they are in nobody's way.</summary>
    public const int BesideTheRail = ParkedSlot / 2;

    /// <summary>It has confirmed its transfer, and is on its way.</summary>
    public static YardCrane OnItsWay(this YardCrane crane, Terminal terminal, DateTimeOffset at, DateTimeOffset now)
    {
        var left = crane.IsOnRail ? terminal.FindRow(crane.Row)!.PlaceOf(crane.Slot) : crane.LeftFrom;
        var leaving = crane.In(terminal, terminal.FindRow(crane.LeavingFor!)!, slot: 0, crane.Doubt?.Slots, now);
        var takes = crane.Passage?.Takes ?? terminal.RowTransfer;
        return leaving with { ArrivesAt = at + takes, LeftFrom = left, Passage = crane.Passage };
    }

    /// <summary>The crane in another row.</summary>
    /// <param name="stillClaimed">The stretch of its old row where it may be after all.</param>
    public static YardCrane In(
        this YardCrane crane, Terminal terminal, Row row, int slot, Stretch? stillClaimed, DateTimeOffset now)
    {
        // If it never really left this row, it may still be following what it was told here.
        int[] oldTargets = crane.Doubt?.In(row) is { } ends ? [ends.From, ends.To] : [];
        var order = new Instruction(InstructionKind.Move) { Number = crane.LastInstructionNumber, IssuedAt = now };
        var moved = crane.Relieved() with
        {
            Row = row.Id,
            Transfers = crane.Transfers + 1,
            Slot = slot,
            Zone = Stretch.None,
            Instruction = crane.Instruction?.Kind == InstructionKind.Transfer ? crane.Instruction : null,
            Withdrawn = [.. oldTargets.Select(target => order with { Slot = target })],
            Doubt = crane.Doubt is { } doubt
                ? doubt with { Slots = null, Elsewhere = doubt.Elsewhere.RemoveAll(row.Contains) }
                : null,
        };
        if (stillClaimed is not { To: >= 1 } claimed)
            return moved;

        var old = terminal.FindRow(crane.Row)!;
        return moved
            .MayAlsoBeAt(terminal, old.PlaceOf(Math.Max(1, claimed.From)), DoubtCause.OtherRow, now)
            .MayAlsoBeAt(terminal, old.PlaceOf(claimed.To), DoubtCause.OtherRow, now);
    }

    public static YardCrane Parked(this YardCrane crane, DateTimeOffset now)
    {
        var held = crane.Relieved().Told(new Instruction(InstructionKind.Hold) { Reason = "parked" }, now);
        return held with { Slot = ParkedSlot, Withdrawn = [] };
    }

    private static YardCrane Relieved(this YardCrane crane) =>
        crane with { LeavingFor = null, Passage = null, ArrivesAt = null, LeftFrom = null, Lifting = null, Pin = null };
}
