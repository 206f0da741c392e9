using YcActors.Yard.Cranes;

namespace YcActors.Yard.Rows;

/// <summary>
/// The only place where instructions are made. A crane is sent towards its goal, but never
/// further than the stretch that is clear of every other crane's claim.
/// </summary>
internal static class Interlock
{
    public static RowState Instruct(RowState row, Rail rail, DateTimeOffset now)
    {
        var goals = RightOfWay.Goals(row, rail, now);
        var cranes = row.Cranes;
        for (var index = 0; index < cranes.Length; index++)
        {
            var crane = WithoutStaleWishes(cranes[index], row);
            crane = !crane.Stopped && !crane.IsParked && crane.Lifting is null
                && WhyHeld(row, crane, rail) is { } reason
                ? crane.Told(new Instruction(InstructionKind.Hold) { Reason = reason }, now)
                : Instruct(crane, goals[index], ClearStretch(cranes.AsSpan(), index, rail), now);
            if (crane != cranes[index])
                cranes = cranes.SetItem(index, crane);
        }

        return row with { Cranes = cranes };
    }

    /// <summary>
    /// Why the crane must not move at all, or null. Where a doubt brings two claims together, nobody knows which way
    /// leads apart.
    /// </summary>
    public static string? WhyHeld(RowState row, YardCrane crane, Rail rail)
    {
        if (crane.AwaitsFirstPosition)
            return "report where you are";

        var near = row.Cranes
            .Where(other => other.Id != crane.Id && (other.Doubt ?? crane.Doubt) is not null)
            .Select(other => (other.Id, other.Claim))
            .Concat(rail.Strays)
            .FirstOrDefault(other => other.Claim.IsNear(crane.Claim, rail.Separation));
        return near.Id is null ? null
            : crane.Doubt is null ? $"wait until crane '{near.Id}' has reported where it is"
            : $"report where you are: you may be close to crane '{near.Id}'";
    }

    private static YardCrane WithoutStaleWishes(YardCrane crane, RowState row) => crane with
    {
        Next = RightOfWay.Servable(row, crane, crane.Next)?.Id,
        Pin = row.Jobs.Find(crane.Pin) is { IsPending: true } ? crane.Pin : null,
    };

    private static Stretch ClearStretch(ReadOnlySpan<YardCrane> cranes, int index, Rail rail)
    {
        var (from, to) = rail.BetweenStrays(cranes[index]);
        foreach (var before in cranes[..index])
            from = Math.Max(from, before.Claim.To + rail.Separation);
        foreach (var beyond in cranes[(index + 1)..])
            to = Math.Min(to, beyond.Claim.From - rail.Separation);
        return new Stretch(from, to);
    }

    private static YardCrane Instruct(YardCrane crane, Goal? goal, Stretch clear, DateTimeOffset now) => crane switch
    {
        { Stopped: true } => crane.StandingStill("out of service", now),
        { IsParked: true } => crane.StandingStill("parked", now),
        { Lifting: { } job } => crane.Instruction?.JobId == job ? crane : crane.StandingStill("finish the lift", now),
        _ when crane.IsOnBreak(now) => crane.StandingStill("take your break", now),
        { LeavingFor: { } row } => crane.Told(new Instruction(InstructionKind.Transfer) { ToRow = row }, now),
        _ when crane.ArrivesAt > now => crane.Told(new Instruction(InstructionKind.Transfer) { ToRow = crane.Row }, now),
        { AwaitsEntry: true } => crane.StandingStill("wait beside the row until the crossing is clear", now),
        _ when goal is { } chosen => Towards(crane, chosen, clear, now),
        _ => crane.StandingStill("no room to move", now),
    };

    private static YardCrane Towards(YardCrane crane, Goal goal, Stretch clear, DateTimeOffset now)
    {
        if (goal.JobId is not null && goal.LiesIn(clear))
        {
            var serve = new Instruction(InstructionKind.Serve) { Slot = goal.Slot, JobId = goal.JobId };
            return crane.Told(serve with { Lift = goal.Lift, FarSlot = goal.FarSlot }, now);
        }

        // A crane that stands too near a neighbour may still move away from it.
        var target = clear.Including(crane.Slot).Nearest(goal.Slot);

        // One that may be further off already must not be fetched back.
        if (!clear.Contains(target) && crane.Way.From < target && target < crane.Way.To)
            target = crane.Slot;
        if (target == crane.Slot && crane is { IsOnRail: true, LeftFrom: not null, Doubt: null })
            return crane.Told(new Instruction(InstructionKind.Move) { Slot = target, Reason = "enter the row" }, now);
        if (target == crane.Slot || target < 1 || clear.IsEmpty && !crane.IsOnRail)
            return crane.StandingStill(WhyStand(crane, goal), now);

        // A move that is under way in the right direction is finished first, to spare the driver a stream of changes.
        if (crane.Instruction is { Kind: InstructionKind.Move, Slot: { } slot } && slot != crane.Slot && new Stretch(target, target).Including(crane.Slot).Contains(slot))
            target = slot;

        return crane.Told(new Instruction(InstructionKind.Move) { Slot = target, Reason = WhyMove(goal) }, now);
    }

    private static string WhyStand(YardCrane crane, Goal goal) =>
        crane.Doubt is not null ? "report where you are"
        : goal.JobId is null ? "nothing to lift here now"
        : $"wait for the way to job '{goal.JobId}' to clear";

    private static string WhyMove(Goal goal) => goal switch
    {
        { JobId: { } job } => $"get as near to job '{job}' as is clear",
        { ToRow: { } row } => $"go to the crossing for row '{row}'",
        { YieldsTo: { } crane } => $"make way for crane '{crane}'",
        _ => "take up a place on the rail",
    };
}
