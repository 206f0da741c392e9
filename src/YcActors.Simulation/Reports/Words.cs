using System.Globalization;
using YcActors.Simulation.Studies;
using YcActors.Yard;
using static System.FormattableString;

namespace YcActors.Simulation.Reports;

/// <summary>Figures as a manager would say them.</summary>
internal static class Words
{
    public static string Span(double seconds) => TimeSpan.FromSeconds(Math.Round(seconds)) switch
    {
        { TotalMinutes: < 1 } span => $"{span.Seconds} s",
        { TotalHours: < 1, Seconds: 0 } span => $"{span.Minutes} min",
        { TotalHours: < 1 } span => $"{span.Minutes} min {span.Seconds} s",
        { Minutes: 0 } span => $"{(int)span.TotalHours} h",
        var span => $"{(int)span.TotalHours} h {span.Minutes} min",
    };

    public static string Span(TimeSpan span) => Span(span.TotalSeconds);

    /// <summary>A moment of the run, in hours and minutes from its start.</summary>
    public static string Clock(double seconds) => $"{(int)(seconds / 3600)}:{(int)(seconds / 60) % 60:00}";

    /// <summary>As these clocks showed it, with the offset if they showed that time twice.</summary>
    public static string Moment(DateTimeOffset moment, TimeZoneInfo clocks, string format = "yyyy-MM-dd HH:mm")
    {
        var shown = moment.In(clocks);
        var offset = clocks.ShowingsOf(shown.DateTime).IsRepeated ? " '(UTC'zzz')'" : "";
        return shown.ToString(format + offset, CultureInfo.InvariantCulture);
    }

    /// <summary>A moment of the run by the terminal's clocks, with its date if that is not the first day's.</summary>
    public static string At(TimeSpan time, RunClock? clock) => clock is null
        ? Clock(Math.Max(0, time.TotalSeconds))
        : Moment(clock.At(time), clock.Zone, clock.At(time).Date == clock.At(default).Date ? "HH:mm" : "d MMM HH:mm");

    public static string Minutes(TimeSpan span) =>
        Math.Round(span.TotalMinutes) is var minutes && minutes == 0 ? "none"
        : (minutes < 0 ? "−" : "") + Span(60 * Math.Abs(minutes));

    public static string Tenths(double number) => Invariant($"{number:N1}");

    public static string Tenths(double? number) => number is { } known ? Tenths(known) : "–";

    public static string Percent(double share) => Invariant($"{Math.Round(100 * share) + 0.0:0}%");

    public static string Whole(double number) => Invariant($"{number:N0}");

    public static string Count(int count, string thing) => $"{Whole(count)} {thing}{(count == 1 ? "" : "s")}";

    public static Markup WithMargin(Estimate estimate, Func<double, string> say) => estimate.Margin is { } margin
        ? Markup.Html($"{say(estimate.Mean)}<small>± {say(margin)}</small>")
        : Markup.Html($"{say(estimate.Mean)}");
}
