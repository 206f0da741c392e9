using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;

namespace YcActors.Simulation.Reports;

/// <summary>A study in one sentence, which claims no saving that it cannot back.</summary>
/// <param name="Figure">The part to stress.</param>
internal sealed record Headline(string Before, string Figure, string After, bool IsBadNews)
{
    public static Headline Of(StudyResult result)
    {
        var (ours, baseline) = (result.Featured, result.Baseline);
        if (new[] { ours, baseline }.MaxBy(policy => policy.Unserved) is { Unserved: > 0 } failed)
        {
            var runs = result.Study.Runs > 1 ? $" in {result.Study.Runs} runs" : "";
            var were = failed.Unserved == 1 ? "was" : "were";
            var figure = $"{Words.Count(failed.Unserved, "truck")} {were} never served";
            return new("", figure, $"{runs}, so no saving can be claimed", IsBadNews: true);
        }

        if (ours == baseline)
            return new("Trucks wait ", Words.Span(ours.MeanWait.Mean), " on average", IsBadNews: false);

        var than = baseline.Policy == Policy.Recorded ? " than under the real cranes" : "";
        var difference = Difference(ours, baseline);
        return difference is null
            ? new("Trucks wait ", "just as long", $" with {ours.Policy.Title}", IsBadNews: false)
            : new("Trucks wait ", difference, $" with {ours.Policy.Title}{than}", IsWorse(ours, baseline));
    }

    /// <summary>Such as "12% less". Null where there is none to speak of.</summary>
    public static string? Difference(PolicyResult ours, PolicyResult baseline)
    {
        var (now, before) = (ours.MeanWait.Mean, baseline.MeanWait.Mean);
        var share = Math.Abs(now - before) / before;

        // A share of a tiny wait says nothing, so past double the difference is given as a time.
        return Math.Abs(now - before) < 0.5 || share < 0.005
            ? null
            : $"{(share > 1 ? Words.Span(now - before) : Words.Percent(share))} {(now > before ? "longer" : "less")}";
    }

    public static bool IsWorse(PolicyResult ours, PolicyResult baseline) => ours.MeanWait.Mean > baseline.MeanWait.Mean;

    public override string ToString() => Before + Figure + After;
}
