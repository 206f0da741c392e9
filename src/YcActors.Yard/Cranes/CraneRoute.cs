using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>Where to send a crane's commands. It carries the crane from row to row as <see cref="Jobs.JobRoute"/> carries a job.</summary>
/// <param name="Row">The row that holds the crane.</param>
/// <param name="Carried">The crane as it last left a row. Null while it has never left home.</param>
internal sealed record CraneRoute(string Row, YardCrane? Carried)
{
    /// <summary>The route under today's terminal file, which may have moved the crane's home or removed the row that it went to.</summary>
    public static CraneRoute Of(Terminal terminal, string craneId, YardCrane? carried)
    {
        var home = terminal.HomeRowOf(craneId)!.Id;
        return carried switch
        {
            _ when carried?.HomeRow != home => new(home, null),
            _ when terminal.FindRow(carried.Row) is null => new(home, carried with { Row = home, Transfers = carried.Transfers + 1, Instruction = null }),
            _ => new(carried.Row, carried),
        };
    }

    /// <summary>The route to store after a row has answered with <paramref name="seen"/>.</summary>
    public CraneRoute After(YardCrane seen) => seen.Transfers > (Carried?.Transfers ?? 0) ? new(seen.Row, seen) : this;
}
