using System.Collections.Immutable;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Zones;

/// <summary>A zone by its blocks and slots, which keep their meaning when the terminal file changes.</summary>
internal sealed record DrawnZone(string CraneId, Place From, Place To);

/// <summary>One row's part in one round. Costs are the window's weighted waits, in seconds.</summary>
/// <param name="Watch">When it was made, and which cranes were working.</param>
internal sealed record LoggedDecision(string Row, ZoneWatch Watch, ZoneCause Cause, double PresentCost, double BestCost, bool Proven)
{
    /// <summary>The operator who asked for the round.</summary>
    public string? By { get; init; }

    /// <summary>Empty where the present zones were kept.</summary>
    public ImmutableArray<DrawnZone> Zones { get; init; } = [];

    /// <summary>The zones to draw, until the row has answered.</summary>
    public ImmutableArray<CraneZone>? Unsent { get; init; }

    public bool Adopted => !Zones.IsEmpty;

    public static LoggedDecision Of(Row layout, ZoneDecision decision, ZoneWatch watch, ZoneCause cause)
    {
        var kept = new LoggedDecision(layout.Id, watch, cause, decision.PresentCost, decision.BestCost, decision.Proven);
        return !decision.Adopt ? kept : kept with
        {
            Zones = [.. decision.Zones.Where(zone => !zone.Zone.IsEmpty).Select(zone => new DrawnZone(zone.CraneId, layout.PlaceOf(zone.Zone.From), layout.PlaceOf(zone.Zone.To)))],
            Unsent = decision.Zones,
        };
    }
}

/// <summary>
/// All that the zone planner stores, newest first. What it decides is logged before any row or crane is told,
/// and stays marked as unsent until they have answered, so a crash between the two loses nothing.
/// </summary>
internal sealed record ZoneLog(ImmutableArray<LoggedDecision> Decisions, ImmutableArray<TransferProposal> Transfers)
{
    /// <summary>How many adopted decisions are kept, besides each row's last decision.</summary>
    public const int Kept = 20;

    /// <summary>How many closed proposals are kept: in a large yard, those of the last hour or so.</summary>
    public const int TransfersKept = 60;

    public static readonly ZoneLog Empty = new([], []);

    public int ProposalsMade { get; init; }

    public bool HasUnsent => Decisions.Any(decision => decision.Unsent is not null) || Transfers.Any(transfer => transfer.Unsent);

    public IEnumerable<TransferProposal> Open => Transfers.Where(transfer => transfer.State == ProposalState.Proposed);

    public TransferProposal? LastAccepted(string craneId) =>
        Transfers.FirstOrDefault(transfer =>
            transfer.State == ProposalState.Accepted && transfer.Advice.CraneId == craneId);

    public LoggedDecision? LastFor(string row) => Decisions.FirstOrDefault(decision => decision.Row == row);

    public TransferProposal? FindTransfer(string id) => Transfers.FirstOrDefault(transfer => transfer.Id == id);

    public ZoneLog With(ImmutableArray<LoggedDecision> round)
    {
        if (round.IsEmpty)
            return this;

        var all = round.AddRange(Decisions);
        var kept = all.DistinctBy(decision => decision.Row).Concat(all.Where(decision => decision.Adopted).Take(Kept)).ToHashSet();
        return this with { Decisions = all.RemoveAll(decision => !kept.Contains(decision)) };
    }

    /// <summary>A row refuses zones when its cranes have changed meanwhile, which also makes it due again.</summary>
    public ZoneLog Sent(LoggedDecision decision, Refusal? refusal) =>
        this with { Decisions = Decisions.Replace(decision, decision with { Unsent = null, Zones = refusal is null ? decision.Zones : [] }) };
}
