using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Tracking;

namespace YcActors.Yard.Rows;

/// <summary>
/// Chooses each crane's instruction: towards its goal, as far as the way is clear. A wrong choice here can waste time,
/// but the <see cref="Interlock"/> has the last word.
/// </summary>
internal static class Instructing
{
    /// <summary>The reason for the one hold that keeps no crane from its work.</summary>
    public const string NothingToLift = "nothing to lift here now";

    public static RowState Instruct(Terminal terminal, RowState row, Rail rail, DateTimeOffset now)
    {
        foreach (var (old, goal) in row.Cranes.Zip(RightOfWay.Goals(terminal, row, rail, now)))
        {
            var crane = Instruct(terminal, row, rail, WithoutStaleWishes(old, row), goal, now);
            row = ReferenceEquals(crane, old) ? row : row.With(crane);
            if (row.Jobs.Find(crane.Instruction?.JobId) is { FirstInstruction: null } job)
                row = row.With(job with { FirstInstruction = crane.Instruction!.Number });
        }

        return row;
    }

    /// <summary>Why the crane is not to move at all, or null.</summary>
    public static string? WhyHeld(Terminal terminal, RowState row, YardCrane crane, Rail rail)
    {
        if (rail.Strays.IsEmpty && !row.Cranes.Any(each => each.Doubt is not null))
            return null;

        // Where a doubt brings two grants together, nobody knows which way leads apart.
        var near = row.Cranes
            .Where(other => other.Id != crane.Id && (other.Doubt ?? crane.Doubt) is not null)
            .Select(other => (other.Id, other.Claim))
            .Concat(rail.Strays)
            .FirstOrDefault(other => other.Claim.IsNear(crane.Claim, rail.Separation));
        var hasSurprised = crane is { Doubt.Cause: > DoubtCause.UnclearLift, IsOnRail: true, LeftFrom: null }
            && !terminal.GuessesFor(crane);
        return crane.IsLost || (near.Id is null && hasSurprised) ? "report where you are"
            : near.Id is null ? null
            : crane.Doubt is null ? $"wait until crane '{near.Id}' has reported where it is"
            : $"report where you are: you may be close to crane '{near.Id}'";
    }

    private static YardCrane WithoutStaleWishes(YardCrane crane, RowState row)
    {
        var next = RightOfWay.Servable(row, crane, crane.Next)?.Id;
        var pin = row.Jobs.Find(crane.Pin) is { IsPending: true } ? crane.Pin : null;
        return (next, pin) == (crane.Next, crane.Pin) ? crane : crane with { Next = next, Pin = pin };
    }

    private static YardCrane Instruct(
        Terminal terminal, RowState row, Rail rail, YardCrane crane, Goal? goal, DateTimeOffset now) => crane switch
        {
            { Stopped: true } => crane.StandingStill(crane.StoppedWithYard ? row.Stop!.Words : "out of service", now),
            { IsParked: true } => crane.StandingStill("parked", now),
            { Lifting: { } job } =>
                (crane.Instruction is { } told && told.JobId == job && !rail.Forbids(crane.Grant, told.Targets!.Value)
                    ? crane.Sent(told, rail.Others(row, crane), rail.Separation, now)
                    : null)
                ?? crane.StandingStill(HowToFinish(terminal, row, rail, job, now), now),
            _ when WhyHeld(terminal, row, crane, rail) is { } reason => crane.Held(reason, now),
            _ when crane.IsOnBreak(now) => crane.StandingStill("take your break", now),
            { LeavingFor: { } toRow } => crane.Dismissed(toRow, now),
            _ when crane.ArrivesAt > now => crane.Dismissed(crane.Row, now),
            { AwaitsEntry: true } => crane.StandingStill("wait beside the row until the crossing is clear", now),
            _ when goal is { } chosen && Towards(crane, chosen, rail.Others(row, crane), rail, now) is { } sent => sent,
            _ when WhyShutIn(terminal, row, crane, now) is { } reason => crane.Held(reason, now),
            _ => crane.StandingStill(goal is { } kept ? WhyStand(crane, kept) : "no room to move", now),
        };

    // A restack's box may have been bound for a bay that has been closed off since.
    private static string HowToFinish(Terminal terminal, RowState row, Rail rail, string jobId, DateTimeOffset now) =>
        row.Jobs.Find(jobId) is { } job && rail.Layout.Contains(job.Place) && rail.Layout.FarSlot(job) is not null
        && Closures.Over(terminal, row, job, now) is { } closure && !(closure.From > now)
            ? $"set the box down in the bay where you are: {closure.Describe(terminal, now)}"
            : "finish the lift";

    private static string? WhyShutIn(Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now) =>
        row.Closures.IsEmpty || Closures.Over(terminal, row, crane.Claim, now) is not { } closure
            ? null
            : $"{(crane.IsAtRest ? "" : "report where you are: ")}{closure.Describe(terminal, now)}";

    private static YardCrane? Towards(YardCrane crane, Goal goal, Stretch[] others, Rail rail, DateTimeOffset now)
    {
        YardCrane? Sent(Instruction next) =>
            rail.Forbids(crane.Grant, next.Targets!.Value) ? null : crane.Sent(next, others, rail.Separation, now);

        var clear = Interlock.Clear(crane.Grant, others, rail.Separation, rail.Layout.Slots);
        if (goal.JobId is not null && goal.LiesIn(clear))
        {
            var serve = new Instruction(InstructionKind.Serve) { Slot = goal.Slot, JobId = goal.JobId };
            return Sent(serve with { Lift = goal.Lift, FarSlot = goal.FarSlot });
        }

        // A crane that stands too near a neighbour may still move away from it.
        var target = clear.Including(crane.Slot).Nearest(goal.Slot);
        var move = new Instruction(InstructionKind.Move) { Slot = target, Reason = WhyMove(crane, goal, rail) };
        if (target < 1 || (clear.IsEmpty && !crane.IsOnRail))
            return null;
        if (target == crane.Slot && crane.LeftFrom is not null)
            return Sent(move with { Reason = "enter the row" });

        // A move that is under way in the right direction is finished first, to spare the driver a stream of changes.
        // One that only seems to be over stands until the driver has said so.
        var onTheWay = Stretch.At(target).Including(crane.Slot);
        if (crane.Instruction is { Kind: InstructionKind.Move, Slot: { } slot } && !rail.IsShut(slot)
            && (slot == crane.Slot ? slot == target && !crane.IsAtRest : onTheWay.Contains(slot)))
        {
            return Sent(move with { Slot = slot });
        }

        return target == crane.Slot ? null : Sent(move);
    }

    private static string WhyStand(YardCrane crane, Goal goal) =>
        crane.Doubt is not null ? "report where you are"
        : goal.JobId is null ? NothingToLift
        : $"wait for the way to job '{goal.JobId}' to clear";

    private static string WhyMove(YardCrane crane, Goal goal, Rail rail) => goal switch
    {
        _ when rail.IsShut(crane.Slot) => "leave the closed stretch",
        { JobId: { } job } => $"get as near to job '{job}' as is clear",
        { ReadyFor: { } job } => $"be ready for job '{job}', which comes after another crane's lift",
        { ToRow: { } row } => $"go to the crossing for row '{row}'",
        { YieldsTo: { } other } => $"make way for crane '{other}'",
        _ => "take up a place on the rail",
    };
}
