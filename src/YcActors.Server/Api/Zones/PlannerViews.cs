using YcActors.Actors.Messages;
using YcActors.Server.Api.Cranes;
using YcActors.Yard;
using YcActors.Yard.Zones;

namespace YcActors.Server.Api.Zones;

/// <summary>The zones in force. <paramref name="Planner"/> is null while the planner moves between nodes.</summary>
internal sealed record ZonesView(ZoneView[] Zones, PlannerView? Planner);

internal sealed record PlannerView(string Node, DecisionView[] Decisions, TransferView[] Transfers)
{
    public static PlannerView? Of(PlannerNews? news) =>
        news is null ? null : new(news.Node, [.. news.Log.Decisions.Select(DecisionView.Of)], [.. news.Log.Transfers.Select(TransferView.Of)]);
}

internal sealed record DecisionView(
    string Row, DateTimeOffset At, ZoneCause Cause, string? By, bool Adopted, bool Optimal, double PresentCost, double BestCost, double SavingSeconds, ZoneView[] Zones)
{
    public static DecisionView Of(LoggedDecision decision) => new(
        decision.Row,
        decision.Watch.PlannedAt,
        decision.Cause,
        decision.By,
        decision.Adopted,
        decision.Proven,
        Math.Round(decision.PresentCost, 3),
        Math.Round(decision.BestCost, 3),
        Math.Round(decision.PresentCost - decision.BestCost, 3),
        [.. decision.Zones.Select(zone => new ZoneView(zone.CraneId, decision.Row, zone.From, zone.To))]);
}

internal sealed record TransferView(
    string Id, string CraneId, string FromRow, string ToRow, double SavingSeconds, DateTimeOffset ProposedAt, ProposalState State, string? By, DateTimeOffset? DecidedAt, string? Reason)
{
    /// <summary>The best time to accept it.</summary>
    public DateTimeOffset LeaveAt { get; init; }

    public static TransferView Of(TransferProposal transfer) => new(
        transfer.Id,
        transfer.Advice.CraneId,
        transfer.Advice.FromRow,
        transfer.Advice.ToRow,
        Math.Round(transfer.Advice.Saving, 3),
        transfer.ProposedAt,
        transfer.State,
        transfer.By,
        transfer.DecidedAt,
        transfer.WhyFailed)
    {
        LeaveAt = Times.Later(transfer.Advice.LeaveAt, transfer.ProposedAt),
    };
}
