using YcActors.Simulation.Studies;
using YcActors.Yard.Layout;
using static System.FormattableString;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>The frame of a chart that has time across and a row's rail up.</summary>
internal sealed record RowChart(Row Row, TimeSpan From, TimeSpan To, int Height)
{
    private const int Width = 960;
    private const int Left = 56;
    private const int Right = 24;
    private const int Top = 8;
    private const int Bottom = 24;
    private const int MostTicks = 12;
    private const int LabelHeight = 14;

    private static readonly int[] TickMinutes = [1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440];

    /// <summary>With none, time counts from the start of the run.</summary>
    public RunClock? Clock { get; init; }

    private List<string> Cranes { get; init; } = [];

    /// <summary>Times outside the chart lie outside its clipped area.</summary>
    public double X(TimeSpan time) => Left + ((Width - Left - Right) * ((time - From) / (To - From)));

    public double Y(int slot) => Height - Bottom - ((Height - Top - Bottom) * (Row.MetresAt(slot) + Row.SlotLengthMetres) / (Row.MetresAt(Row.Slots) + (2 * Row.SlotLengthMetres)));

    public double HalfSlot => (Height - Top - Bottom) * Row.SlotLengthMetres / (Row.MetresAt(Row.Slots) + (2 * Row.SlotLengthMetres)) / 2;

    /// <summary>A crane's colour. Each chart hands them out anew, since any two cranes may meet in a row.</summary>
    public int ColourOf(string craneId) => Math.Max(0, Cranes.IndexOf(craneId)) % 4;

    /// <summary>The stays that fall within the chart.</summary>
    public IEnumerable<Stay> StaysIn(Trace trace) =>
        trace.Stays.Where(stay => stay.Row == Row.Id && stay.From < To && stay.Until > From);

    public RowChart WithCranesOf(Trace trace) =>
        this with { Cranes = [.. StaysIn(trace).OrderBy(stay => stay.From).Select(stay => stay.CraneId).Distinct()] };

    public Markup Around(string label, IEnumerable<Markup> marks) => Html($"""
        <div class="wide"><svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{label}">{Row.Blocks.Select(Block)}{Ticks()}
        <svg x="{Left}" width="{Width - Left - Right}" height="{Height - Bottom}" viewBox="{Left} 0 {Width - Left - Right} {Height - Bottom}">{marks}</svg></svg></div>
        """);

    private Markup Block(Block block)
    {
        var (top, bottom) = (Y(Row.SlotOf(new Place(block.Id, block.Slots))) - HalfSlot, Y(Row.SlotOf(new Place(block.Id, 1))) + HalfSlot);
        var name = bottom - top < LabelHeight ? None : Html($"""<text x="{Left - 8}" y="{((top + bottom) / 2) + 4}" text-anchor="end">{block.Id}</text>""");
        return Html($"""<rect class="block" x="{Left}" y="{top}" width="{Width - Left - Right}" height="{bottom - top}"/>{name}""");
    }

    private IEnumerable<Markup> Ticks()
    {
        var least = (To - From).TotalMinutes / MostTicks;
        var step = TickMinutes.FirstOrDefault(minutes => minutes >= least, 1440 * (int)Math.Ceiling(least / 1440));
        var start = Clock?.At(From).TimeOfDay ?? From;
        var first = From + TimeSpan.FromMinutes(Math.Ceiling(start.TotalMinutes / step) * step) - start;
        for (var time = first; time <= To; time += TimeSpan.FromMinutes(step))
        {
            var x = X(time);
            var name = Clock?.At(time) is { } shown
                ? shown.TimeOfDay.TotalMinutes < step ? Invariant($"{shown:d MMM HH:mm}") : Invariant($"{shown:HH:mm}")
                : step >= 1440 ? $"day {time.Days + 1}" : Words.Clock(time.TotalSeconds);
            yield return Html($"""<path class="grid" d="M{x} {Top}V{Height - Bottom}"/><text x="{x}" y="{Height - 6}" text-anchor="middle">{name}</text>""");
        }
    }
}
