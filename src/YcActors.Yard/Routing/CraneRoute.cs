using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Routing;

/// <summary>
/// Where to send a crane's commands. It carries the crane from row to row as <see cref="JobRoute"/> carries a job.
/// </summary>
/// <param name="Row">The row that holds the crane.</param>
/// <param name="Carried">The crane as it last left a row. Null while it has never left home.</param>
internal sealed record CraneRoute(string Row, YardCrane? Carried) : Route
{
    /// <summary>The route under today's terminal file, which may have moved the crane's home or removed the row that it went to.</summary>
    public static CraneRoute Of(Terminal terminal, string craneId, YardCrane? carried)
    {
        var home = terminal.HomeRowOf(craneId)!.Id;
        return carried switch
        {
            _ when carried?.HomeRow != home => new(home, null),
            _ when terminal.FindRow(carried.Row) is null => new(home, Homeward(carried, home)),
            _ => new(carried.Row, carried),
        };
    }

    public AskRow Asking(string craneId, Command? command) =>
        new(Row, command) { CraneId = craneId, Adopt = Carried is { } carried ? new AdoptCrane(carried) : null };

    /// <summary>The route to store after a row has answered with <paramref name="seen"/>.</summary>
    public CraneRoute After(YardCrane seen) => seen.Transfers > (Carried?.Transfers ?? 0) ? new(seen.Row, seen) : this;

    private static YardCrane Homeward(YardCrane crane, string home) => crane with
    {
        Row = home,
        Slot = 0,
        Transfers = crane.Transfers + 1,
        Instruction = null,
        Withdrawn = [],
        Passage = null,
    };
}
