using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Alerts;

/// <summary>How a crane that does not answer holds work up. Alerts and the reasons for a wait agree on this.</summary>
internal static class Holdups
{
    /// <summary>When the crane counts as silent, unless it reports first. Null while it rightly does nothing.</summary>
    public static DateTimeOffset? SilentFrom(Terminal terminal, RowState row, YardCrane crane)
    {
        var job = row.Jobs.Find(crane.Instruction?.JobId);
        if (crane.Instruction is not { Kind: not InstructionKind.Hold } told || crane.ArrivesAt > told.IssuedAt
            || job?.State == JobState.Expected)
        {
            return null;
        }

        var idleSince = Times.Later(Times.Later(told.IssuedAt, crane.StandsSince), job?.Arrival ?? default);
        return idleSince + terminal.Dispatch.CraneSilence;
    }

    /// <summary>It holds more of the rail than its instruction needs, as it may still follow an earlier one.</summary>
    public static bool IsUnconfirmed(YardCrane crane) => crane.Instruction is { } told
        && crane.Claim != Stretch.At(crane.Slot).Including(told.Targets ?? Stretch.At(crane.Slot));

    /// <summary>A neighbour that waits for this crane to give up some of the rail.</summary>
    public static YardCrane? HeldUp(Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now) =>
        row.Cranes.FirstOrDefault(other => other.Id != crane.Id && (WaitsToServe(other) || WaitsToLeave(other)))
        ?? row.Jobs
            .Where(job => job is { State: JobState.Waiting, HasTruck: true, Deferral: null })
            .Select(job => CoverKeptOut(terminal, row, crane, job, now))
            .FirstOrDefault(cover => cover is not null);

    public static bool WaitsToLeave(YardCrane crane) =>
        crane is { BoundFor: not null, Lifting: null, Stopped: false }
        && crane.Instruction is null or { Kind: InstructionKind.Hold };

    /// <summary>
    /// The neighbour that might serve a job during this crane's break, if only we knew where this one has stopped.
    /// </summary>
    public static YardCrane? CoverKeptOut(
        Terminal terminal, RowState row, YardCrane away, YardJob job, DateTimeOffset now)
    {
        if (away.Lifting is not null || away.Claim.From == away.Claim.To || !away.IsOnBreak(now))
            return null;

        return Reaching(away.Claim) is null
            ? Reaching(Stretch.At(away.Claim.From)) ?? Reaching(Stretch.At(away.Claim.To))
            : null;

        YardCrane? Reaching(Stretch claim)
        {
            var cranes = row.Cranes.Replace(away, away with { Grant = away.Grant with { Slots = claim } });
            var rail = new Rail(terminal, row with { Cranes = cranes }, now);
            return cranes.Where((_, index) => rail.Reach[index].Contains(rail.Layout.SlotOf(job.Place)))
                .FirstOrDefault();
        }
    }

    // A crane that has a job to go to and has not been sent there is waiting for its way to clear.
    private static bool WaitsToServe(YardCrane crane) =>
        crane is { Next: not null, Lifting: null, Stopped: false, Instruction: null or { JobId: null } };
}
