using System.Diagnostics;
using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>What holds of a row after every command.</summary>
internal static class Invariants
{
    /// <summary>
    /// The row with its new instructions, unless they break a rule of safety. Then nobody hears of them, and every
    /// crane is stopped until an operator has seen why. This runs in every build.
    /// </summary>
    /// <param name="before">The row just before its cranes were instructed.</param>
    public static RowState Enforce(Terminal terminal, RowState before, RowState row, Rail rail, DateTimeOffset now)
    {
        CheckJobsAndZones(terminal, row);
        var broken = before.Cranes.Zip(row.Cranes, (old, crane) =>
            crane.Instruction?.Targets is var targets && targets is not null && rail.Forbids(old.Grant, targets.Value)
                ? "no crane is sent into a closure, or across it"
                : Interlock.Breach(old.Grant, crane.Grant, targets, rail.Others(row, crane), rail.Separation));
        if (broken.FirstOrDefault(rule => rule is not null) is not { } rule)
            return row;

        return before.Cranes.Select(crane => crane.Lost(terminal, DoubtCause.BrokenRule, now))
            .Select(crane => crane with
            {
                Grant = crane.Grant.Stop(),
                StoppedBy = crane.StoppedBy ?? "the interlock",
                StoppedWithYard = false,
                StoppedAsOf = now,
                BrokenRule = rule,
            })
            .Aggregate(before, (next, crane) => next.With(crane.Held("out of service", now)));
    }

    // These cannot make an instruction unsafe, and take time for each job.
    [Conditional("DEBUG")]
    private static void CheckJobsAndZones(Terminal terminal, RowState row)
    {
        foreach (var (left, right) in row.Cranes.Zip(row.Cranes.Skip(1)))
        {
            Require(left.Slot <= right.Slot, "cranes are listed in their order along the rail");
            Require(left.Zone.To + 1 == right.Zone.From, "zones follow each other with no gap or overlap");
        }

        foreach (var job in row.Jobs.Where(job => !terminal.IsOtherMachine(job.Crane)))
        {
            Require(job.IsOpen && job.Row == row.Id, "a row holds only its own open jobs");
            Require(
                job.Deferral is not null || row.FindCrane(job.Crane) is not null,
                "every open job has a crane of its row, or a reason why it is in no plan");
            Require(
                job.IsUnderSpreader == row.Cranes.Any(crane => crane.Lifting == job.Id),
                "a job and its crane agree on whether it is being lifted");
        }
    }

    private static void Require(bool holds, string invariant)
    {
        if (!holds)
            throw new UnreachableException($"A row has broken its own rule: {invariant}.");
    }
}
