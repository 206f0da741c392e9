using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Rows;

internal sealed record OperatorAction(DateTimeOffset At, string By, string What);

/// <summary>Records who did what, in the same write as the deed.</summary>
internal static class OperatorActions
{
    public const int Kept = 200;

    public static RowState Note(Terminal terminal, RowState row, Command command, DateTimeOffset now) =>
        command.By is { } by && !GoesOn(row, command)
            ? row with { Actions = [.. row.Actions.TakeLast(Kept - 1), new(now, by, Describe(terminal, command))] }
            : row;

    public static string Describe(Terminal terminal, Command command) => command switch
    {
        PinJob { JobId: null } unpin => $"removed the pin of crane '{unpin.CraneId}'",
        PinJob pin => $"pinned job '{pin.JobId}' as next for crane '{pin.CraneId}'",
        ReweighJob reweigh => FormattableString.Invariant($"set the weight of job '{reweigh.JobId}' to {reweigh.Weight}"),
        CancelJob cancel => $"cancelled job '{cancel.JobId}'",
        CloseJob close => $"completed job '{close.JobId}'",
        ReopenJob reopen => $"reopened job '{reopen.JobId}'",
        PlaceCrane { Place: null } park => $"said that crane '{park.CraneId}' is parked off the rails",
        PlaceCrane { Place: { } at } set => $"said that crane '{set.CraneId}' is at {terminal.NameOf(at)}",
        StopCrane stop => $"stopped crane '{stop.CraneId}'",
        ResumeCrane resume => $"resumed crane '{resume.CraneId}'",
        TransferCrane transfer => $"sent crane '{transfer.CraneId}' to row '{transfer.ToRow}'",
        PlaceBox placed => $"said where container '{placed.ContainerId}' is",
        RemoveBox removed => $"said that container '{removed.ContainerId}' has left",
        StockBlock stock => $"loaded {stock.Boxes.Length} containers as the inventory of block '{stock.Block}'",
        CallOffTransfer callOff => $"called off the move of crane '{callOff.CraneId}' to row '{callOff.ToRow}'",
        SetBreaks breaks => $"set the breaks of crane '{breaks.CraneId}'",
        SetClosure set => $"set closure '{set.Closure.Id}' on {set.Closure.NameIn(terminal)}",
        RemoveClosure remove => $"removed closure '{remove.Id}'",
        StopYard { Stop: { } stop } => $"stopped all cranes{stop.Because}",
        StopYard => "ended the stop of all cranes",
        DrawZones => "redrew the zones",
        _ => command.GetType().Name,
    };

    // A command follows its crane or job to another row, and is recorded there.
    private static bool GoesOn(RowState row, Command command) => command switch
    {
        CraneCommand crane => row.FindCrane(crane.CraneId) is null,
        JobCommand job => row.LastKnownJob(job.JobId)?.Row != row.Id,
        _ => false,
    };
}
