using Akka.Event;
using YcActors.Yard.Zones;

namespace YcActors.Actors.Zones;

/// <summary>The lines of the program's log that outlast the planner's short record.</summary>
internal static class PlannerLog
{
    public static void Describe(ILoggingAdapter log, ZoneLog before, ZoneLog after)
    {
        foreach (var decision in after.Decisions.Where(decision => decision.Unsent is null).Except(before.Decisions))
        {
            var (present, best) = (Math.Round(decision.PresentCost), Math.Round(decision.BestCost));
            if (decision.Adopted)
                log.Info("Row {RowId} has new zones ({Cause}), for a predicted wait of {BestCost} s instead of {PresentCost} s", decision.Row, decision.Cause, best, present);
            else
                log.Debug("Row {RowId} keeps its zones ({Cause}), with a predicted wait of {PresentCost} s and at best {BestCost} s", decision.Row, decision.Cause, present, best);
        }

        foreach (var transfer in after.Transfers.Where(transfer => transfer.State != before.FindTransfer(transfer.Id)?.State))
        {
            log.Info(
                "Transfer {TransferId} of crane {CraneId} to row {RowId}, to save {Saving} s: {State} ({Operator})",
                transfer.Id, transfer.Advice.CraneId, transfer.Advice.ToRow, Math.Round(transfer.Advice.Saving), transfer.State, transfer.By ?? "the dispatcher");
        }
    }
}
