using YcActors.Yard.Cranes;

namespace YcActors.Yard.Rows;

/// <summary>In shadow mode the drivers work as they always have, so no crane has an instruction.</summary>
internal static class Shadowing
{
    public static readonly Refusal NoTransfer =
        Refusal.Conflict("craneId", "the dispatcher runs with --shadow, so it sends no crane anywhere");

    public static RowState Uninstructed(RowState row) => row.Cranes.Aggregate(row, (next, crane) =>
        crane is { Instruction: null, Withdrawn: [], LeavingFor: null } ? next : next.With(Uninstructed(crane)));

    private static YardCrane Uninstructed(YardCrane crane) =>
        crane with { Instruction = null, Withdrawn = [], LeavingFor = null };
}
