using System.Collections.Immutable;

namespace YcActors.Yard.Cranes;

/// <summary>Giving an instruction, and learning that the older ones are no longer followed.</summary>
internal static class Instructions
{
    private const int MostWithdrawn = 32;

    /// <summary>
    /// Gives the instruction its number, unless the crane has the same one already, whatever the reason.
    /// </summary>
    public static YardCrane Told(this YardCrane crane, Instruction next, DateTimeOffset now)
    {
        var present = crane.Instruction;
        if (present is not null && present with { Number = 0, IssuedAt = default, Reason = next.Reason } == next)
        {
            return present.Reason == next.Reason
                ? crane
                : crane with { Instruction = present with { Reason = next.Reason } };
        }

        var number = crane.LastInstructionNumber + 1;
        return crane.WithInstructionWithdrawn() with { Instruction = next with { Number = number, IssuedAt = now }, LastInstructionNumber = number };
    }

    public static YardCrane WithInstructionWithdrawn(this YardCrane crane) => crane with
    {
        Instruction = null,
        Withdrawn = crane.Instruction?.Slot is null || crane.HasFinishedMove() ? crane.Withdrawn : Withdraw(crane.Withdrawn, crane.Instruction),
    };

    /// <summary>A crane that nothing can have set moving needs no instruction to stand still.</summary>
    public static YardCrane StandingStill(this YardCrane crane, string reason, DateTimeOffset now) => crane switch
    {
        { Instruction: null, Withdrawn: [], Doubt: null } => crane,
        _ when crane.HasFinishedMove() => crane with { Instruction = null },
        _ => crane.Told(new Instruction(InstructionKind.Hold) { Reason = reason }, now),
    };

    public static YardCrane Following(this YardCrane crane, long number) =>
        crane with { Withdrawn = crane.Withdrawn.RemoveAll(withdrawn => withdrawn.Number < number) };

    /// <summary>The first of the instructions that the crane may still be following.</summary>
    public static long? OldestOpenNumber(this YardCrane crane) =>
        (crane.Withdrawn.FirstOrDefault() ?? crane.Instruction)?.Number;

    private static bool HasFinishedMove(this YardCrane crane) =>
        crane is { Instruction.Kind: InstructionKind.Move, Withdrawn: [], Doubt: null }
        && crane.Instruction.Slot == crane.Slot;

    private static ImmutableArray<Instruction> Withdraw(ImmutableArray<Instruction> withdrawn, Instruction replaced)
    {
        if (replaced.FarSlot is { } farSlot)
            withdrawn = Withdraw(withdrawn, replaced with { Slot = farSlot, JobId = null, FarSlot = null });
        replaced = replaced with { Lift = null, FarSlot = null };
        var all = withdrawn.RemoveAll(old => (old.Slot, old.JobId) == (replaced.Slot, replaced.JobId)).Add(replaced);

        // For a driver who never answers, the two outermost slots claim the same stretch as all of them.
        return all.Length <= MostWithdrawn
            ? all
            : [replaced with { Slot = all.Min(old => old.Slot) }, replaced with { Slot = all.Max(old => old.Slot) }];
    }
}
