using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>A crane as the planner pictures it: where it is next free, and when. Times are seconds from now.</summary>
internal sealed record CrewCrane(YardCrane Crane, Row Row, int Slot, double FreeAt)
{
    public string Id => Crane.Id;

    /// <summary>The crossings that it can get to lie within this.</summary>
    public Stretch Reach { get; init; } = new(1, Row.Slots);

    public (double From, double To)[] Breaks { get; init; } = [];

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
        from = Math.Max(from, FreeAt);
        var away = Breaks.Sum(each => Math.Max(0, Math.Min(to, each.To) - Math.Max(from, each.From)));
        return Math.Max(0, to - from - away);
    }
}

/// <summary>The cranes that the yard can count on. One that has been sent to a row counts as that row's.</summary>
internal static class Crews
{
    /// <summary>
    /// A stopped crane is expected back after as long again as it has stood, and after this at the soonest.
    /// </summary>
    private const double LeastRepairSeconds = 900;

    /// <summary>Those that have been idle longest come first, and so get the first offer of a row change.</summary>
    public static CrewCrane[] Of(Terminal terminal, IEnumerable<RowState> rows, DateTimeOffset now) =>
    [
        .. from row in rows
           from each in row.Cranes.Zip(new Rail(terminal, row, now).Reach)
           where !each.First.IsParked
           orderby each.First.LiftAsOf
           let crane = Of(terminal, row, each.First, now)
           select each.Second.IsEmpty || crane.Row.Id != row.Id ? crane : crane with { Reach = each.Second },
    ];

    private static CrewCrane Of(Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now)
    {
        double FromNow(DateTimeOffset? time) => Math.Max(0, ((time ?? now) - now).TotalSeconds);

        var (lifting, home) = (row.Jobs.Find(crane.Lifting), terminal.FindRow(row.Id)!);
        var free = FromNow(lifting is null ? crane.ArrivesAt : lifting.StartedAt + terminal.ServiceOf(lifting));
        if (crane.Stopped)
            free = Math.Max(free, Math.Max(LeastRepairSeconds, (now - crane.StoppedAsOf).TotalSeconds));

        var to = terminal.FindRow(crane.BoundFor ?? row.Id)!;
        var journey = crane.BoundFor is null ? TimeSpan.Zero
            : crane.Passage?.TakesFrom(home, crane.Slot) ?? terminal.RowTransfer;
        var slot = crane is { IsOnRail: true, BoundFor: null } ? crane.Slot
            : crane.Passage is { } passage ? to.SlotOf(passage.Entry)
            : 1;
        return new(crane, to, slot, free + journey.TotalSeconds)
        {
            Breaks = [.. crane.Breaks.Select(away => (FromNow(away.From), FromNow(away.To)))],
        };
    }
}
