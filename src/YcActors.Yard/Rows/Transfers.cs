using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>
/// Sending a crane to another row. By a crossing, it gantries to the exit under the interlock, is only then told to
/// leave, and waits beside its new row until the entry is clear of every claim.
/// </summary>
internal static class Transfers
{
    public static Decision<YardCrane> Send(
        Terminal terminal, RowState row, YardCrane crane, TransferCrane transfer, DateTimeOffset now)
    {
        if (terminal.FindRow(transfer.ToRow) is not { } to)
            return Refusal.Unknown("toRow", $"the terminal has no row '{transfer.ToRow}'");
        if (to.Id == (crane.BoundFor ?? crane.Row))
            return crane;
        if (WhyNot(crane, now) is { } reason)
            return Refusal.Conflict("craneId", $"crane '{crane.Id}' {reason}");
        if (terminal.Crossings.IsEmpty)
            return crane with { LeavingFor = to.Id };

        var rail = new Rail(terminal, row, now);
        var passage = Passages(terminal, rail.Layout, rail.Reach[row.Cranes.IndexOf(crane)], to)
            .MinBy(each => (each.Entry != transfer.Entry, each.TakesFrom(rail.Layout, crane.Slot)));
        return passage is null
            ? Refusal.Conflict("toRow", $"crane '{crane.Id}' cannot get to a crossing that leads to row '{to.Id}'")
            : crane with { Passage = passage };
    }

    /// <summary>
    /// The crane keeps its claim and gets a new instruction. So a driver who has only just left the rail can come back
    /// to the same place.
    /// </summary>
    public static Decision<YardCrane> CallOff(YardCrane crane, string toRow) => crane switch
    {
        _ when crane.BoundFor == toRow => crane with { LeavingFor = null, Passage = null },
        _ when crane.Row == toRow => Refusal.Conflict(
            "craneId", $"crane '{crane.Id}' has already left for row '{toRow}'; send it back once it is there"),
        _ => crane,
    };

    /// <summary>Why the crane cannot be sent anywhere now, or null.</summary>
    public static string? WhyNot(YardCrane crane, DateTimeOffset now) => crane switch
    {
        { IsParked: true } => "is parked",
        { BoundFor: not null } or { IsOnRail: false } => "is already changing rows",
        { Stopped: true } => "is stopped",
        _ => crane.IsOnBreak(now) ? "has no driver until the break ends" : null,
    };

    /// <summary>
    /// The ways to a row for a crane with this reach. It cannot pass its neighbours to get to a crossing.
    /// </summary>
    public static IEnumerable<Passage> Passages(Terminal terminal, Row home, Stretch reach, Row to) =>
        Passage.Between(terminal, home, to).Where(passage => reach.Contains(home.SlotOf(passage.Exit)));

    /// <summary>The slot to which a crane must gantry to leave. While its way there is shut, it works on.</summary>
    public static int? ExitOf(RowState row, Rail rail, int index) =>
        row.Cranes[index] is { Passage: { } passage, AwaitsEntry: false }
        && rail.Layout.SlotOf(passage.Exit) is var exit && rail.Reach[index].Contains(exit)
            ? exit
            : null;

    public static bool IsReadyToEnter(this YardCrane crane, DateTimeOffset now) =>
        crane is { AwaitsEntry: true, Stopped: false } && crane.ArrivesAt <= now && !crane.IsOnBreak(now);

    /// <summary>Lets each crane go that stands at its exit, and gives each its place whose entry is clear.</summary>
    public static RowState Advance(Terminal terminal, RowState row, DateTimeOffset now)
    {
        foreach (var crane in row.Cranes)
        {
            if (crane.Passage is not { } passage)
                continue;

            var rail = new Rail(terminal, row, now);
            if (crane.IsReadyToEnter(now))
            {
                var entry = rail.Layout.SlotOf(passage.Entry);
                var admitted = Interlock.Admit(crane.Grant, entry, rail.Others(row, crane), rail.Separation);
                if (admitted is { } grant && !rail.IsShut(entry))
                    row = row.With(crane.Holding(grant) with { Passage = null });
            }
            else if (crane is { Lifting: null, LeftFrom: null } && crane.IsInService(now)
                && crane.Claim == Stretch.At(rail.Layout.SlotOf(passage.Exit)))
            {
                row = row.With(crane with { LeavingFor = passage.ToRow });
            }
        }

        return row;
    }
}
