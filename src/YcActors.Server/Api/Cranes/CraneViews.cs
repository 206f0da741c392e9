using System.Collections.Immutable;
using YcActors.Actors.Messages;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Server.Api.Cranes;

internal enum CraneState { Idle, Moving, Waiting, Lifting, Stopped, Transferring, Parked }

/// <summary>Where a crane may be, by any instruction that it may still be following. No other crane is sent there.</summary>
internal sealed record ClaimView(Place From, Place To);

/// <summary>
/// A crane as the API shows it. <paramref name="Position"/> and <paramref name="Claim"/> are null off the rails.
/// </summary>
internal sealed record CraneView(
    string Id, string Row, string? Node, CraneState State, Place? Position, ZoneView? Zone, ClaimView? Claim,
    string? Lifting, string? Pin, InstructionView? Instruction, PlanView? Plan)
{
    /// <summary>Why its reports leave its place in doubt. Null while they agree.</summary>
    public DoubtCause? Doubt { get; private init; }

    /// <summary>
    /// The row that it has been sent to, until it has left its own. Until then that can be called off.
    /// </summary>
    public string? BoundFor { get; private init; }

    public ImmutableArray<DriverBreak> Breaks { get; init; } = [];

    /// <summary>The operator who stopped it. Null while it works, and where it reported the stop itself.</summary>
    public string? StoppedBy { get; private init; }

    /// <summary>It stands off the rails. Its state says so too, unless it is also stopped.</summary>
    public bool Parked { get; private init; }

    /// <summary>It is idle or waiting, but not by choice: it must stand still, or cannot be sent to its job.</summary>
    public bool Held { get; private init; }

    public static CraneView Of(Terminal terminal, YardCrane crane, CraneNews? news)
    {
        var row = terminal.FindRow(crane.Row)!;
        return new CraneView(
            crane.Id,
            crane.Row,
            news?.Node,
            StateOf(crane),
            crane.IsOnRail ? row.PlaceOf(crane.Slot) : null,
            ZoneView.Of(row, crane),
            crane.IsOnRail ? new ClaimView(row.PlaceOf(Math.Max(1, crane.Claim.From)), row.PlaceOf(crane.Claim.To)) : null,
            crane.Lifting,
            crane.Pin,
            InstructionView.Of(terminal, row, crane),
            news is null ? null : PlanView.Of(news))
        {
            Doubt = crane.Doubt?.Cause,
            BoundFor = crane.BoundFor,
            Breaks = crane.Breaks,
            StoppedBy = crane.StoppedBy,
            Parked = crane.IsParked,
            Held = !terminal.Dispatch.Shadow && IsHeld(crane),
        };
    }

    private static bool IsHeld(YardCrane crane) => StateOf(crane) switch
    {
        CraneState.Waiting => crane.Instruction?.JobId is null,
        CraneState.Idle => crane.Instruction is { Kind: InstructionKind.Hold, Reason: not Instructing.NothingToLift },
        _ => false,
    };

    private static CraneState StateOf(YardCrane crane) => crane switch
    {
        { Stopped: true } => CraneState.Stopped,
        { IsParked: true } => CraneState.Parked,
        { Lifting: not null } => CraneState.Lifting,
        { BoundFor: not null } or { IsOnRail: false } => CraneState.Transferring,
        { Instruction.Slot: { } slot } when slot != crane.Slot => CraneState.Moving,
        { Next: not null } => CraneState.Waiting,
        _ => CraneState.Idle,
    };
}

internal sealed record ZoneView(string Crane, string Row, Place From, Place To)
{
    /// <summary>Null for a crane whose zone is empty.</summary>
    public static ZoneView? Of(Row row, YardCrane crane) =>
        crane.Zone.IsEmpty ? null : new ZoneView(crane.Id, row.Id, row.PlaceOf(crane.Zone.From), row.PlaceOf(crane.Zone.To));
}

/// <summary>
/// A hold shows where the crane was last reported. A transfer shows the row, and the crossing if it has one.
/// </summary>
internal sealed record InstructionView(string Crane, long Number, InstructionKind Kind, string? JobId, string Row, string? Block, int? Slot, string? Reason, DateTimeOffset IssuedAt)
{
    /// <summary>Where to go, as the terminal writes it, if its file says how.</summary>
    public string? Position { get; init; }

    /// <summary>Which box to lift, where the job says more than its slot.</summary>
    public LiftOrderView? Lift { get; init; }

    public static InstructionView? Of(Terminal terminal, Row row, YardCrane crane)
    {
        if (crane.Instruction is not { } told)
            return null;

        var place = told.ToRow is not null ? crane.Passage?.Entry
            : (told.Slot ?? crane.Slot) is >= 1 and var slot ? row.PlaceOf(slot)
            : null;
        return new InstructionView(
            crane.Id, told.Number, told.Kind, told.JobId,
            told.ToRow ?? row.Id, place?.Block, place?.Slot, told.Reason, told.IssuedAt)
        {
            Position = place is { } bay ? (told.Lift?.At ?? new Spot(bay)).PositionIn(terminal) : null,
            Lift = told.Lift is var (kind, box, at, to, @for)
                ? new(
                    kind, box, at.Stack, at.Tier, SpotView.Of(to, terminal), @for, CargoView.Of(told.Lift.Cargo),
                    told.Lift.QuayCrane)
                : null,
        };
    }
}

internal sealed record LiftOrderView(
    LiftKind? Kind, string? ContainerId, int? Stack, int? Tier, SpotView? To, string? For, CargoView? Cargo,
    string? QuayCrane);

internal sealed record PlanView(
    string Crane, long Revision, DateTimeOffset MadeAt, bool Final, bool Optimal, double Cost, double LowerBound, double ForgoneSaving, IReadOnlyList<PlannedLiftView> Sequence)
{
    public static PlanView Of(CraneNews news)
    {
        var plan = news.Plan;
        return new PlanView(
            news.CraneId, plan.Revision, plan.MadeAt, plan.Final, plan.Optimal, plan.Cost, plan.LowerBound, Math.Round(plan.ForgoneSaving, 3), [.. plan.Sequence.Select(PlannedLiftView.Of)]);
    }
}

internal sealed record PlannedLiftView(string Id, string Block, int Slot, DateTimeOffset Arrival, DateTimeOffset Start, DateTimeOffset Finish, double WaitSeconds)
{
    public static PlannedLiftView Of(PlannedLift lift) =>
        new(lift.JobId, lift.Place.Block, lift.Place.Slot, lift.Arrival, lift.Start, lift.Finish, ApiJson.Seconds(lift.Start - lift.Arrival));
}
