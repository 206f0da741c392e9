using System.Collections.Immutable;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Zones;

/// <summary>Why a row's zones were planned.</summary>
internal enum ZoneCause
{
    /// <summary>A zone window has passed.</summary>
    Window,

    Request,

    /// <summary>A crane has stopped, resumed, come or gone.</summary>
    Cranes,

    /// <summary>The waits in one crane's plan are much longer than in another's.</summary>
    Drift,
}

/// <summary>One row as it was when its zones were last planned, which says when they are due again.</summary>
/// <param name="Working">The cranes that were in service.</param>
/// <param name="Cranes">How many it had, in service or not.</param>
internal sealed record ZoneWatch(DateTimeOffset PlannedAt, ImmutableArray<string> Working, int Cranes)
{
    /// <summary>How many of a crane's jobs show whether it is falling behind now.</summary>
    public const int NextFewJobs = 3;

    /// <summary>Drift that no split can cure is not looked into more often than this.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(30);

    public static ZoneWatch Of(RowState row, DateTimeOffset now) => new(now, [.. WorkingIn(row, now)], row.Cranes.Length);

    /// <summary>A row that was never planned has equal lengths, which suit it while its cranes are those of the terminal file.</summary>
    public static ZoneWatch AtFirst(Terminal terminal, string row, DateTimeOffset now) => Of(RowRules.Open(terminal, row, now), now);

    public ZoneCause? Due(Terminal terminal, RowState row, Func<string, CranePlan?> planOf, DateTimeOffset now) => (now - PlannedAt) switch
    {
        _ when row.Cranes.Length != Cranes || !WorkingIn(row, now).SequenceEqual(Working) => ZoneCause.Cranes,
        var since when since >= terminal.Dispatch.ZoneWindow => ZoneCause.Window,
        var since when since >= Rest && (HaveDrifted(terminal, planOf, NextFewJobs) || HaveDrifted(terminal, planOf, int.MaxValue)) => ZoneCause.Drift,
        _ => null,
    };

    private static IEnumerable<string> WorkingIn(RowState row, DateTimeOffset now) => row.Cranes.Where(crane => crane.IsInService(now)).Select(crane => crane.Id);

    private static TimeSpan MeanWait(CranePlan? plan, int lifts) =>
        plan is { Sequence.IsEmpty: false } ? TimeSpan.FromSeconds(plan.Sequence.Take(lifts).Average(lift => (lift.Start - lift.Arrival).TotalSeconds)) : TimeSpan.Zero;

    private bool HaveDrifted(Terminal terminal, Func<string, CranePlan?> planOf, int lifts) =>
        Working.Select(crane => MeanWait(planOf(crane), lifts)).ToList() is { Count: > 1 } waits && waits.Max() - waits.Min() > terminal.Service / 2;
}
