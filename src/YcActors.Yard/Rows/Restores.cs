using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>After a restore, a crane may be anywhere, so its whole row holds until it says where it is.</summary>
internal static class Restores
{
    /// <summary>
    /// More instructions than a crane can have had since any backup, so that drivers see ours as new.
    /// </summary>
    private const long LostInstructions = 100_000;

    /// <summary>The database has noticed a restore. Each crane that was stored before then is doubted, once.</summary>
    /// <param name="row">The <paramref name="stored"/> row, fitted to the terminal file.</param>
    public static RowState After(
        Terminal terminal, RowState stored, RowState row, DateTimeOffset restoredAt, DateTimeOffset now) =>
        row.Cranes.Where(crane => crane.RestoreSeen != restoredAt).Aggregate(row, (next, crane) =>
        {
            var isKnown = stored.FindCrane(crane.Id) is null || crane.SlotAsOf > restoredAt;
            return next.With((isKnown ? crane : Anywhere(terminal, crane, now)) with { RestoreSeen = restoredAt });
        });

    /// <summary>A crane has named an instruction that the row does not know. Its numbers go on from there.</summary>
    public static RowState Suspect(Terminal terminal, RowState row, string craneId, long number, DateTimeOffset now) =>
        row.Cranes.Aggregate(row, (next, crane) => next.With(crane switch
        {
            _ when crane.Id == craneId => Renumbered(crane, number, now) with { Lifting = null },

            // This may be no restore at all, and then the others still follow what they were told.
            { AwaitsFirstPosition: false, IsParked: false } when now - crane.SlotAsOf > TimedCommand.Tolerance =>
                Anywhere(terminal, crane, now) with { Withdrawn = crane.WithInstructionWithdrawn().Withdrawn },
            _ => crane,
        }));

    // That goes for every row that the crane may have been in.
    private static YardCrane Anywhere(Terminal terminal, YardCrane crane, DateTimeOffset now)
    {
        if (crane.IsParked)
            return crane;

        var held = Renumbered(crane, crane.LastInstructionNumber + LostInstructions, now) with { Withdrawn = [] };
        return terminal.Rows.Where(row => row.Id == crane.Row || crane.Doubt?.Elsewhere.Any(row.Contains) == true)
            .SelectMany(row => new[] { row.PlaceOf(1), row.PlaceOf(row.Slots) })
            .Aggregate(
                held.Doubted(DoubtCause.Restored, now),
                (next, end) => next.MayAlsoBeAt(terminal, end, DoubtCause.Restored, now));
    }

    // The driver may be following an instruction that is lost, so is told to hold whatever we last said.
    private static YardCrane Renumbered(YardCrane crane, long lastNumber, DateTimeOffset now) =>
        (crane.WithInstructionWithdrawn() with { LastInstructionNumber = lastNumber })
            .Told(new Instruction(InstructionKind.Hold) { Reason = "report where you are" }, now);
}
