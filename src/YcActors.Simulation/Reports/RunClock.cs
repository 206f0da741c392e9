using YcActors.Simulation.Studies;
using YcActors.Yard;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Reports;

/// <summary>Tells the times of a run by the terminal's clocks.</summary>
internal sealed record RunClock(DateTimeOffset Zero, TimeZoneInfo? Named)
{
    /// <summary>Where the terminal names no zone, times are told as its list wrote them.</summary>
    public TimeZoneInfo Zone { get; } = Named ?? WallClock.FixedAt(Zero.Offset);

    /// <summary>Null unless the trucks come from a list with dates.</summary>
    public static RunClock? Of(Terminal terminal, PolicyResult policy) =>
        policy.Runs[0].Lifts is [{ Truck.Zero: { } zero }, ..] ? new(zero, terminal.TimeZone) : null;

    public DateTimeOffset At(TimeSpan time) => (Zero + time).In(Zone);

    public string NameOf(TimeSpan time) => $"{Words.Moment(Zero + time, Zone)} {Named?.Id}".TrimEnd();
}
