using YcActors.Simulation.Studies;
using static System.FormattableString;

namespace YcActors.Simulation.Reports;

/// <summary>The verdict in moves an hour, in the same words for every reader.</summary>
internal static class QuayWords
{
    public static Headline HeadlineOf(QuayVerdict verdict)
    {
        var (ours, gain) = (verdict.Ours.Policy.Title, Share(Math.Abs(verdict.Gain?.Mean ?? 0)));
        var than = $" an hour with {ours} than under the real crews";
        return verdict.Outcome switch
        {
            QuayOutcome.Gain => new("Quay cranes make ", $"{gain} more moves", than, IsBadNews: false),
            QuayOutcome.Loss => new("Quay cranes make ", $"{gain} fewer moves", than, IsBadNews: true),
            QuayOutcome.Undecided =>
                new("This log ", "cannot decide", $" between {ours} and the real crews", IsBadNews: false),
            _ => new("", "No verdict", $": {WhyWithheld(verdict).Cause}", IsBadNews: true),
        };
    }

    /// <summary>What must be read beside the headline.</summary>
    public static string Lead(QuayVerdict verdict)
    {
        var logged = $"The log has {Words.Count(verdict.Logged.Moves, "quay move")}"
            + (verdict.Logged.MovesPerHour is { } rate ? $", at {Words.Tenths(rate)} an hour. " : ". ");
        if (verdict.Gain is not var (gain, margin))
            return logged + WhyWithheld(verdict).Remedy;
        return logged + (margin is { } half
            ? $"With 95% confidence, the change lies between {Signed(gain - half)} and {Signed(gain + half)}. "
            : $"The change is {Signed(gain)}, in a single run with no confidence interval. ")
            + "The method itself may be out by a few points more.";
    }

    /// <summary>A check's name, its two figures, their difference, what is allowed, and its result.</summary>
    public static string[] Cells(ModelCheck check)
    {
        Func<double, string> say = check.IsSeconds ? Words.Span : Words.Tenths;
        var allowed = (check.Least is null ? "up to +" : "± ") + Words.Percent(check.Most);
        return
        [
            check.Name, say(check.Logged), say(check.Simulated), Signed(check.Difference), allowed,
            check.Passed ? "passed" : "FAILED",
        ];
    }

    private static string Signed(double share) => Invariant($"{Math.Round(100 * share, 1) + 0.0:+0.0;-0.0;0.0}%");

    private static string Share(double share) => Words.Tenths(100 * share) + "%";

    private static (string Cause, string Remedy) WhyWithheld(QuayVerdict verdict)
    {
        const string Waits = "To compare waits in the yard instead, use yc simulate --quay off.";
        var (given, fitted) = (verdict.Study.Terminal.Quay, verdict.Study.Shift!.Log.Fitted);
        if (!verdict.NamesTractors)
            return ("the log names no tractors", $"Without them it cannot show what yard waits cost the quay. {Waits}");
        if (verdict.Checks.FirstOrDefault(check => !check.Passed) is { } failed)
        {
            var (name, logged, model) = (failed.Name, Cells(failed)[1], Cells(failed)[2]);
            var advice = given == fitted ? Waits
                : Invariant($"The quay's figures that fit the log are a cycle of {fitted.Cycle.TotalSeconds} s, ")
                    + Invariant($"a drive of {fitted.Drive.TotalSeconds} s and {fitted.Tractors} tractors.");
            var figures = $"{name}: the log has {logged}, and the model {model}.";
            return ("the model does not match the log", $"{figures} {advice}");
        }

        return Math.Max(verdict.Ours.Unserved, verdict.Real.Unserved) is > 0 and var unserved
            ? ($"{Words.Count(unserved, "lift")} could not be made", "No yard crane reached their places.")
            : ("the log has too little vessel work", Waits);
    }
}
