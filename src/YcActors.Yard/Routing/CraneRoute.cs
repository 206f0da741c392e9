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
        return carried?.HomeRow == home && terminal.FindRow(carried.Row) is not null
            ? new(carried.Row, carried)
            : new(home, null);
    }

    public AskRow Asking(string craneId, Command? command) =>
        new(Row, command) { CraneId = craneId, Adopt = Carried is { } carried ? new AdoptCrane(carried) : null };

    /// <summary>The route to store after a row has answered with <paramref name="seen"/>.</summary>
    public CraneRoute After(YardCrane seen) => seen.Transfers > (Carried?.Transfers ?? 0) ? new(seen.Row, seen) : this;
}
