using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Alerts;

/// <summary>Says in words why a truck that stands in the yard is not being served.</summary>
internal static class WaitReasons
{
    /// <summary>Whether the job's truck has come, and is still there.</summary>
    public static bool AppliesTo(YardJob job) => job is { HasTruck: true, State: JobState.Waiting or JobState.Lifting };

    /// <summary>Null where no truck waits, and while a working crane lifts the job.</summary>
    public static string? Of(Terminal terminal, RowState row, YardJob job, DateTimeOffset now)
    {
        if (!AppliesTo(job))
            return null;
        if ((WhyBlocked(row, job) ?? job.Deferral?.Reason) is { } deferred)
            return deferred;
        if (row.FindCrane(job.Crane) is not { } crane)
            return job.State == JobState.Lifting ? null : "no crane has been given it yet";
        if (job.State == JobState.Lifting)
            return crane.Stopped ? $"crane '{crane.Id}' has stopped in the middle of its lift" : null;

        var why = $"crane '{crane.Id}' {WhatKeeps(terminal, row, crane, job, now)}";
        return RightOfWay.Awaited(job, crane) switch
        {
            null => why,
            var first when first == job.Stowage?.Behind => $"its box must be dug out first, and {why}",
            var first => $"it comes after job '{first}', and {why}",
        };
    }

    /// <summary>The box on top of its own may have to go to a bay that no crane can get to.</summary>
    public static string? WhyBlocked(RowState row, YardJob job) => job switch
    {
        { Deferral: { Kind: DeferralKind.Blocked } blocked } => blocked.Reason,
        { Stowage.Behind: not null } => row.Jobs
            .Where(dig => dig.For == job.Id && dig.Deferral?.Kind == DeferralKind.Blocked)
            .Select(dig => $"its box cannot be dug out: {dig.Deferral!.Reason}")
            .FirstOrDefault(),
        _ => null,
    };

    private static string WhatKeeps(Terminal terminal, RowState row, YardCrane crane, YardJob job, DateTimeOffset now)
    {
        var rail = new Rail(terminal, row, now);
        var isHeld = Instructing.WhyHeld(terminal, row, crane, rail) is not null;
        return crane switch
        {
            { Lifting: { } other } => $"is lifting job '{other}'",
            _ when crane.IsOnBreak(now) => Holdups.CoverKeptOut(terminal, row, crane, job, now) is { } cover
                ? $"is on a break, and crane '{cover.Id}' cannot get there until '{crane.Id}' has confirmed its place"
                : "is on a break",
            _ when terminal.Dispatch.Shadow => "has not started it, and gets no instructions in shadow mode",
            { Doubt: not null } when isHeld => "is held until it has reported where it is",
            _ when isHeld => "is held until a neighbour has reported where it is",
            { IsOnRail: false } => "is on its way to this row",
            _ when Holdups.SilentFrom(terminal, row, crane) <= now => "shows no sign of following its instruction",
            { Instruction: { JobId: { } told } serve } when told == job.Id =>
                serve.Slot == crane.Slot ? "is there, and has not started yet" : "is on its way",
            { Instruction.JobId: { } other } => $"serves job '{other}' first",
            _ when InTheWay(row, rail, crane, row.Jobs.Find(crane.Next) ?? job) is { } neighbour =>
                $"is held up by crane '{neighbour.Id}', which {WhyItStays(neighbour, now)}",
            _ when crane.Breaks.FirstRoom(now, terminal.ServiceOf(job) + Trip(rail.Layout, crane, job)) > now =>
                "could not finish the lift before its break",
            _ when crane.CatchingUpUntil > now => "is held while late reports are caught up with",
            _ when OtherLiftOfItsTruck(row, job) is { } other => $"waits until the truck is done with job '{other.Id}'",
            { Instruction.Kind: InstructionKind.Move } => "is making way for a neighbour",
            { Next: { } next } when next != job.Id => $"serves job '{next}' first",
            _ => "has not been sent yet",
        };
    }

    private static TimeSpan Trip(Row layout, YardCrane crane, YardJob job) =>
        layout.Gantry.Between(crane.Slot, layout.SlotOf(job.Place));

    private static YardCrane? InTheWay(RowState row, Rail rail, YardCrane crane, YardJob goal)
    {
        var slot = rail.Layout.SlotOf(goal.Place);
        var way = Stretch.At(crane.Slot).Including(slot).Including(rail.Layout.FarSlot(goal) ?? slot);
        return row.Cranes
            .Where(other => other.Id != crane.Id && other.Claim.To >= 1 && other.Claim.IsNear(way, rail.Separation))
            .MinBy(other => other.Claim.DistanceTo(crane.Slot));
    }

    private static string WhyItStays(YardCrane crane, DateTimeOffset now) => crane switch
    {
        { Stopped: true } => "is stopped",
        { Lifting: { } job } => $"is lifting job '{job}'",
        _ when crane.IsOnBreak(now) => "is on a break",
        { Doubt: not null } => "has not reported where it is",
        _ when Holdups.IsUnconfirmed(crane) => "has not confirmed its instruction",
        { Instruction.JobId: { } job } => $"serves job '{job}' first",
        _ => "has yet to make way",
    };

    private static YardJob? OtherLiftOfItsTruck(RowState row, YardJob job) => row.Cranes
        .Select(crane => row.Jobs.Find(crane.Lifting ?? crane.Instruction?.JobId))
        .FirstOrDefault(other => job.VehicleId is not null && other?.VehicleId == job.VehicleId);
}
