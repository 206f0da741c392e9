using YcActors.Yard.Authority;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>How a crane comes to be off the rails, or anywhere at all.</summary>
internal static class Departures
{
    /// <summary>The slot of a parked crane: so far before the rail that it is in no newcomer's way.</summary>
    public const int ParkedSlot = -1_000_000;

    /// <summary>Cranes that wait at a crossing queue before this slot, where they are in nobody's way.</summary>
    public const int BesideTheRail = ParkedSlot / 2;

    /// <summary>
    /// More instructions than a crane can have had since any backup, or since a reload read the database.
    /// </summary>
    private const long SinceBackup = 100_000, SinceReading = 100;

    private static readonly DateTimeOffset FirstSecond = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>It has acknowledged its transfer, which has left it with this grant.</summary>
    public static YardCrane OnItsWay(this YardCrane crane, Terminal terminal, Grant grant, DateTimeOffset at) =>
        crane.Found(grant, slot: 0) with
        {
            ArrivesAt = at + (crane.Passage?.Takes ?? terminal.RowTransfer),
            LeftFrom = crane.IsOnRail ? terminal.FindRow(crane.Row)!.PlaceOf(crane.Slot) : crane.LeftFrom,
            Passage = crane.Passage,
        };

    /// <summary>The crane may be anywhere in its row, and in every other of which it held a part.</summary>
    /// <param name="named">A number that it is known to have had.</param>
    public static YardCrane Lost(
        this YardCrane crane, Terminal terminal, DoubtCause cause, DateTimeOffset now,
        long named = 0, IEnumerable<Row>? alsoIn = null)
    {
        // A backup that is restored twice must not give the same numbers twice. So they jump to the tenths of a second
        // gone by, which no crane keeps up with, unless our clock is behind them.
        var last = Math.Max(crane.Grant.Next(), named);
        var ticks = (long)((now - FirstSecond).TotalSeconds * 10) * InstructionNumbers.Step;
        var above = cause != DoubtCause.Restored ? last + (SinceReading * InstructionNumbers.Step)
            : ticks > last ? ticks
            : last + (SinceBackup * InstructionNumbers.Step);
        var rows = terminal.Rows.Where(row => crane.Grant.In(row) is not null).Union(alsoIn ?? []);
        return crane.Holding(crane.Grant.Lose(rows, above)).Doubted(cause, now) with { Instruction = null };
    }
}
