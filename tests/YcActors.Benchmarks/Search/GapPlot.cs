using YcActors.Simulation.Reports;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Benchmarks.Search;

/// <summary>A solver's gap by milliseconds since its start. It is infinite until there is a plan.</summary>
internal sealed record Curve(string Name, Func<double, double> GapAt);

/// <summary>Gap against time, on a logarithmic time axis.</summary>
internal static class GapPlot
{
    private const double FirstMs = 0.01;
    private const int Points = 160;
    private const int Left = 56, Right = 620, Top = 44, Bottom = 300;

    private static readonly (string Colour, string Dashes)[] Pens = [("#0072b2", "none"), ("#d55e00", "8 4"), ("#009e73", "2 4")];

    public static IEnumerable<double> Ticks(TimeSpan limit) =>
        Enumerable.Range(-2, 12).Select(power => Math.Pow(10, power)).TakeWhile(ms => ms <= limit.TotalMilliseconds);

    public static Markup Svg(string title, Curve[] curves, TimeSpan limit)
    {
        var span = limit.TotalMilliseconds / FirstMs;
        double[] times = [.. Enumerable.Range(0, Points + 1).Select(point => FirstMs * Math.Pow(span, (double)point / Points))];
        var fifths = (int)Math.Ceiling(5 * curves.SelectMany(curve => times.Select(curve.GapAt)).Where(double.IsFinite).Append(0.2).Max());
        double X(double ms) => Left + (Right - Left) * Math.Log(ms / FirstMs, span);
        double Y(double gap) => Bottom - (Bottom - Top) * gap * 5 / fifths;

        var gaps = Enumerable.Range(0, fifths + 1).Select(fifth => Html($"""
            <path d="M{Left} {Y(fifth / 5.0)}H{Right}" stroke="#ddd"/><text x="{Left - 8}" y="{Y(fifth / 5.0) + 4}" text-anchor="end">{20 * fifth}%</text>
            """));
        var ticks = Ticks(limit).Select(ms => Html($"""
            <path d="M{X(ms)} {Top}V{Bottom}" stroke="#ddd"/><text x="{X(ms)}" y="{Bottom + 20}" text-anchor="middle">{Figures.Short(ms)} ms</text>
            """));
        var lines = curves.Zip(Pens, (curve, pen) =>
        {
            var points = times.Where(ms => double.IsFinite(curve.GapAt(ms))).Select(ms => Html($"{X(ms)},{Y(curve.GapAt(ms))} "));
            return Html($"""
                <polyline points="{points}" fill="none" stroke="{pen.Colour}" stroke-dasharray="{pen.Dashes}" stroke-width="2.5"/>
                <text x="{Right + 8}" y="{Y(Math.Min(curve.GapAt(times[^1]), fifths / 5.0)) + 4}" fill="{pen.Colour}" font-weight="bold">{curve.Name}</text>
                """);
        });
        return Html($"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 336" width="730" role="img" font-family="sans-serif" font-size="13" fill="#222">
            <title>{title}</title><rect width="730" height="336" fill="#fff"/><text x="{Left}" y="24" font-size="15" font-weight="bold">{title}</text>
            {gaps}
            {ticks}
            {lines}
            </svg>
            """);
    }
}
