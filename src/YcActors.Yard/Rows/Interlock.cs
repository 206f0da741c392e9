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
            var crane = Instruct(WithoutStaleWishes(cranes[index], row), goals[index], ClearStretch(cranes.AsSpan(), index, rail), now);
            if (crane != cranes[index])
                cranes = cranes.SetItem(index, crane);
        }

        return row with { Cranes = cranes };
    }

    private static YardCrane WithoutStaleWishes(YardCrane crane, RowState row) => crane with
    {
        Next = RightOfWay.Servable(row, crane, crane.Next)?.Id,
        Pin = row.Jobs.Find(crane.Pin) is { IsPending: true } ? crane.Pin : null,
    };

    private static Stretch ClearStretch(ReadOnlySpan<YardCrane> cranes, int index, Rail rail)
    {
        var (from, to) = (1, rail.Layout.Slots);
        foreach (var before in cranes[..index])
            from = Math.Max(from, before.Claim.To + rail.Separation);
        foreach (var beyond in cranes[(index + 1)..])
            to = Math.Min(to, beyond.Claim.From - rail.Separation);
        return new Stretch(from, to);
    }

    private static YardCrane Instruct(YardCrane crane, Goal? goal, Stretch clear, DateTimeOffset now) => crane switch
    {
        { Stopped: true } => crane.StandingStill("out of service", now),
        { Lifting: { } job } => crane.Instruction?.JobId == job ? crane : crane.StandingStill("finish the lift", now),
        { LeavingFor: { } row } => crane.Told(new Instruction(InstructionKind.Transfer) { ToRow = row }, now),
        _ when crane.ArrivesAt > now => crane.Told(new Instruction(InstructionKind.Transfer) { ToRow = crane.Row }, now),
        _ when goal is { } chosen => Towards(crane, chosen, clear, now),
        _ => crane.StandingStill("no room to move", now),
    };

    private static YardCrane Towards(YardCrane crane, Goal goal, Stretch clear, DateTimeOffset now)
    {
        if (goal.JobId is not null && clear.Contains(goal.Slot))
            return crane.Told(new Instruction(InstructionKind.Serve) { Slot = goal.Slot, JobId = goal.JobId }, now);

        // A crane that stands too near a neighbour may still move away from it.
        var target = clear.Including(crane.Slot).Nearest(goal.Slot);
        if (target == crane.Slot || target < 1 || clear.IsEmpty && !crane.IsOnRail)
            return crane.StandingStill(goal.JobId is null ? "nothing to lift here now" : $"wait for the way to job '{goal.JobId}' to clear", now);

        // A move that is under way in the right direction is finished first, to spare the driver a stream of changes.
        if (crane.Instruction is { Kind: InstructionKind.Move, Slot: { } slot } && slot != crane.Slot && new Stretch(target, target).Including(crane.Slot).Contains(slot))
            return crane;

        return crane.Told(new Instruction(InstructionKind.Move) { Slot = target, Reason = WhyMove(goal) }, now);
    }

    private static string WhyMove(Goal goal) => goal switch
    {
        { JobId: { } job } => $"get as near to job '{job}' as is clear",
        { YieldsTo: { } crane } => $"make way for crane '{crane}'",
        _ => "take up a place on the rail",
    };
}
