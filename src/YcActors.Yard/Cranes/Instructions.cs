using YcActors.Yard.Authority;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>Keeps a crane's instruction and its grant in step. The same instruction keeps its number.</summary>
internal static class Instructions
{
    /// <summary>An instruction to go somewhere. Null if the interlock refuses it, or would now.</summary>
    public static YardCrane? Sent(
        this YardCrane crane, Instruction next, IEnumerable<Stretch> others, int separation, DateTimeOffset now) =>
        Interlock.Send(crane.Grant, next.Targets!.Value, others, separation) is { } grant
            ? crane.Told(next, grant, now)
            : null;

    public static YardCrane Held(this YardCrane crane, string reason, DateTimeOffset now) =>
        crane.Told(new Instruction(InstructionKind.Hold) { Reason = reason }, Interlock.Hold(crane.Grant), now);

    public static YardCrane Dismissed(this YardCrane crane, string row, DateTimeOffset now) =>
        crane.Told(new Instruction(InstructionKind.Transfer) { ToRow = row }, Interlock.Dismiss(crane.Grant, row), now);

    /// <summary>
    /// A crane that nothing can have set moving needs no instruction to stand still, unless it is newly stopped.
    /// </summary>
    public static YardCrane StandingStill(this YardCrane crane, string reason, DateTimeOffset now) =>
        crane is { IsAtRest: true, Instruction: null or { Kind: InstructionKind.Move } }
        && !(crane.Grant.Latch > crane.Grant.Last)
            ? (crane.Instruction is null ? crane : crane with { Instruction = null })
            : crane.Held(reason, now);

    // A crane that cannot answer what we now ask with the number that it has is told again, if it answers at all.
    private static YardCrane Told(this YardCrane crane, Instruction next, Grant grant, DateTimeOffset now)
    {
        if (crane.Instruction is not { } present
            || present with { Number = next.Number, IssuedAt = next.IssuedAt, Reason = next.Reason } != next
            || crane.Grant.Latch > present.Number || (crane.Grant.Floor > present.Number && crane.NamesInstructions))
        {
            return crane with { Instruction = next with { Number = grant.Last, IssuedAt = now }, Grant = grant };
        }

        return present.Reason == next.Reason
            ? crane
            : crane with { Instruction = present with { Reason = next.Reason } };
    }
}
