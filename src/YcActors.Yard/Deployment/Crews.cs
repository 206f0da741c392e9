using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>A crane as the planner pictures it. Times are seconds from now.</summary>
internal readonly record struct CrewCrane(string Id, int Slot, double FreeAt)
{
    /// <summary>When it leaves the row. It takes no lift that would end later.</summary>
    public double Until { get; init; } = double.PositiveInfinity;

    /// <summary>It comes from another row, and is in nobody's way before its first lift.</summary>
    public bool IsNew { get; init; }

    public (double From, double To)[] Breaks { get; init; } = [];

    public bool Stays => double.IsInfinity(Until);

    /// <summary>The first moment, from this one on, at which work of this length runs into no break.</summary>
    public double FirstRoom(double start, double takes)
    {
        foreach (var (from, to) in Breaks)
            start = start < to && start + takes > from ? to : start;
        return start;
    }

    /// <summary>For how long it can work in a stretch of time.</summary>
    public double TimeWithin(double from, double to)
    {
        (from, to) = (Math.Max(from, FreeAt), Math.Min(to, Until));
        var away = Breaks.Sum(each => Math.Max(0, Math.Min(to, each.To) - Math.Max(from, each.From)));
        return Math.Max(0, to - from - away);
    }
}

/// <summary>The cranes that each row can count on: its own, and those that have been sent to it.</summary>
internal static class Crews
{
    /// <summary>
    /// A stopped crane is expected back after as long again as it has stood, and after this at the soonest.
    /// </summary>
    private const double LeastRepairSeconds = 900;

    /// <summary>By row, each in order along the rail.</summary>
    public static ILookup<string, CrewCrane> Of(Terminal terminal, IEnumerable<RowState> rows, DateTimeOffset now) =>
        rows.SelectMany(row =>
            row.Cranes.Where(crane => !crane.IsParked).Select(crane => Of(terminal, row, crane, now)))
            .OrderBy(each => each.Crane.Slot).ThenBy(each => !each.Crane.IsNew)
            .ToLookup(each => each.Row, each => each.Crane);

    private static (string Row, CrewCrane Crane) Of(
        Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now)
    {
        double FromNow(DateTimeOffset? time) => Math.Max(0, ((time ?? now) - now).TotalSeconds);

        var lifting = row.Jobs.Find(crane.Lifting);
        var free = FromNow(lifting is null ? crane.ArrivesAt : lifting.StartedAt + terminal.ServiceOf(lifting));
        if (crane.Stopped)
            free = Math.Max(free, Math.Max(LeastRepairSeconds, (now - crane.StoppedAsOf).TotalSeconds));

        var pictured = new CrewCrane(crane.Id, crane.Slot, free)
        {
            Breaks = [.. crane.Breaks.Select(away => (FromNow(away.From), FromNow(away.To)))],
        };
        if (crane is { IsOnRail: true, BoundFor: null })
            return (row.Id, pictured);

        var to = terminal.FindRow(crane.BoundFor ?? row.Id)!;
        var journey = crane.BoundFor is null ? TimeSpan.Zero
            : crane.Passage?.TakesFrom(terminal.FindRow(row.Id)!, crane.Slot) ?? terminal.RowTransfer;
        var entry = crane.Passage is { } passage ? to.SlotOf(passage.Entry) : 1;
        return (to.Id, pictured with { Slot = entry, FreeAt = free + journey.TotalSeconds, IsNew = true });
    }
}
