using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Actors.Zones;

/// <summary>Stores a change of the log, and then tells the rows and cranes what it holds for them. Any step may be repeated after a crash.</summary>
internal sealed class PlannerDelivery(Terminal terminal, Regions regions, Func<ZoneLog, Task> store)
{
    public async Task<ZoneLog> Deliver(ZoneLog stored, ZoneLog log)
    {
        if (log != stored)
            await store(log);
        if (!log.HasUnsent)
            return log;

        var draws = log.Decisions.Reverse().Where(decision => decision.Unsent is not null).Select(async decision => (decision, await Draw(decision)));
        foreach (var (decision, refusal) in await Task.WhenAll(draws))
            log = log.Sent(decision, refusal);
        foreach (var transfer in log.Transfers.Where(transfer => transfer.Unsent))
            log = Proposals.Sent(log, transfer, await Send(transfer));
        await store(log);
        return log;
    }

    public async Task<Refusal?> Send(CraneCommand command) => terminal.FindCrane(command.CraneId) is null
        ? Refusal.UnknownCrane(command.CraneId)
        : (await regions.Send(command)).Refusal;

    // The terminal file may have changed since these were logged.
    private async Task<Refusal?> Draw(LoggedDecision decision) => terminal.FindRow(decision.Row) is null
        ? Refusal.Unknown("row", $"the terminal has no row '{decision.Row}'")
        : (await regions.Rows.Request<Reply>(
            new ToRow(new(decision.Row, new DrawZones(decision.Unsent!.Value) { By = decision.By })))).Refusal;

    private Task<Refusal?> Send(TransferProposal transfer) =>
        Send(new TransferCrane(transfer.Advice.CraneId, transfer.DecidedAt!.Value, transfer.Advice.ToRow)
        {
            By = transfer.By,
            Entry = transfer.Advice.Entry,
        });
}
