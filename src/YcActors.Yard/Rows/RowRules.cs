using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>The way into a row's rules: record what the command says, then settle all that follows from it.</summary>
internal static class RowRules
{
    /// <summary>A new row, with the cranes that the terminal file puts there.</summary>
    public static RowState Open(Terminal terminal, string rowId, DateTimeOffset now) => Reopen(terminal, new RowState(rowId), now);

    /// <summary>A stored row, fitted to today's terminal file.</summary>
    public static RowState Reopen(Terminal terminal, RowState stored, DateTimeOffset now) =>
        Settle(terminal, Refitting.Refit(terminal, stored), now);

    public static Decision<RowState> Decide(Terminal terminal, RowState row, Command command, DateTimeOffset now) =>
        Record(terminal, row, command).Then<RowState>(next => Settle(terminal, OperatorActions.Note(next, command, now), now));

    private static Decision<RowState> Record(Terminal terminal, RowState row, Command command) => command switch
    {
        JobCommand job => RowJobs.Decide(terminal, row, job),
        CraneCommand crane => RowCranes.Decide(terminal, row, crane),
        AdoptJob adopt => RowJobs.Adopt(row, adopt.Job),
        AdoptCrane adopt => RowCranes.Adopt(terminal, row, adopt.Crane),
        ForgetJobs forget => row with { DepartedJobs = forget.JobIds.Aggregate(row.DepartedJobs, (jobs, id) => jobs.Without(id)) },
        ReleaseSuccessors release => RowJobs.Release(row, release.Predecessor),
        DrawZones draw => RowZones.Draw(row, terminal.FindRow(row.Id)!, draw),
        PassTime => row,
        _ => throw new ArgumentOutOfRangeException(nameof(command), command, "No rule for this command."),
    };

    private static RowState Settle(Terminal terminal, RowState row, DateTimeOffset now)
    {
        var layout = terminal.FindRow(row.Id)!;
        var zoned = RowZones.Mend(row, layout);
        var rail = new Rail(layout, zoned.Cranes, terminal.SeparationSlots, now);
        var owned = Deferrals.Mark(Ownership.Assign(zoned, rail), terminal.Dispatch, now);
        return Interlock.Instruct(owned, rail, now);
    }
}
