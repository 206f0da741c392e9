using System.Diagnostics;
using YcActors.Yard.Cranes;

namespace YcActors.Yard.Rows;

/// <summary>What holds of a row after every command. Debug builds, which the tests run, check it each time.</summary>
internal static class Invariants
{
    /// <param name="before">The row just before the interlock gave its instructions.</param>
    [Conditional("DEBUG")]
    public static void Check(RowState before, RowState row, Rail rail)
    {
        foreach (var (left, right) in row.Cranes.Zip(row.Cranes.Skip(1)))
        {
            Require(left.Slot <= right.Slot, "cranes are listed in their order along the rail");
            Require(left.Zone.To + 1 == right.Zone.From, "zones follow each other with no gap or overlap");
        }

        foreach (var job in row.Jobs)
        {
            Require(job.IsOpen && job.Row == row.Id, "a row holds only its own open jobs");
            Require(
                job.Deferral is not null || row.FindCrane(job.Crane) is not null,
                "every open job has a crane of its row, or a reason why it is in no plan");
            Require(
                job.IsUnderSpreader == row.Cranes.Any(crane => crane.Lifting == job.Id),
                "a job and its crane agree on whether it is being lifted");
        }

        foreach (var (old, crane) in before.Cranes.Zip(row.Cranes))
        {
            Require(crane.LastInstructionNumber >= old.LastInstructionNumber, "instruction numbers only rise");
            Require(!crane.Stopped || crane.Instruction?.Slot is null, "a stopped crane is sent nowhere");

            // A crane's claim may lie near another's through what was reported, but no instruction brings it nearer.
            var others = row.Cranes.Where(other => other.Id != crane.Id).Select(other => other.Claim)
                .Concat(rail.Strays.Select(stray => stray.Claim));
            Require(
                others.All(other => Gap(crane.Claim, other) >= Math.Min(rail.Separation, Gap(old.Claim, other))),
                "no instruction takes a crane within the separation of another's claim");
        }
    }

    private static int Gap(Stretch one, Stretch other) =>
        Math.Max(0, Math.Max(other.From - one.To, one.From - other.To));

    private static void Require(bool holds, string invariant)
    {
        if (!holds)
            throw new UnreachableException($"A row has broken its own rule: {invariant}.");
    }
}
